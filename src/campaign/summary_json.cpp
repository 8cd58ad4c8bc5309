#include "campaign/saved_json.hpp"
#include "campaign/summary.hpp"
#include "claims/claim.hpp"

namespace spflow {
namespace {

using Tree = campaign::JsonTree;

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

Tally read_tally(const formats::Json& tree) {
  Tally tally{tree.at("name").text(), tree.at("cases").count(), tree["not_applicable"].count(),
              tree["undecided"].count(), tree["reason"].text()};
  if (tree["first_silent"]) tally.first_silent = tree["first_silent"].count();
  if (tree["first_spoken"]) tally.first_spoken = tree["first_spoken"].count();
  const std::string verdict = tree["verdict"].text();
  if (!tree["ending"] && (tree["counterexample"] || verdict == "refuted" || verdict == "error"))
    tree.field().fail("this claim has stopped at a case, but its \"ending\" is missing");
  if (const formats::Json end = tree["ending"]) {
    const auto* kind = std::ranges::find(ending_names, end.at("kind").text());
    if (kind == ending_names.end()) end.field().fail("this is no kind of ending");
    tally.ending = {static_cast<Ending::Kind>(kind - ending_names.begin()),
                    end.at("case").count(),
                    {end["text"].text(), end["inequality"].text(), end["engine"].text(), end["arc"].text(),
                     end["term"].count(), end["why"].text()},
                    end["path"].text(),
                    end["command"].text(),
                    end["arcs"].count(),
                    end["commodities"].count(),
                    end["origin"].text()};
  }
  if (const formats::Field deviation = tree["largest_deviation"].scalar("the deviation"))
    tally.observations.largest_deviation = deviation.number("deviation");
  if (const formats::Json counts = tree["counts"]) {
    for (const auto& [what, times] : counts.members("\"counts\""))
      tally.observations.counts.emplace(what.text, times.count());
  }
  return tally;
}

}  // namespace

Tree campaign::summary_tree(const Summary& summary, const std::filesystem::path& file,
                            std::vector<std::string> paths) {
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
  for (const Tally& tally : summary.tallies) {
    claims.push_back(tally_tree(summary, tally));
    if (tally.ending) paths.push_back(tally.ending->path);
  }
  add_directories(tree, paths, file);
  return tree;
}

std::string to_json(const Summary& summary, const std::filesystem::path& file) {
  return campaign::dumped(campaign::summary_tree(summary, file));
}

Summary campaign::parse_summary(Source source, std::string_view format) {
  const std::string name = source.name;
  const formats::JsonFile file(std::move(source));
  const formats::Json root = file.root();
  formats::require_format(root, format);
  Summary summary{root.at("plan").texts("\"plan\"")};
  summary.seed = root.at("seed").count();
  summary.claims_named = root.at("claims_named").field().text == "true";
  summary.shard = shard_in(root);
  summary.scope = root.at("plan").at("scope").text();
  if (root["digraphs"]) summary.digraphs = root["digraphs"].count();
  if (root["planned"]) summary.planned = root["planned"].count();
  summary.done = root.at("cases").count();
  summary.complete = root.at("complete").field().text == "true";
  summary.merged = static_cast<bool>(root["merged"]);
  if (root["command_files"]) summary.command_files = root["command_files"].texts("\"command_files\"");
  summary.seconds = root.at("seconds").number("seconds").convert_to<double>();
  for (const formats::Json claim : root.at("claims").items("\"claims\"")) {
    std::optional<Ending>& ending = summary.tallies.emplace_back(read_tally(claim)).ending;
    if (ending) ending->path = located(ending->path, name, root);
  }
  return summary;
}

}  // namespace spflow
