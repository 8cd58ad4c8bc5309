#include "core/model/undirected.hpp"

#include <algorithm>

#include "core/model/text.hpp"

namespace spflow {
namespace {

constexpr std::size_t most_edges_tested = 2'000;

[[noreturn]] void refuse_cut(const Instance& instance, const Table<NodeId, bool>& inside) {
  constexpr std::size_t most_named = 6;
  std::vector<std::string> edges;
  Rational carried;
  for (const ArcId arc : instance.totals.ids()) {
    const Arc& edge = instance.graph.arcs[arc];
    if (inside[edge.from] == inside[edge.to]) continue;
    carried += instance.totals[arc];
    if (edges.size() <= most_named) edges.push_back(edges.size() < most_named ? quote(edge.id) : "...");
  }
  Rational needed;
  for (const Commodity& commodity : instance.commodities) {
    if (inside[commodity.source] != inside[commodity.sink]) needed += commodity.demand;
  }
  raise("the totals belong to no multiflow: demands of {} must cross the edges {}, which carry {}", needed,
        fmt::join(edges, ", "), carried);
}

/// Treats all commodities as one, each in the direction that `is_turned` gives it.
template <class IsTurned>
void test_as_one(const Instance& instance, const Adjacency& edges, IsTurned is_turned) {
  Table<NodeId, Rational> supplies(instance.graph.nodes.size());
  for (const Commodity& commodity : instance.commodities) {
    const Rational sent = is_turned(commodity) ? -commodity.demand : commodity.demand;
    supplies[commodity.source] += sent;
    supplies[commodity.sink] -= sent;
  }
  if (const auto stuck = send_supplies(instance.graph, edges, instance.totals, supplies).stuck)
    refuse_cut(instance, *stuck);
}

/// Tests each stretch of the ring against the two edges at its ends.
void test_ring(const Instance& instance, const std::vector<std::pair<NodeId, ArcId>>& ring) {
  const Buckets<NodeId, CommodityId> ending(instance.graph.nodes.size(), [&](auto put) {
    for (const CommodityId id : instance.commodities.ids()) {
      put(instance.commodities[id].source, id);
      put(instance.commodities[id].sink, id);
    }
  });
  for (std::size_t before = 0; before < ring.size(); ++before) {
    Table<NodeId, bool> inside(instance.graph.nodes.size());
    Rational spare = instance.totals[ring[before].second];
    for (const auto& [node, onward] : std::span(ring).subspan(before + 1)) {
      inside[node] = true;
      for (const CommodityId id : ending[node]) {
        const Commodity& commodity = instance.commodities[id];
        spare += inside[commodity.source] && inside[commodity.sink] ? commodity.demand : -commodity.demand;
      }
      if (spare + instance.totals[onward] < 0) refuse_cut(instance, inside);
    }
  }
}

}  // namespace

std::vector<std::pair<NodeId, ArcId>> ring_of(const Digraph& graph) {
  if (graph.directed || graph.arcs.empty()) return {};
  const Adjacency edges = out_arcs(graph);
  const NodeId start = graph.arcs[ArcId(0)].from;
  std::vector<std::pair<NodeId, ArcId>> ring;
  for (NodeId node = start; ring.empty() || node != start; node = graph.across(ring.back().second, node)) {
    const auto is_loop = [&](ArcId edge) { return graph.across(edge, node) == node; };
    if (edges[node].size() != 2 || std::ranges::any_of(edges[node], is_loop)) return {};
    ring.emplace_back(node, edges[node][!ring.empty() && edges[node][0] == ring.back().second ? 1 : 0]);
  }
  if (ring.size() != graph.arcs.size()) ring.clear();
  return ring;
}

SentSupplies send_supplies(const Digraph& graph, const Adjacency& edges, const ArcValues& amounts,
                           Table<NodeId, Rational> supplies) {
  SentSupplies sent{ArcValues(graph.arcs.size())};
  const auto room = [&](ArcId arc, NodeId tail) {
    return tail == graph.arcs[arc].from ? amounts[arc] - sent.net[arc] : amounts[arc] + sent.net[arc];
  };
  for (const NodeId start : graph.nodes.ids()) {
    while (supplies[start] > 0) {
      const Table<NodeId, ArcId> reached_by =
          search_from(graph, edges, start, [&](ArcId arc, NodeId tail) { return room(arc, tail) > 0; });
      NodeId end;
      for (const NodeId node : graph.nodes.ids()) {
        if (reached_by[node].valid() && supplies[node] < 0) end = node;
      }
      if (!end.valid()) {
        Table<NodeId, bool>& stuck = sent.stuck.emplace(graph.nodes.size());
        for (const NodeId node : graph.nodes.ids()) stuck[node] = node == start || reached_by[node].valid();
        return sent;
      }
      const Path path = path_to(graph, reached_by, end);
      Rational amount = std::min<Rational>(supplies[start], -supplies[end]);
      NodeId node = start;
      for (const ArcId arc : path)
        amount = std::min(amount, room(arc, std::exchange(node, graph.across(arc, node))));
      node = start;
      for (const ArcId arc : path)
        sent.net[arc] +=
            std::exchange(node, graph.across(arc, node)) == graph.arcs[arc].from ? amount : -amount;
      supplies[start] -= amount;
      supplies[end] += amount;
    }
  }
  return sent;
}

bool test_undirected_totals(const Instance& instance) {
  if (instance.graph.arcs.size() > most_edges_tested || instance.commodities.size() > most_edges_tested)
    return false;
  if (const auto ring = ring_of(instance.graph); !ring.empty()) {
    test_ring(instance, ring);
    return true;
  }
  const Adjacency edges = out_arcs(instance.graph);
  const Commodity& first = *instance.commodities.begin();
  for (const NodeId end : {first.source, first.sink}) {
    const auto is_turned = [&](const Commodity& commodity) { return commodity.source != end; };
    test_as_one(instance, edges, is_turned);
    if (std::ranges::all_of(instance.commodities,
                            [&](const Commodity& one) { return one.source == end || one.sink == end; }))
      return true;
  }
  // Two commodities have now been sent the same way and opposite ways, which meets every cut.
  return instance.commodities.size() == 2;
}

}  // namespace spflow
