#include "core/model/traversal.hpp"

#include <algorithm>
#include <map>

#include "core/model/arithmetic.hpp"
#include "core/model/text.hpp"
#include "core/model/undirected.hpp"

namespace spflow {
namespace {

Adjacency arcs_by_end(const Digraph& graph, NodeId Arc::* end) {
  return {graph.nodes.size(), [&](auto put) {
            for (const ArcId arc : graph.arcs.ids()) {
              const NodeId own = graph.arcs[arc].*end;
              put(own, arc);
              if (!graph.directed && graph.across(arc, own) != own) put(graph.across(arc, own), arc);
            }
          }};
}

}  // namespace

Adjacency out_arcs(const Digraph& graph) { return arcs_by_end(graph, &Arc::from); }

Adjacency in_arcs(const Digraph& graph) { return arcs_by_end(graph, &Arc::to); }

std::vector<NodeId> topological_order(const Digraph& graph, const Adjacency& leaving) {
  if (!graph.directed) return {};
  Table<NodeId, std::size_t> waiting(graph.nodes.size());
  for (const Arc& arc : graph.arcs) ++waiting[arc.to];
  std::vector<NodeId> order;
  for (const NodeId node : graph.nodes.ids()) {
    if (waiting[node] == 0) order.push_back(node);
  }
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const ArcId arc : leaving[order[next]]) {
      if (--waiting[graph.arcs[arc].to] == 0) order.push_back(graph.arcs[arc].to);
    }
  }
  return order;
}

bool is_acyclic(const Digraph& graph) {
  return topological_order(graph, out_arcs(graph)).size() == graph.nodes.size();
}

Path find_cycle(const Digraph& graph) {
  Table<NodeId, bool> sorted(graph.nodes.size());
  for (const NodeId node : topological_order(graph, out_arcs(graph))) sorted[node] = true;
  // Every unsorted node has an unsorted predecessor, so walking backwards must repeat a node.
  Table<NodeId, ArcId> back(graph.nodes.size());
  NodeId node;
  for (const ArcId arc : graph.arcs.ids()) {
    if (sorted[graph.arcs[arc].from]) continue;
    node = graph.arcs[arc].to;
    back[node] = arc;
  }
  if (!node.valid()) return {};
  for (Table<NodeId, bool> seen(graph.nodes.size()); !seen[node]; node = graph.arcs[back[node]].from)
    seen[node] = true;
  Path cycle{back[node]};
  while (graph.arcs[cycle.back()].from != node) cycle.push_back(back[graph.arcs[cycle.back()].from]);
  std::ranges::reverse(cycle);
  return cycle;
}

Path path_to(const Digraph& graph, const Table<NodeId, ArcId>& reached_by, NodeId end) {
  Path path;
  for (NodeId node = end; reached_by[node].valid(); node = graph.across(path.back(), node))
    path.push_back(reached_by[node]);
  std::ranges::reverse(path);
  return path;
}

std::optional<CommodityId> find_pathless(const Instance& instance) {
  const Adjacency leaving = out_arcs(instance.graph);
  const Buckets<NodeId, CommodityId> starting(instance.graph.nodes.size(), [&](auto put) {
    for (const CommodityId id : instance.commodities.ids()) put(instance.commodities[id].source, id);
  });
  for (const NodeId source : instance.graph.nodes.ids()) {
    if (starting[source].empty()) continue;
    const auto reached_by = search_from(instance.graph, leaving, source, [](ArcId) { return true; });
    for (const CommodityId id : starting[source]) {
      if (!reached_by[instance.commodities[id].sink].valid()) return id;
    }
  }
  return std::nullopt;
}

void raise_no_path(const Instance& instance, CommodityId commodity) {
  raise("{} has no path from {} to {}", name(instance, commodity),
        name(instance, instance.commodities[commodity].source),
        name(instance, instance.commodities[commodity].sink));
}

std::vector<PathFlow> peel_paths(const Digraph& graph, const Adjacency& leaving, ArcValues& flow, NodeId from,
                                 NodeId to, Rational amount) {
  std::vector<PathFlow> paths;
  // Taking edges in any direction could block a later path, so a largest flow says which way each one goes.
  Table<NodeId, Rational> supplies(graph.directed ? 0 : graph.nodes.size());
  if (!graph.directed) supplies[to] = -(supplies[from] = amount);
  ArcValues net = graph.directed ? ArcValues() : send_supplies(graph, leaving, flow, supplies).net;
  const auto is_usable = [&](ArcId arc, NodeId tail) {
    return graph.directed ? flow[arc].sign() > 0 : net[arc].sign() == (tail == graph.arcs[arc].from ? 1 : -1);
  };
  while (amount.sign() > 0) {
    Path path = path_to(graph, search_from(graph, leaving, from, is_usable), to);
    if (path.empty()) break;
    Rational bottleneck = amount;
    for (const ArcId arc : path)
      bottleneck = std::min(bottleneck, graph.directed ? flow[arc] : abs(net[arc]));
    for (std::size_t i = 0; i < path.size() && !graph.directed; ++i)
      net[path[i]] -= net[path[i]].sign() * bottleneck;
    for (const ArcId arc : path) subtract_from(flow[arc], bottleneck);
    subtract_from(amount, bottleneck);
    paths.push_back({std::move(path), std::move(bottleneck)});
  }
  return paths;
}

Table<CommodityId, std::vector<PathFlow>> path_flows(const Instance& instance) {
  const Adjacency leaving = out_arcs(instance.graph);
  Table<CommodityId, std::vector<PathFlow>> paths(instance.commodities.size());
  for (const CommodityId id : instance.multiflow.ids()) {
    ArcValues flow(instance.graph.arcs.size());
    for (const auto& [arc, amount] : instance.multiflow[id]) flow[arc] = amount;
    const Commodity& commodity = instance.commodities[id];
    paths[id] = peel_paths(instance.graph, leaving, flow, commodity.source, commodity.sink, commodity.demand);
  }
  return paths;
}

std::vector<ArcFlow> arc_flows(const std::vector<PathFlow>& paths) {
  std::map<ArcId, Rational> sums;
  for (const PathFlow& path : paths) {
    for (const ArcId arc : path.arcs) add_to(sums[arc], path.amount);
  }
  std::vector<ArcFlow> flow;
  flow.reserve(sums.size());
  for (auto& [arc, amount] : sums) flow.push_back({arc, std::move(amount)});
  return flow;
}

}  // namespace spflow
