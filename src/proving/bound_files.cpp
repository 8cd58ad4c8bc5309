#include "proving/bound_files.hpp"

#include "campaign/counterexample.hpp"
#include "campaign/saved_json.hpp"
#include "formats/certificate_names.hpp"
#include "model/counts.hpp"
#include "spflow/io/write.hpp"
#include "spflow/model/version.hpp"

namespace spflow::proving {
namespace {

using campaign::JsonTree;

constexpr std::string_view result_format = "spflow-bound";

}  // namespace

jobs::PlanWords words_of(const Question& question, const std::optional<Rational>& precision) {
  const auto size = [](const std::optional<std::size_t>& most) { return most ? std::to_string(*most) : ""; };
  jobs::PlanWords words{
      {"spflow", std::string(version())},
      {"conjecture", question.conjecture},
      {"of", question.value},
      {"where", question.where},
      {"family", question.family},
      {"max_arcs", size(question.max_arcs)},
      {"max_commodities", size(question.max_commodities)},
      {"precision", precision ? to_string(*precision) : ""},
      {"digraph", question.given.empty() ? "" : to_json(bare_digraph(question.given.front().instance))}};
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

bool is_bound_result(Source source) {
  return formats::JsonFile(std::move(source), true).root()["format"].text() == proving::result_format;
}

}  // namespace spflow
