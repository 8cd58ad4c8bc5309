#include "study/prove/bound_files.hpp"

#include "core/formats/certificate_names.hpp"
#include "core/model/counts.hpp"
#include "spflow/io/write.hpp"

namespace spflow::proving {

saved::PlanData data_of(const Question& question, const std::optional<Rational>& precision) {
  saved::PlanData data = saved::data_of(question);
  if (precision) data["precision"] = to_string(*precision);
  if (!question.given.empty())
    data["digraph"] = to_json(bare_digraph(question.given.front().instance, question.demands == "given"));
  return data;
}

SavedProofs::SavedProofs(Source source) : SavedRun(std::move(source), saved::bound_format) {
  formats::allow_only(body().at("plan"), "the plan",
                      {"spflow", "conjecture", "of", "where", "family", "max_arcs", "max_commodities",
                       "precision", "digraph", "terminals", "demands"});
  for (const auto& [piece, path] : body().at("piece_files").members("\"piece_files\""))
    piece_files[parse_count(piece.text, name() + ": a piece's number")] = located(path.text());
  if (const formats::Json text = body()["highest"]) highest = read_instance({name(), text.text()}).instance;
}

BoundPlan SavedProofs::bound_plan() const {
  BoundPlan asked{.question = saved::question_in(plan)};
  if (plan.contains("digraph"))
    asked.question.given.push_back({read_instance({name(), plan.at("digraph")}).instance, "the shards"});
  if (plan.contains("precision")) asked.precision = parse_rational(plan.at("precision"));
  return asked;
}

}  // namespace spflow::proving

namespace spflow {

std::string_view verdict_name(BoundVerdict verdict) {
  return std::array{"proved", "refuted", "undecided"}.at(static_cast<std::size_t>(verdict));
}

std::string to_json(const BoundResult& result, const std::filesystem::path& file) {
  using saved::JsonTree;
  const auto or_null = [](const std::string& text) { return text.empty() ? JsonTree() : JsonTree(text); };
  JsonTree tree{{"scope", result.scope}};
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
               {"done", result.done}});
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
  return saved::sealed({result.plan, result.shard, result.seconds},
                       {saved::bound_format, std::move(tree), std::move(paths)}, file);
}

bool is_bound_result(Source source) { return saved::has_format(std::move(source), saved::bound_format); }

}  // namespace spflow
