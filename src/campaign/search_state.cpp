#include "campaign/search_state.hpp"

#include <nlohmann/json.hpp>
#include <sstream>

#include "campaign/summary.hpp"
#include "claims/instance_under_test.hpp"
#include "formats/encoding.hpp"
#include "formats/json_tape.hpp"
#include "formats/json_writer.hpp"
#include "model/counts.hpp"
#include "spflow/io/write.hpp"

namespace spflow::campaign {
namespace {

using SearchTree = nlohmann::ordered_json;

SearchTree result_tree(const SearchResult& result) {
  SearchTree tree = SearchTree::parse(to_json(result.summary));
  tree["format"] = search_format;
  tree["steps"] = result.summary.done;
  if (result.cancelled) tree["interrupted"] = true;
  SearchTree& list = tree[result.is_about_conjecture() ? "closest" : "best"] = SearchTree::array();
  for (const auto& [commodities, best] : result.best) {
    SearchTree& entry = list.emplace_back(SearchTree{{"commodities", commodities},
                                                     {"arcs", best.instance.graph.arcs.size()},
                                                     {"value", to_string(best.value)}});
    if (!best.instance_path.empty()) entry["instance"] = best.instance_path;
    if (!best.certificate_path.empty()) entry["certificate"] = best.certificate_path;
  }
  return tree;
}

std::string dumped(const SearchTree& tree) {
  return tree.dump(1, ' ', false, SearchTree::error_handler_t::replace) + "\n";
}

std::string string_at(const io::Json& value) { return std::string(value.scalar("this value").text); }

std::uint64_t whole_at(const io::Json& value) {
  return parse_count(value.field().text, "a count in the checkpoint");
}

void read_chain(const io::Json& tree, climbing::Chain& chain) {
  for (const io::Json text : tree.at("pool").items("\"pool\"")) {
    std::optional<climbing::Candidate> candidate = candidate_from(text.field().text, chain);
    if (!candidate) text.field().fail("this is no candidate of this search");
    chain.pool.push_back(std::move(*candidate));
  }
  chain.work_since_gain = whole_at(tree.at("work_since_gain"));
}

}  // namespace

std::string checkpoint_json(const SearchState& state) {
  SearchTree tree = result_tree(state.result);
  SearchTree chains = SearchTree::array();
  for (std::size_t i = 0; i < state.chains.size(); ++i) {
    std::vector<std::string> pool;
    for (const climbing::Candidate& candidate : state.chains[i].pool) pool.push_back(to_text(candidate));
    chains.push_back({{"work_since_gain", state.chains[i].work_since_gain},
                      {"finished", state.finished[i]},
                      {"pool", pool}});
  }
  std::vector<std::string> instances;
  instances.reserve(state.result.best.size());
  for (const auto& [commodities, best] : state.result.best) instances.push_back(to_json(best.instance));
  tree["state"] = {{"rounds", state.rounds},
                   {"work", state.work},
                   {"instances", instances},
                   {"chains", std::move(chains)}};
  return dumped(tree);
}

std::vector<Instance> read_checkpoint(Source source, SearchState& state) {
  Summary saved = parse_summary(source, search_format);
  Summary& summary = state.result.summary;
  const std::string differs =
      saved.shard == summary.shard ? plan_difference(saved, summary) : "it is of another shard";
  if (!differs.empty()) raise("{}: this checkpoint belongs to another search: {}", source.name, differs);
  saved.plan = summary.plan;
  saved.complete = false;
  saved.from_checkpoint = saved.done;
  summary = std::move(saved);
  io::Notes unused;
  io::decode(source, {}, unused);
  const io::JsonTape tape = io::parse_json(source);
  const io::Json tree = io::Json(tape).at("state");
  state.rounds = whole_at(tree.at("rounds"));
  state.work = whole_at(tree.at("work"));
  const auto chains = tree.at("chains").items("\"chains\"");
  if (chains.size() != state.chains.size()) tree.field().fail("these are not the chains of this search");
  std::size_t i = 0;
  for (const io::Json chain : chains) {
    state.finished[i] = chain.at("finished").scalar("this value").number("finished").convert_to<double>();
    read_chain(chain, state.chains[i++]);
  }
  std::vector<Instance> instances;
  for (const io::Json text : tree.at("instances").items("\"instances\""))
    instances.push_back(read_instance({source.name, string_at(text)}).instance);
  return instances;
}

std::string best_json(const BestInstance& best, const SearchPlan& plan) {
  SearchTree about{{plan.score ? "score" : "maximize", plan.score ? plan.score_name : plan.maximize},
                   {"value", to_string(best.value)}};
  const std::vector<Engine> engines = claims::value_engines(plan.settings, plan.maximize);
  if (engines != std::vector{Engine::wrap}) about["engine"] = claims::engines_name(engines);
  if (!plan.settings.where.empty()) about["where"] = plan.settings.where;
  std::string extra =
      fmt::format("\"search\": {},\n ", about.dump(-1, ' ', false, SearchTree::error_handler_t::replace));
  if (!plan.command.empty()) {
    io::append_json_string(extra += "\"command\": ", plan.command);
    extra += ",\n ";
  }
  std::ostringstream stream;
  io::write_instance_with(stream, best.instance, extra);
  return std::move(stream).str();
}

}  // namespace spflow::campaign

std::string spflow::to_json(const SearchResult& result) {
  return campaign::dumped(campaign::result_tree(result));
}
