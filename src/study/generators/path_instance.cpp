#include "study/generators/path_instance.hpp"

#include <set>

namespace spflow::generators {
namespace {

bool is_simple(const Digraph& graph, const Commodity& commodity, const Path& path) {
  NodeId node = commodity.source;
  std::set<NodeId> seen{node};
  for (const ArcId arc : path) {
    if (graph.arcs[arc].from != node && (graph.directed || graph.arcs[arc].to != node)) return false;
    node = graph.across(arc, node);
    if (!seen.insert(node).second) return false;
  }
  return node == commodity.sink;
}

}  // namespace

PathInstance::PathInstance(const Instance& from)
    : instance{from.graph, from.commodities, {}, {}, from.capacities, from.costs},
      has_flow(!from.multiflow.empty()),
      paths(path_flows(from)),
      deleted(from.graph.arcs.size()) {}

bool PathInstance::is_dropped(CommodityId commodity) const {
  const Commodity& own = instance.commodities[commodity];
  return own.demand.is_zero() || own.source == own.sink;
}

Path PathInstance::any_path(NodeId from, NodeId to) const {
  const Digraph& graph = instance.graph;
  return path_to(graph, search_from(graph, out_arcs(graph), from, [&](ArcId arc) { return !deleted[arc]; }),
                 to);
}

std::optional<Instance> PathInstance::finish() const {
  Instance result;
  result.graph.directed = instance.graph.directed;
  Table<NodeId, NodeId> new_node(instance.graph.nodes.size());
  Table<ArcId, ArcId> new_arc(deleted.size());
  for (const ArcId id : deleted.ids()) {
    if (deleted[id]) continue;
    const Arc& arc = instance.graph.arcs[id];
    for (const NodeId end : {arc.from, arc.to}) {
      if (!new_node[end].valid()) new_node[end] = result.graph.nodes.add(instance.graph.nodes[end]);
    }
    new_arc[id] = result.graph.arcs.add({arc.id, new_node[arc.from], new_node[arc.to]});
    if (!instance.capacities.empty()) result.capacities.add(instance.capacities[id]);
    if (!instance.costs.empty()) result.costs.add(instance.costs[id]);
  }
  if (std::ranges::none_of(result.capacities, [](const auto& capacity) { return capacity.has_value(); }))
    result.capacities = {};
  for (const CommodityId id : instance.commodities.ids()) {
    const Commodity& commodity = instance.commodities[id];
    if (is_dropped(id) || (has_flow ? paths[id].empty() : any_path(commodity.source, commodity.sink).empty()))
      continue;
    result.commodities.add(
        {commodity.id, new_node[commodity.source], new_node[commodity.sink], commodity.demand});
    if (!has_flow) continue;
    std::vector<PathFlow> flow = paths[id];
    Rational sum;
    for (const PathFlow& path : flow) sum += path.amount;
    for (PathFlow& path : flow) {
      if (!is_simple(instance.graph, commodity, path.arcs)) return std::nullopt;
      for (ArcId& arc : path.arcs) arc = new_arc[arc];
      path.amount *= commodity.demand / sum;
    }
    result.multiflow.add(arc_flows(flow));
  }
  if (result.commodities.empty()) return std::nullopt;
  if (has_flow) result.totals = totals_of(result.graph, result.multiflow);
  return result;
}

}  // namespace spflow::generators
