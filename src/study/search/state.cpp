#include "study/search/state.hpp"

#include "core/formats/json_writer.hpp"
#include "spflow/io/write.hpp"
#include "study/claims/claim.hpp"
#include "study/search/members.hpp"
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
    if (result.members.size() > 1)
      entry.update({{"graph", result.members[best.member].name}, {"member", best.member}});
    if (!best.instance_path.empty()) entry["instance"] = best.instance_path;
    if (!best.certificate_path.empty()) entry["certificate"] = best.certificate_path;
    body.paths.insert(body.paths.end(), {best.instance_path, best.certificate_path});
  }
  if (!result.members.empty()) tree["members"] = members_json(result.members);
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

std::vector<std::pair<Instance, std::size_t>> read_checkpoint(const Source& source, SearchState& state) {
  const saved::SavedRun run(source, saved::search_format);
  verifying::take_over(verifying::summary_in(run), state.result.summary,
                       source.name + ": this checkpoint belongs to another search");
  const formats::Json tree = run.body().at("state");
  state.rounds = tree.at("rounds").count();
  state.work = tree.at("work").count();
  const auto pools = tree.at("chains").items("\"chains\"");
  // Earlier releases had no pools for a part of the family. Those come last.
  const auto released = static_cast<std::size_t>(
      std::ranges::count(state.pools, state.pools.empty() ? climbing::Moves::any : state.pools.front().moves,
                         &climbing::Pool::moves));
  if (pools.size() != state.pools.size() && pools.size() != released)
    tree.field().fail("these are not the chains of this search");
  std::size_t i = 0;
  for (const formats::Json pool : pools) {
    state.finished[i] = pool.at("finished").number("finished").convert_to<double>();
    read_pool(pool, state.pools[i++]);
  }
  std::vector<std::pair<Instance, std::size_t>> instances;
  for (const formats::Json text : tree.at("instances").items("\"instances\""))
    instances.emplace_back(read_instance({source.name, text.text()}).instance, 0);
  i = 0;
  for (const formats::Json row :
       run.body().at(state.result.is_about_conjecture() ? "closest" : "best").items("the best")) {
    if (i < instances.size()) instances[i++].second = row["member"].count();
  }
  i = 0;
  for (SearchedGraph& member : members_in(run.body(), source.name)) {
    if (member.witness) instances.emplace_back(std::move(*member.witness), i);
    ++i;
  }
  return instances;
}

std::string best_json(const BestInstance& best, const Goal& goal) {
  const SearchPlan& plan = goal.plan();
  JsonTree about{{plan.score ? "score" : "maximize", plan.score ? plan.score_name : goal.asked().value},
                 {"value", to_string(best.value)}};
  const std::vector<Engine>& engines = goal.engines();
  if (engines != std::vector{Engine::wrap}) about["engine"] = claims::engines_name(engines);
  if (goal.asked().given.size() > 1) about["graph"] = goal.asked().given[best.member].name;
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
