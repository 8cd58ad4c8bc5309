#include "core/model/undirected.hpp"
#include "show/lean/evidence.hpp"

namespace spflow::lean {

/// It goes into every dead end, as `strays` of Paths.lean does.
PathChoices walk_paths(const Instance& instance, KernelWork& work) {
  const Digraph& graph = instance.graph;
  work.look(graph.nodes.size() * ways_of(graph));
  work.step(steps_to_read(instance));
  const Adjacency leaving = out_arcs(graph);
  PathChoices paths;
  Table<NodeId, bool> seen(graph.nodes.size());
  for (const Commodity& commodity : instance.commodities) {
    std::vector<Path> found;
    Path path;
    std::vector<std::pair<NodeId, std::size_t>> visits{{commodity.source, 0}};
    while (!visits.empty()) {
      auto& [node, arcs_done] = visits.back();
      if (node == commodity.sink) {
        found.push_back(path);
        work.look(found.size() + path.size());
        work.memory.add_array<ArcId>(path.size());
      }
      seen[node] = node != commodity.sink && arcs_done < leaving[node].size();
      if (!seen[node]) {
        visits.pop_back();
        if (!path.empty()) path.pop_back();
        continue;
      }
      work.step();
      const ArcId arc = leaving[node][arcs_done++];
      if (const NodeId next = graph.across(arc, node); !seen[next]) {
        path.push_back(arc);
        visits.emplace_back(next, 0);
      }
    }
    paths.add(std::move(found));
  }
  work.end_theorem();
  return paths;
}

void count_conservation(const Instance& instance, KernelWork& work) {
  const std::size_t nodes = instance.graph.nodes.size();
  work.step(steps_to_read(instance));
  work.look(2 * nodes * ways_of(instance.graph));
  work.step(instance.commodities.size() * (nodes + ways_of(instance.graph)));
}

Flows whole_flows(const Instance& instance, KernelWork& work) {
  const Digraph& graph = instance.graph;
  const Adjacency edges = out_arcs(graph);
  Table<CommodityId, std::vector<std::pair<std::size_t, Rational>>> exact(instance.commodities.size());
  Flows flows;
  std::size_t entries = 0;
  for (const CommodityId id : instance.commodities.ids()) {
    const Commodity& commodity = instance.commodities[id];
    const auto send = [&](std::size_t way, const Rational& amount) {
      if (!amount.is_zero()) exact[id].emplace_back(way, amount);
      flows.unit = common_unit(flows.unit, amount);
    };
    flows.unit = common_unit(flows.unit, commodity.demand);
    work.meter.work(graph.arcs.size());
    if (graph.directed) {
      for (const auto& [arc, amount] : instance.multiflow[id]) send(arc.value, amount);
    } else {
      ArcValues amounts(graph.arcs.size());
      for (const auto& [arc, amount] : instance.multiflow[id]) amounts[arc] = amount;
      Table<NodeId, Rational> supplies(graph.nodes.size());
      supplies[commodity.source] = commodity.demand;
      supplies[commodity.sink] = -commodity.demand;
      // What the demand does not need goes back and forth.
      const ArcValues net = send_supplies(graph, edges, amounts, std::move(supplies)).net;
      for (const ArcId arc : amounts.ids()) {
        send(arc.value, (amounts[arc] + net[arc]) / 2);
        send(amounts.size() + arc.value, (amounts[arc] - net[arc]) / 2);
      }
    }
    entries += exact[id].size();
  }
  flows.amounts.resize(exact.size());
  for (const CommodityId id : exact.ids()) {
    for (const auto& [way, amount] : exact[id])
      flows.amounts[id].emplace_back(way, numerator(amount / flows.unit));
  }
  // Conservation and the totals are two theorems, and each looks up every amount.
  work.look(entries * ways_of(graph));
  work.end_theorem();
  work.look(entries * ways_of(graph));
  work.step(steps_to_read(instance) + (exact.size() * ways_of(graph)));
  work.end_theorem();
  return flows;
}

}  // namespace spflow::lean
