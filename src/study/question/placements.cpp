#include "study/question/placements.hpp"

#include "core/model/traversal.hpp"

namespace spflow::question {

using generators::Terminals;

Terminals placement_named(std::string_view name) {
  if (std::ranges::count(placement_names, name) == 0)
    raise("--terminals takes one of {}, not {}", fmt::join(placement_names, ", "), quote(name));
  return generators::parse_family(name).terminals.at(0);
}

void require_terminals_once(const Instance& graph, std::string_view name, const Question& question) {
  if (graph.commodities.empty() && question.terminals.empty())
    raise("{}: there are no commodities; --terminals any-pairs would place them", name);
  if (!graph.commodities.empty() && !question.terminals.empty())
    raise("{}: it has its own commodities, and --terminals is for graphs without any", name);
}

std::vector<Commodity> joined_pairs(const Digraph& graph, Terminals kind) {
  constexpr std::size_t most_nodes = 1'000;
  if (graph.nodes.size() > most_nodes)
    raise<LimitError>("terminals are placed on up to {} nodes", most_nodes);
  const Adjacency leaving = out_arcs(graph);
  const bool takes_both_ways = graph.directed || kind == Terminals::one_source;
  std::vector<Commodity> pairs;
  for (const NodeId source : graph.nodes.ids()) {
    const Table<NodeId, ArcId> reached_by = search_from(graph, leaving, source, [](ArcId) { return true; });
    for (const NodeId sink : graph.nodes.ids()) {
      if (reached_by[sink].valid() && (takes_both_ways || source < sink))
        pairs.push_back({{}, source, sink, 1});
    }
  }
  return pairs;
}

void for_each_placement(const std::vector<Commodity>& pairs, Terminals kind, std::size_t most,
                        const std::function<void(const Placement&)>& visit) {
  const auto fits = [&](const Placement& chosen) {
    if (chosen.back() == pairs.size()) return false;
    if (kind == Terminals::one_pair) return chosen.back() == chosen.front();
    return kind != Terminals::one_source || pairs[chosen.back()].source == pairs[chosen.front()].source;
  };
  for (Placement chosen(pairs.empty() ? 0 : 1); !chosen.empty();) {
    visit(chosen);
    if (chosen.size() < most) {
      chosen.push_back(chosen.back());
      continue;
    }
    for (++chosen.back(); !fits(chosen); ++chosen.back()) {
      chosen.pop_back();
      if (chosen.empty()) return;
    }
  }
}

Instance with_terminals(const Digraph& graph, const std::vector<Commodity>& pairs,
                        const Placement& placement) {
  Instance instance{graph, {}, {}, {}, {}, {}};
  for (const std::size_t pair : placement) {
    const CommodityId id = instance.commodities.add(pairs[pair]);
    instance.commodities[id].id = std::to_string(id.value + 1);
  }
  return instance;
}

std::vector<Instance> placements(const Digraph& graph, const Asked& asked) {
  constexpr std::size_t most_placements = 100'000;
  const Terminals kind = asked.placement.value();
  const std::vector<Commodity> pairs = joined_pairs(graph, kind);
  std::vector<Instance> all;
  for_each_placement(pairs, kind, asked.max_commodities.value(), [&](const Placement& placement) {
    if (all.size() == most_placements)
      raise<LimitError>("a graph has more than {} placements of terminals", most_placements);
    all.push_back(with_terminals(graph, pairs, placement));
  });
  return all;
}

}  // namespace spflow::question
