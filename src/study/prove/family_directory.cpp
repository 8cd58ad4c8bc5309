#include "study/prove/family_directory.hpp"

#include "core/model/text.hpp"
#include "spflow/check/family.hpp"
#include "spflow/io/family.hpp"
#include "spflow/io/write.hpp"
#include "study/saved/paths.hpp"

namespace spflow::proving {

void write_family(const std::filesystem::path& directory, const FamilyClaim& claim,
                  const std::vector<Member>& members, const std::map<std::uint64_t, std::string>& proofs) {
  std::vector<MemberFiles> files;
  for (const auto& [piece, proof] : proofs) {
    const std::filesystem::path digraph =
        saved::save(directory, fmt::format("digraph-{}", piece + 1), to_json(members[piece].digraph));
    files.push_back({digraph.filename(), std::filesystem::path(proof).filename()});
  }
  write_file(directory / "family.json", [&](std::ostream& stream) { stream << family_json(claim, files); });
}

}  // namespace spflow::proving

namespace spflow {

bool is_part_of_certificate(const std::filesystem::path& file, const std::filesystem::path& certificate) {
  const auto resolved = [](const std::filesystem::path& path) {
    std::error_code unknown;
    return weakly_canonical(absolute(path, unknown), unknown) / "";
  };
  const std::filesystem::path place = resolved(file).parent_path();
  const std::string name = place.filename();
  const bool is_members =
      (name.starts_with("proof-") || name.starts_with("digraph-")) && std::ranges::count(name, '-') >= 2;
  return place / "" == resolved(certificate) ||
         ((name == "family.json" || is_members) && place.parent_path() / "" == resolved(certificate));
}

Verdict check_family(const std::filesystem::path& directory, const WorkLimits& limits) {
  return check_family(read_family(directory), limits);
}

}  // namespace spflow
