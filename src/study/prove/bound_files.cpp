#include "study/prove/bound_files.hpp"

#include "core/formats/certificate_names.hpp"
#include "core/model/counts.hpp"
#include "spflow/io/write.hpp"
#include "study/saved/paths.hpp"

namespace spflow::proving {

saved::PlanData data_of(const Question& question, const std::optional<Rational>& precision) {
  saved::PlanData data = saved::data_of(question);
  if (precision) data["precision"] = to_string(*precision);
  if (!question.given.empty())
    data["digraph"] = to_json(bare_digraph(question.given.front().instance, question.demands == "given"));
  for (const ListedGraph& graph : question.list) data["list"] = saved::fingerprint(data["list"] + graph.text);
  return data;
}

SavedProofs::SavedProofs(Source source) : SavedRun(std::move(source), saved::bound_format) {
  formats::allow_only(body().at("plan"), "the plan",
                      {"spflow", "conjecture", "of", "where", "family", "max_arcs", "max_commodities",
                       "precision", "digraph", "terminals", "demands", "list"});
  for (const auto& [key, files] :
       {std::pair("piece_files", &piece_files), std::pair("piece_instances", &piece_instances)}) {
    if (files == &piece_instances && !plan.contains("list")) continue;
    for (const auto& [piece, path] : body().at(key).members(key))
      (*files)[parse_count(piece.text, name() + ": a piece's number")] = located(path.text());
  }
  if (const formats::Json text = body()["highest"]) highest = read_instance({name(), text.text()}).instance;
}

BoundPlan SavedProofs::bound_plan() const {
  BoundPlan asked{.question = saved::question_in(plan)};
  if (plan.contains("digraph"))
    asked.question.given.push_back({read_instance({name(), plan.at("digraph")}).instance, "the shards"});
  if (plan.contains("list")) {
    if (!body()["members"])
      raise("{}: its run has not ended, so it does not list the graphs; resume it", name());
    for (const formats::Json row : body()["members"].items("\"members\""))
      asked.question.list.push_back({row.at("name").text(), row.at("graph").text()});
    if (saved::text_in(data_of(asked.question, {}), "list") != plan.at("list"))
      raise("{}: its graphs are not those of its plan", name());
  }
  if (plan.contains("precision")) asked.precision = parse_rational(plan.at("precision"));
  return asked;
}

}  // namespace spflow::proving

namespace spflow {

std::string_view verdict_name(BoundVerdict verdict) {
  return std::array{"proved", "refuted", "undecided"}.at(static_cast<std::size_t>(verdict));
}

namespace {

using saved::JsonTree;

JsonTree or_null(const std::string& text) { return text.empty() ? JsonTree() : JsonTree(text); }
JsonTree or_null(const std::optional<Rational>& number) {
  return number ? JsonTree(to_string(*number)) : JsonTree();
}

/// An ordered object would look through all of its keys for each new one.
JsonTree by_piece(const std::map<std::uint64_t, std::string>& files, std::vector<std::string>& paths) {
  std::vector<std::pair<std::string, JsonTree>> entries;
  entries.reserve(files.size());
  for (const auto& [piece, path] : files)
    entries.emplace_back(std::to_string(piece), paths.emplace_back(path));
  return JsonTree::object_t(entries.begin(), entries.end());
}

/// Fills the empty list `members` of the text, with a row to a line. As a tree, a long table would take
/// several times the memory.
std::string with_rows(const std::string& sealed, const BoundResult& result) {
  constexpr std::string_view opening = "\n \"members\": [";
  const std::size_t place = sealed.find(opening) + opening.size();
  // A merge needs the graphs. Otherwise only a line is short enough to repeat.
  const bool is_for_merging = result.shard.count > 1 || !result.piece_instances.empty();
  std::string text = sealed.substr(0, place);
  for (const ListRow& one : result.members) {
    JsonTree row{{"name", one.graph.name},
                 {"verdict", verdict_name(one)},
                 {"lower", or_null(one.lower)},
                 {"upper", or_null(one.upper)}};
    if (!one.reason.empty()) row["reason"] = one.reason;
    if (!one.instance_path.empty()) row["instance"] = one.instance_path;
    if (is_for_merging || !one.graph.is_json()) row["graph"] = one.graph.text;
    std::string line = saved::dumped(std::move(row));
    std::erase(line, '\n');
    text.append(&one == result.members.data() ? "\n  " : ",\n  ").append(line.erase(1, 1));
  }
  return std::move(text.append(sealed, place));
}

}  // namespace

std::string_view verdict_name(const ListRow& row) {
  return row.verdict ? verdict_name(*row.verdict) : "skipped";
}

std::string to_json(const BoundResult& result, const std::filesystem::path& file) {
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
               {"lower", or_null(result.lower ? to_string(result.lower->value) : std::string())},
               {"upper", or_null(result.upper)},
               {"instance", or_null(result.instance_path)},
               {"certificate", or_null(result.certificate_path)},
               {"pieces", result.pieces},
               {"done", result.done}});
  std::vector<std::string> paths{result.instance_path, result.certificate_path};
  tree["piece_files"] = by_piece(result.piece_files, paths);
  if (result.plan.contains("list")) {
    tree["piece_instances"] = by_piece(result.piece_instances, paths);
    tree["worst"] = result.worst ? JsonTree(result.members.at(*result.worst).graph.name) : JsonTree();
    if (!result.members.empty()) tree["members"] = JsonTree::array();
  } else if (result.lower && (!result.piece_files.empty() || result.verdict != BoundVerdict::proved)) {
    tree["highest"] = to_json(result.lower->instance);
  }
  if (!result.unsaved.empty()) tree["unsaved"] = result.unsaved;
  const std::string sealed = saved::sealed({result.plan, result.shard, result.seconds},
                                           {saved::bound_format, std::move(tree), std::move(paths)}, file);
  return result.members.empty() ? sealed : with_rows(sealed, result);
}

bool is_bound_result(Source source) { return saved::has_format(std::move(source), saved::bound_format); }

}  // namespace spflow
