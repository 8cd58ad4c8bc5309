#include "study/search/state.hpp"

#include "core/formats/json_writer.hpp"
#include "spflow/io/write.hpp"
#include "study/claims/claim.hpp"
#include "study/verify/summary.hpp"

namespace spflow::searching {
namespace {

using saved::JsonTree;

saved::Body body_of(const SearchResult& result) {
  saved::Body body = verifying::body_of(result.summary);
  body.format = saved::search_format;
  JsonTree& tree = body.tree;
  tree["steps"] = result.summary.done;
  if (result.cancelled) tree["interrupted"] = true;
  JsonTree& list = tree[result.is_about_conjecture() ? "closest" : "best"] = JsonTree::array();
  for (const auto& [commodities, best] : result.best) {
    JsonTree& entry = list.emplace_back(JsonTree{{"commodities", commodities},
                                                 {"arcs", best.instance.graph.arcs.size()},
                                                 {"value", to_string(best.value)}});
    if (!best.instance_path.empty()) entry["instance"] = best.instance_path;
    if (!best.certificate_path.empty()) entry["certificate"] = best.certificate_path;
    body.paths.insert(body.paths.end(), {best.instance_path, best.certificate_path});
  }
  return body;
}

void read_pool(const formats::Json& tree, climbing::Pool& pool) {
  for (const formats::Json text : tree.at("pool").items("\"pool\"")) {
    std::optional<climbing::Candidate> candidate = candidate_from(text.field().text, pool);
    if (!candidate) text.field().fail("this is no candidate of this search");
    pool.candidates.push_back(std::move(*candidate));
  }
  pool.work_since_gain = tree.at("work_since_gain").count();
}

}  // namespace

std::string checkpoint_json(const SearchState& state, const std::filesystem::path& file) {
  saved::Body body = body_of(state.result);
  JsonTree pools = JsonTree::array();
  for (std::size_t i = 0; i < state.pools.size(); ++i) {
    std::vector<std::string> candidates;
    for (const climbing::Candidate& candidate : state.pools[i].candidates)
      candidates.push_back(to_text(candidate));
    pools.push_back({{"work_since_gain", state.pools[i].work_since_gain},
                     {"finished", state.finished[i]},
                     {"pool", candidates}});
  }
  std::vector<std::string> instances;
  instances.reserve(state.result.best.size());
  for (const auto& [commodities, best] : state.result.best) instances.push_back(to_json(best.instance));
  body.tree["state"] = {
      {"rounds", state.rounds}, {"work", state.work}, {"instances", instances}, {"chains", std::move(pools)}};
  return sealed(verifying::envelope_of(state.result.summary), std::move(body), file);
}

std::vector<Instance> read_checkpoint(const Source& source, SearchState& state) {
  const saved::SavedRun run(source, saved::search_format);
  verifying::take_over(verifying::summary_in(run), state.result.summary,
                       source.name + ": this checkpoint belongs to another search");
  const formats::Json tree = run.body().at("state");
  state.rounds = tree.at("rounds").count();
  state.work = tree.at("work").count();
  const auto pools = tree.at("chains").items("\"chains\"");
  if (pools.size() != state.pools.size()) tree.field().fail("these are not the chains of this search");
  std::size_t i = 0;
  for (const formats::Json pool : pools) {
    state.finished[i] = pool.at("finished").number("finished").convert_to<double>();
    read_pool(pool, state.pools[i++]);
  }
  std::vector<Instance> instances;
  for (const formats::Json text : tree.at("instances").items("\"instances\""))
    instances.push_back(read_instance({source.name, text.text()}).instance);
  return instances;
}

std::string best_json(const BestInstance& best, const Goal& goal) {
  const SearchPlan& plan = goal.plan();
  JsonTree about{{plan.score ? "score" : "maximize", plan.score ? plan.score_name : goal.asked().value},
                 {"value", to_string(best.value)}};
  const std::vector<Engine>& engines = goal.engines();
  if (engines != std::vector{Engine::wrap}) about["engine"] = claims::engines_name(engines);
  if (!plan.settings.where.empty()) about["where"] = plan.settings.where;
  std::string extra =
      fmt::format("\"search\": {},\n ", about.dump(-1, ' ', false, JsonTree::error_handler_t::replace));
  if (!plan.command.empty()) {
    formats::append_json_string(extra += "\"command\": ", plan.command);
    extra += ",\n ";
  }
  return formats::written(
      [&](std::ostream& stream) { formats::write_instance_with(stream, best.instance, extra); });
}

}  // namespace spflow::searching

std::string spflow::to_json(const SearchResult& result, const std::filesystem::path& file) {
  return sealed(verifying::envelope_of(result.summary), searching::body_of(result), file);
}
