#include "spflow/referee/export.hpp"

#include "core/model/meter.hpp"
#include "core/model/text.hpp"
#include "paper/sp/embedding.hpp"
#include "show/referee/folder.hpp"
#include "spflow/io/write.hpp"

namespace spflow {

RefereeFolder referee_folder(const Instance& instance, const AnyCertificate& certificate,
                             const WorkLimits& limits) {
  RefereeFolder folder{check(instance, certificate, limits)};
  // An accepted combination shows by itself that the instance is sound.
  if (folder.verdict.terms == 0 && !instance.commodities.empty()) {
    validate(instance);
    sp::require_paths(instance);
  }
  if (folder.verdict.accepted)
    folder.files = referee::folder_for(instance, certificate, folder.verdict.message);
  return folder;
}

RefereeFolder referee_folder(Instance instance, const UpperBoundCertificate& certificate,
                             const WorkLimits& limits) {
  instance.totals = {};
  instance.multiflow = {};
  for (Commodity& commodity : instance.commodities)
    commodity.demand = certificate.demands.given ? commodity.demand : 1;
  RefereeFolder folder{check_upper_bound(instance, certificate, limits)};
  if (folder.verdict.accepted)
    folder.files = referee::folder_for(instance, certificate, folder.verdict.message);
  return folder;
}

RefereeFolder referee_folder(const FamilyCertificate& certificate, const WorkLimits& limits) {
  Meter meter(limits);
  Reservation memory(meter);
  system::Folder files;
  const auto keep = [&](const std::string& name, const std::string& text) {
    const bool is_plain =
        name.ends_with(".json") && name.find_first_of(std::string_view("/\0", 2)) == std::string::npos;
    if (!is_plain || name == "family.json")
      raise("{}: to be exported, {} must be a .json file beside this one", certificate.claim.origin,
            quote(name));
    memory.add(text.size());
    if (files.try_emplace(name, text).first->second != text)
      raise("{}: {} stands for two different things", certificate.claim.origin, quote(name));
  };
  // What is written is what the checker saw, even if a file changes meanwhile.
  FamilyCertificate copying = certificate;
  copying.open = [&](const MemberFiles& names) {
    ProvedMember member = certificate.open(names);
    Instance bare{member.digraph.graph, member.digraph.commodities, {}, {}, {}, {}};
    for (Commodity& commodity : bare.commodities)
      commodity.demand = member.certificate.demands.given ? commodity.demand : 1;
    validate_shape(bare);
    keep(names.digraph, to_json(bare));
    keep(names.certificate, upper_bound_json(bare, member.certificate));
    return member;
  };
  RefereeFolder folder{check_family(copying, limits)};
  if (folder.verdict.accepted)
    folder.files = referee::folder_for(certificate, std::move(files), folder.verdict.message);
  return folder;
}

void require_room_for_folder(const std::filesystem::path& directory) {
  if (directory.empty()) raise("the folder needs a name");
  system::require_free_directory(directory);
}

void write_folder(const std::filesystem::path& directory, const RefereeFolder& folder) {
  if (!folder.verdict.accepted)
    raise("the checker rejects the certificate, so nothing is exported: {}", folder.verdict.message);
  require_room_for_folder(directory);
  system::write_directory(directory, folder.files);
}

}  // namespace spflow
