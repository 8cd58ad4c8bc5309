#include "study/claims/claim.hpp"
#include "study/saved/envelope.hpp"
#include "study/verify/summary.hpp"

namespace spflow {
namespace {

using Tree = saved::JsonTree;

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

saved::Body verifying::body_of(const Summary& summary) {
  std::vector<std::string> paths;
  Tree tree{{"seed", summary.seed}, {"complete", summary.complete}, {"cases", summary.done}};
  if (summary.planned) tree["planned"] = *summary.planned;
  if (summary.digraphs) tree["digraphs"] = *summary.digraphs;
  if (summary.merged) tree["merged"] = true;
  if (summary.command_files) tree["command_files"] = *summary.command_files;
  tree["claims_named"] = summary.claims_named;
  put_observations(tree, summary.observations());
  Tree& claims = tree["claims"] = Tree::array();
  for (const Tally& tally : summary.tallies) {
    claims.push_back(tally_tree(summary, tally));
    if (tally.ending) paths.push_back(tally.ending->path);
  }
  return {saved::summary_format, std::move(tree), std::move(paths)};
}

std::string to_json(const Summary& summary, const std::filesystem::path& file) {
  return sealed(verifying::envelope_of(summary), verifying::body_of(summary), file);
}

Summary verifying::summary_in(const saved::SavedRun& run) {
  const formats::Json root = run.body();
  Summary summary{run.plan};
  summary.seed = root.at("seed").count();
  summary.claims_named = root.at("claims_named").field().text == "true";
  summary.shard = run.shard;
  summary.scope = root.at("plan").at("scope").text();
  if (root["digraphs"]) summary.digraphs = root["digraphs"].count();
  if (root["planned"]) summary.planned = root["planned"].count();
  summary.done = root.at("cases").count();
  summary.complete = root.at("complete").field().text == "true";
  summary.merged = static_cast<bool>(root["merged"]);
  if (root["command_files"]) summary.command_files = root["command_files"].texts("\"command_files\"");
  summary.seconds = run.seconds;
  for (const formats::Json claim : root.at("claims").items("\"claims\"")) {
    std::optional<Ending>& ending = summary.tallies.emplace_back(read_tally(claim)).ending;
    if (ending) ending->path = run.located(ending->path);
  }
  return summary;
}

}  // namespace spflow
