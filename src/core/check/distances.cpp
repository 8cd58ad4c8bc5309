#include "core/check/distances.hpp"

#include <algorithm>
#include <map>

namespace spflow::checking {
namespace {

using Potentials = Table<NodeId, Rational>;

/// The nodes as a depth-first search leaves them. Only arcs on cycles lead to a later node.
std::vector<NodeId> postorder(const Digraph& graph, const Leaving& leaving) {
  std::vector<NodeId> order;
  Table<NodeId, bool> entered(graph.nodes.size());
  std::vector<std::pair<NodeId, bool>> open;  // a node, and whether it is to be left
  for (const NodeId node : graph.nodes.ids()) open.emplace_back(node, false);
  while (!open.empty()) {
    const auto [node, done] = pop(open);
    if (done) order.push_back(node);
    if (entered[node]) continue;
    entered[node] = true;
    open.emplace_back(node, true);
    for (const ArcId arc : leaving[node]) open.emplace_back(graph.arcs[arc].to, false);
  }
  return order;
}

/// Backwards along all arcs if they form no cycle, and otherwise along the open ones, as far as can be.
/// `solve` leaves no cycle of open arcs, and gives the closed arcs of a cyclic digraph a prohibitive toll.
std::vector<NodeId> backward_order(const Instance& instance, const Leaving& leaving) {
  if (forward_order(instance.graph, leaving)) return postorder(instance.graph, leaving);
  const auto is_open = [&](ArcId arc) {
    const Rational* capacity = capacity_of(instance, arc);
    return capacity == nullptr || !capacity->is_zero();
  };
  return postorder(instance.graph, leaving_arcs(instance.graph, is_open));
}

/// Potentials under which no arc is negative, by Bellman and Ford; none if a cycle is negative.
/// The order of the nodes only decides the number of sweeps. They alternate, for arcs that run both ways.
std::optional<Potentials> potentials(const Instance& instance, const Leaving& leaving,
                                     const ArcValues& lengths, std::size_t& steps) {
  const Digraph& graph = instance.graph;
  std::vector<NodeId> order = backward_order(instance, leaving);
  Potentials potential(graph.nodes.size());
  Table<NodeId, ArcId> lowered_by(graph.nodes.size());
  // The arcs that last lowered a node form a cycle only if it is negative, and then do so within n sweeps.
  const auto is_last = [&](ArcId arc) { return lowered_by[graph.arcs[arc].to] == arc; };
  while (forward_order(graph, leaving_arcs(graph, is_last))) {
    steps += order.size();
    std::ranges::reverse(order);
    bool settled = true;
    for (const NodeId node : order) {
      for (const ArcId arc : leaving[node]) {
        const NodeId head = graph.arcs[arc].to;
        Rational through = potential[node] + lengths[arc];
        if (through >= potential[head]) continue;
        potential[head] = std::move(through);
        lowered_by[head] = arc;
        settled = false;
      }
    }
    if (settled) return potential;
  }
  return std::nullopt;
}

/// Σ demand · distance from one source, by Dijkstra. It looks no further than the last sink.
Rational cost_from(const Digraph& graph, const Leaving& leaving, const ArcValues& lengths, NodeId source,
                   std::map<NodeId, Rational> demands, Table<NodeId, NodeId>& settled_from) {
  Rational sum;
  // Equal distances leave in the order of their arrival, so arcs of length 0 do not lead the search astray.
  std::multimap<Rational, NodeId> open{{Rational(), source}};
  while (!demands.empty()) {
    const auto nearest = open.extract(open.begin());
    const NodeId node = nearest.mapped();
    if (std::exchange(settled_from[node], source) == source) continue;
    if (const auto demand = demands.extract(node)) sum += demand.mapped() * nearest.key();
    for (const ArcId arc : leaving[node]) open.emplace(nearest.key() + lengths[arc], graph.arcs[arc].to);
  }
  return sum;
}

}  // namespace

ShortestRouting shortest_routing(const Instance& instance, ArcValues lengths) {
  const Digraph& graph = instance.graph;
  const Leaving leaving = leaving_arcs(graph, [](ArcId) { return true; });
  ShortestRouting found;
  const std::optional<Potentials> potential = potentials(instance, leaving, lengths, found.steps);
  if (!potential) return found;
  const auto rise = [&](NodeId from, NodeId to) { return (*potential)[to] - (*potential)[from]; };
  for (const ArcId arc : graph.arcs.ids()) lengths[arc] -= rise(graph.arcs[arc].from, graph.arcs[arc].to);
  Rational& sum = found.cost.emplace(0);
  std::map<NodeId, std::map<NodeId, Rational>> demands;
  for (const Commodity& commodity : instance.commodities) {
    demands[commodity.source][commodity.sink] += commodity.demand;
    sum += commodity.demand * rise(commodity.source, commodity.sink);
  }
  Table<NodeId, NodeId> settled_from(graph.nodes.size());
  for (auto& [source, by_sink] : demands)
    sum += cost_from(graph, leaving, lengths, source, std::move(by_sink), settled_from);
  return found;
}

}  // namespace spflow::checking
