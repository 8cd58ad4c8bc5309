#include <nlohmann/json.hpp>

#include "campaign/summary.hpp"
#include "formats/encoding.hpp"
#include "formats/json_tape.hpp"
#include "model/counts.hpp"

namespace spflow {
namespace {

using Tree = nlohmann::ordered_json;

constexpr std::array<std::string_view, 3> ending_names{"refuted", "error", "crash"};

void put_observations(Tree& tree, const Observations& observations) {
  if (observations.largest_deviation > 0)
    tree["largest_deviation"] = to_string(observations.largest_deviation);
  if (!observations.counts.empty()) tree["counts"] = observations.counts;
}

Tree tally_tree(const Summary& summary, const Tally& tally) {
  Tree tree{{"name", tally.claim},
            {"verdict", verdict_name(summary.verdict(tally))},
            {"cases", tally.cases},
            {"skipped", tally.skipped}};
  if (claims::is_known_false(tally.claim)) tree["expected"] = "fails";
  if (tally.first_silent) tree["first_silent"] = *tally.first_silent;
  if (tally.first_spoken) tree["first_spoken"] = *tally.first_spoken;
  if (!tally.reason.empty())
    tree.update(
        {{"not_applicable", tally.skipped}, {"undecided", tally.undecided}, {"reason", tally.reason}});
  if (const std::optional<Ending>& end = tally.ending) {
    if (end->kind == Ending::Kind::refuted) tree["counterexample"] = end->path;
    tree["ending"] = {{"kind", ending_names.at(static_cast<std::size_t>(end->kind))},
                      {"case", end->index},
                      {"text", end->violation.text},
                      {"inequality", end->violation.inequality},
                      {"engine", end->violation.engine},
                      {"arc", end->violation.arc},
                      {"term", end->violation.term},
                      {"why", end->violation.why},
                      {"path", end->path},
                      {"command", end->command},
                      {"arcs", end->arcs},
                      {"commodities", end->commodities},
                      {"origin", end->origin}};
  }
  put_observations(tree, tally.observations);
  return tree;
}

std::string text(const io::Json& value) { return std::string(value.scalar("this value").text); }

std::uint64_t count(const io::Json& value) {
  if (!value) return 0;
  try {
    return parse_count(value.field().text, "this value");
  } catch (const InputError& error) {
    value.field().fail("{}", error.what());
  }
}

Tally read_tally(const io::Json& tree) {
  Tally tally{text(tree.at("name")), count(tree.at("cases")), count(tree["not_applicable"]),
              count(tree["undecided"]), text(tree["reason"])};
  if (tree["first_silent"]) tally.first_silent = count(tree["first_silent"]);
  if (tree["first_spoken"]) tally.first_spoken = count(tree["first_spoken"]);
  const std::string verdict = text(tree["verdict"]);
  if (!tree["ending"] && (tree["counterexample"] || verdict == "refuted" || verdict == "error"))
    tree.field().fail("this claim has stopped at a case, but its \"ending\" is missing");
  if (const io::Json end = tree["ending"]) {
    const auto* kind = std::ranges::find(ending_names, text(end.at("kind")));
    if (kind == ending_names.end()) end.field().fail("this is no kind of ending");
    tally.ending = {static_cast<Ending::Kind>(kind - ending_names.begin()),
                    count(end.at("case")),
                    {text(end["text"]), text(end["inequality"]), text(end["engine"]), text(end["arc"]),
                     count(end["term"]), text(end["why"])},
                    text(end["path"]),
                    text(end["command"]),
                    count(end["arcs"]),
                    count(end["commodities"]),
                    text(end["origin"])};
  }
  if (const io::Field deviation = tree["largest_deviation"].scalar("the deviation"))
    tally.observations.largest_deviation = deviation.number("deviation");
  if (const io::Json counts = tree["counts"]) {
    for (const auto& [what, times] : counts.members("\"counts\""))
      tally.observations.counts.emplace(what.text, count(times));
  }
  return tally;
}

}  // namespace

std::string to_json(const Summary& summary) {
  Tree tree{{"format", "spflow-summary"},
            {"version", 1},
            {"seed", summary.seed},
            {"complete", summary.complete},
            {"cases", summary.done}};
  if (summary.planned) tree["planned"] = *summary.planned;
  if (summary.digraphs) tree["digraphs"] = *summary.digraphs;
  tree["shard"] = {{"index", summary.shard.index}, {"count", summary.shard.count}};
  if (summary.merged) tree["merged"] = true;

  tree["plan"] = summary.plan;
  if (summary.command_files) tree["command_files"] = *summary.command_files;
  tree["claims_named"] = summary.claims_named;
  tree["seconds"] = std::round(summary.seconds * 1000) / 1000;
  put_observations(tree, summary.observations());
  Tree& claims = tree["claims"] = Tree::array();
  for (const Tally& tally : summary.tallies) claims.push_back(tally_tree(summary, tally));
  return tree.dump(1, ' ', false, Tree::error_handler_t::replace) + "\n";
}

Summary campaign::parse_summary(Source source, std::string_view format) {
  io::Notes unused;
  io::decode(source, {}, unused);
  const io::JsonTape tape = io::parse_json(source);
  const io::Json root(tape);
  io::require_format(root, format);
  Summary summary;
  for (const auto& [key, value] : root.at("plan").members("\"plan\""))
    summary.plan.emplace(key.text, text(value));
  summary.seed = count(root.at("seed"));
  summary.claims_named = root.at("claims_named").field().text == "true";
  summary.shard = {count(root.at("shard").at("index")), count(root.at("shard").at("count"))};
  if (summary.shard.index >= summary.shard.count) root.at("shard").field().fail("there is no such shard");
  summary.scope = text(root.at("plan").at("scope"));
  if (root["digraphs"]) summary.digraphs = count(root["digraphs"]);
  if (root["planned"]) summary.planned = count(root["planned"]);
  summary.done = count(root.at("cases"));
  summary.complete = root.at("complete").field().text == "true";
  summary.merged = static_cast<bool>(root["merged"]);

  if (const io::Json files = root["command_files"]) {
    summary.command_files.emplace();
    for (const auto& [name, print] : files.members("\"command_files\""))
      summary.command_files->emplace(name.text, text(print));
  }
  summary.seconds = root.at("seconds").scalar("the time").number("seconds").convert_to<double>();
  for (const io::Json claim : root.at("claims").items("\"claims\""))
    summary.tallies.push_back(read_tally(claim));
  return summary;
}

}  // namespace spflow
