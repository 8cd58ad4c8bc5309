#include "proving/bound_files.hpp"

#include "campaign/counterexample.hpp"
#include "campaign/saved_json.hpp"
#include "formats/certificate_names.hpp"
#include "model/counts.hpp"
#include "proving/proof_pieces.hpp"
#include "spflow/io/write.hpp"
#include "spflow/model/version.hpp"

namespace spflow::proving {
namespace {

using campaign::JsonTree;

constexpr std::string_view result_format = "spflow-bound";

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

jobs::PlanWords words_of(const BoundPlan& plan) {
  const auto size = [](const std::optional<std::size_t>& most) { return most ? std::to_string(*most) : ""; };
  jobs::PlanWords words{{"spflow", std::string(version())},
                        {"conjecture", plan.conjecture},
                        {"of", plan.value},
                        {"where", plan.where},
                        {"family", plan.family},
                        {"max_arcs", size(plan.max_arcs)},
                        {"max_commodities", size(plan.max_commodities)},
                        {"precision", plan.precision ? to_string(*plan.precision) : ""},
                        {"digraph", plan.digraph ? to_json(bare_digraph(plan.digraph->instance)) : ""}};
  std::erase_if(words, [](const auto& entry) { return entry.second.empty(); });
  return words;
}

std::string difference(jobs::PlanWords one, jobs::PlanWords other) {
  return one["digraph"] == other["digraph"] ? jobs::first_difference(one, other) : "the digraphs differ";
}

BoundPlan SavedRun::plan() const {
  jobs::PlanWords all = words;
  BoundPlan plan{
      .conjecture = all["conjecture"], .value = all["of"], .where = all["where"], .family = all["family"]};
  if (all.contains("digraph")) plan.digraph = {read_instance({name, all["digraph"]}).instance, "the shards"};
  if (all.contains("max_arcs")) plan.max_arcs = parse_count(all["max_arcs"], "max_arcs");
  if (all.contains("max_commodities"))
    plan.max_commodities = parse_count(all["max_commodities"], "max_commodities");
  if (all.contains("precision")) plan.precision = parse_rational(all["precision"]);
  return plan;
}

SavedRun read_saved_run(Source source) {
  SavedRun saved{source.name};
  const formats::JsonFile file(std::move(source));
  const formats::Json root = file.root();
  formats::require_format(root, result_format);
  formats::allow_only(root.at("plan"), "the plan",
                      {"spflow", "conjecture", "of", "where", "family", "max_arcs", "max_commodities",
                       "precision", "digraph"});
  saved.words = root.at("plan").texts("\"plan\"");
  saved.shard = campaign::shard_in(root);
  for (const auto& [piece, path] : root.at("piece_files").members("\"piece_files\"")) {
    saved.piece_files[parse_count(piece.text, saved.name + ": a piece's number")] =
        campaign::located(path.text(), saved.name, root);
  }
  if (const formats::Json highest = root["highest"])
    saved.highest = read_instance({saved.name, highest.text()}).instance;
  saved.seconds = root.at("seconds").number("seconds").convert_to<double>();
  return saved;
}

std::filesystem::path save_bound(const std::filesystem::path& directory, const Instance& digraph,
                                 const UpperBoundCertificate& certificate) {
  const auto& [value, bound, strict, floor, paths, splits, cases] = certificate;
  UpperBoundCertificate outline{value, bound, strict, floor, paths, splits};
  for (const BoundCase& one : cases) outline.cases.push_back({one.bound, campaign::fingerprint(one.steps)});
  const std::filesystem::path path =
      directory / fmt::format("{}-bound-{}.json", name_of(value),
                              campaign::fingerprint(upper_bound_json(digraph, outline)));
  std::error_code reported_by_the_write;
  std::filesystem::create_directories(directory, reported_by_the_write);
  write_file(path, [&](std::ostream& stream) { write_upper_bound(stream, digraph, certificate); });
  return path;
}

void write_family(const std::filesystem::path& directory, const BoundPlan& plan,
                  const std::string& conjecture, const std::vector<Member>& members,
                  const std::map<std::uint64_t, std::string>& proofs) {
  JsonTree tree{{"format", "spflow-certificate"},
                {"version", 1},
                {"kind", "upper-bound-family"},
                {"conjecture", conjecture},
                {"where", plan.where},
                {"family", plan.family},
                {"max_commodities", plan.max_commodities.value()}};
  if (plan.max_arcs) tree["max_arcs"] = *plan.max_arcs;
  for (const auto& [piece, proof] : proofs) {
    const std::filesystem::path digraph =
        campaign::save(directory, fmt::format("digraph-{}", piece + 1), to_json(members[piece].digraph));
    tree["members"].push_back(
        {{"digraph", digraph.filename()}, {"certificate", std::filesystem::path(proof).filename()}});
  }
  write_file(directory / "family.json", [&](std::ostream& stream) { stream << campaign::dumped(tree); });
}

}  // namespace spflow::proving

namespace spflow {

std::string_view verdict_name(BoundVerdict verdict) {
  return std::array{"proved", "refuted", "undecided"}.at(static_cast<std::size_t>(verdict));
}

std::string to_json(const BoundResult& result, const std::filesystem::path& file) {
  using campaign::JsonTree;
  const auto or_null = [](const std::string& text) { return text.empty() ? JsonTree() : JsonTree(text); };
  JsonTree tree{{"format", proving::result_format}, {"version", 1}, {"scope", result.scope}};
  if (result.plan.contains("conjecture")) {
    JsonTree claim{{"name", "conjecture"}, {"verdict", verdict_name(result.verdict)}};
    if (!result.reason.empty()) claim["reason"] = result.reason;
    if (result.verdict == BoundVerdict::refuted) claim["counterexample"] = result.instance_path;
    if (result.verdict == BoundVerdict::proved) claim["certificate"] = result.certificate_path;
    tree["claims"].push_back(claim);
  }
  tree.update({{"verdict", verdict_name(result.verdict)},
               {"reason", or_null(result.reason)},
               {"lower", or_null(result.lower ? to_string(result.lower->value) : "")},
               {"upper", or_null(result.upper ? to_string(*result.upper) : "")},
               {"instance", or_null(result.instance_path)},
               {"certificate", or_null(result.certificate_path)},
               {"pieces", result.pieces},
               {"done", result.done},
               {"seconds", std::round(result.seconds * 1000) / 1000},
               {"shard", {{"index", result.shard.index}, {"count", result.shard.count}}},
               {"plan", result.plan}});
  // An ordered object would look through all of its keys for each new one.
  std::vector<std::pair<std::string, JsonTree>> files;
  files.reserve(result.piece_files.size());
  std::vector<std::string> paths{result.instance_path, result.certificate_path};
  for (const auto& [piece, path] : result.piece_files)
    files.emplace_back(std::to_string(piece), paths.emplace_back(path));
  tree["piece_files"] = JsonTree::object_t(files.begin(), files.end());
  if (result.lower && (!files.empty() || result.verdict != BoundVerdict::proved))
    tree["highest"] = to_json(result.lower->instance);
  if (!result.unsaved.empty()) tree["unsaved"] = result.unsaved;
  campaign::add_directories(tree, paths, file);
  return campaign::dumped(std::move(tree));
}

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

bool is_bound_result(Source source) {
  return formats::JsonFile(std::move(source), true).root()["format"].text() == proving::result_format;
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
  const BoundPlan plan = with_sizes({.conjecture = root.at("conjecture").text(),
                                     .where = root["where"].text(),
                                     .family = root.at("family").text(),
                                     .max_arcs = size_of(root["max_arcs"]),
                                     .max_commodities = size_of(root.at("max_commodities"))});
  const BoundClaim claim(plan);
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
  for (const Member& member : members_of(plan, claim, meter)) {
    const auto [first, last] = accepted.equal_range(system_of(member.digraph));
    if (std::none_of(first, last, [&](const auto& one) { return shows(one.second, claim, member.bound); }))
      return rejected("family-cover", fmt::format("no proof shows the claim for a member with {} and {}",
                                                  counted(member.digraph.graph.arcs.size(), "arc"),
                                                  counted(member.digraph.commodities.size(), "commodity")));
  }
  Verdict verdict;
  verdict.accepted = true;
  verdict.message = fmt::format(
      "{} for all demands and path flows on {}{}, by {} and spflow's list of the family", plan.conjecture,
      scope_of(plan), plan.where.empty() ? "" : ", where " + plan.where, counted(accepted.size(), "proof"));
  return verdict;
}

}  // namespace spflow
