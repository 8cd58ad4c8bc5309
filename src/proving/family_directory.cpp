#include "proving/family_directory.hpp"

#include "formats/certificate_names.hpp"
#include "jobs/run.hpp"
#include "proving/proof_pieces.hpp"
#include "saved/envelope.hpp"
#include "saved/paths.hpp"
#include "spflow/io/write.hpp"

namespace spflow::proving {
namespace {

std::optional<std::size_t> size_of(const formats::Json& value) {
  return value ? std::optional(value.count()) : std::nullopt;
}

Verdict rejected(std::string rule, std::string message) {
  Verdict verdict;
  verdict.message = std::move(message);
  verdict.rule = std::move(rule);
  return verdict;
}

}  // namespace

void write_family(const std::filesystem::path& directory, const Question& question,
                  const std::string& conjecture, const std::vector<Member>& members,
                  const std::map<std::uint64_t, std::string>& proofs) {
  saved::JsonTree tree{{"format", "spflow-certificate"},
                       {"version", 1},
                       {"kind", "upper-bound-family"},
                       {"conjecture", conjecture},
                       {"where", question.where},
                       {"family", question.family},
                       {"max_commodities", question.max_commodities.value()}};
  if (question.max_arcs) tree["max_arcs"] = *question.max_arcs;
  for (const auto& [piece, proof] : proofs) {
    const std::filesystem::path digraph =
        saved::save(directory, fmt::format("digraph-{}", piece + 1), to_json(members[piece].digraph));
    tree["members"].push_back(
        {{"digraph", digraph.filename()}, {"certificate", std::filesystem::path(proof).filename()}});
  }
  write_file(directory / "family.json", [&](std::ostream& stream) { stream << saved::dumped(tree); });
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
  using namespace proving;
  const formats::JsonFile file(read_source(directory / "family.json"));
  const formats::Json root = file.root();
  formats::require_format(root, "spflow-certificate");
  if (root.at("kind").text() != "upper-bound-family")
    root.at("kind").field().fail("the kind must be upper-bound-family");
  formats::allow_only(root, "this certificate",
                      {"format", "version", "kind", "conjecture", "where", "family", "max_arcs",
                       "max_commodities", "members"});
  const BoundClaim claim({.conjecture = root.at("conjecture").text(),
                          .where = root["where"].text(),
                          .family = root.at("family").text(),
                          .max_arcs = size_of(root["max_arcs"]),
                          .max_commodities = size_of(root.at("max_commodities"))},
                         question::Command::prove);
  Meter meter(limits);
  const jobs::Stopwatch clock;
  const auto system_of = [&](const Instance& digraph) {
    return renumbered(bounds::system_of(paths_within_limits(digraph, meter), claim.value));
  };
  std::multimap<bounds::RowSystem, UpperBoundCertificate> accepted;
  const auto entries = root.at("members").items("\"members\"");
  for (const formats::Json entry : entries) {
    meter.stage = [&] {
      return fmt::format("checking member {} of {}", accepted.size() + 1, entries.size());
    };
    meter.work(10'000);
    formats::allow_only(entry, "a member", {"digraph", "certificate"});
    const Instance digraph =
        read_instance(read_source(directory / entry.at("digraph").text()), {.allow_no_demands = true})
            .instance;
    const std::string name = entry.at("certificate").text();
    UpperBoundCertificate certificate = read_upper_bound(read_source(directory / name), digraph);
    WorkLimits left = limits;
    left.progress = {};
    if (left.seconds) *left.seconds -= clock.seconds();
    const Verdict verdict = check_upper_bound(digraph, certificate, left);
    if (!verdict.accepted) return rejected(verdict.rule, fmt::format("{}: {}", quote(name), verdict.message));
    certificate.cases.clear();
    accepted.emplace(system_of(digraph), std::move(certificate));
  }
  meter.stage = {};
  for (const Member& member : members_of(claim, meter)) {
    const auto [first, last] = accepted.equal_range(system_of(member.digraph));
    if (std::none_of(first, last, [&](const auto& one) { return shows(one.second, claim, member.bound); }))
      return rejected("family-cover", fmt::format("no proof shows the claim for a member with {} and {}",
                                                  counted(member.digraph.graph.arcs.size(), "arc"),
                                                  counted(member.digraph.commodities.size(), "commodity")));
  }
  Verdict verdict;
  verdict.accepted = true;
  verdict.message = fmt::format(
      "{} for all demands and path flows on {}{}, by {} and spflow's list of the family",
      claim.asked.conjecture, claim.scope(), claim.asked.where.empty() ? "" : ", where " + claim.asked.where,
      counted(accepted.size(), "proof"));
  return verdict;
}

}  // namespace spflow
