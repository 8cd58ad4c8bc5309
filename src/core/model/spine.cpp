#include "core/model/spine.hpp"

#include <algorithm>

#include "core/model/traversal.hpp"

namespace spflow {

std::optional<std::vector<NodeId>> spine_of(const Instance& instance) {
  const Digraph& graph = instance.graph;
  const auto starts_elsewhere = [&](const Commodity& commodity) {
    return commodity.source != instance.commodities.begin()->source;
  };
  if (!graph.directed || instance.commodities.empty() ||
      std::ranges::any_of(instance.commodities, starts_elsewhere))
    return std::nullopt;
  const Adjacency leaving = out_arcs(graph);
  const Adjacency entering = in_arcs(graph);
  Table<NodeId, bool> is_sink(graph.nodes.size());
  for (const Commodity& commodity : instance.commodities) {
    if (is_sink[commodity.sink] || entering[commodity.sink].size() != 2 || !leaving[commodity.sink].empty())
      return std::nullopt;
    is_sink[commodity.sink] = true;
  }
  std::vector<NodeId> spine{instance.commodities.begin()->source};
  if (!entering[spine.front()].empty()) return std::nullopt;
  std::size_t arcs = 0;
  for (std::size_t at = 0; at < spine.size(); ++at) {
    for (const ArcId arc : leaving[spine[at]]) {
      ++arcs;
      const NodeId head = graph.arcs[arc].to;
      if (is_sink[head]) continue;
      if (spine.size() != at + 1 || entering[head].size() != 1) return std::nullopt;
      spine.push_back(head);
    }
  }
  return arcs == graph.arcs.size() ? std::optional(spine) : std::nullopt;
}

}  // namespace spflow
