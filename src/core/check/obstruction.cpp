/// The certificate that some block is not two-terminal series-parallel. Each witness lies within one block,
/// and no series-parallel digraph contains it: a cycle, a Wheatstone bridge, or a 2-connected subgraph with
/// two sources or two sinks (docs/wrap.md).
#include <algorithm>
#include <ranges>

#include "core/check/common.hpp"
#include "core/check/kinds.hpp"

namespace spflow::checking {
namespace {

/// Paths that meet only where they are allowed to.
class DisjointPaths {
 public:
  explicit DisjointPaths(const Instance& instance)
      : instance_(instance), taken_(instance.graph.nodes.size()) {}

  /// Takes the path's inner nodes, and returns its first and last.
  std::pair<NodeId, NodeId> walk(const Path& path) {
    if (path.empty()) reject("obstruction-empty", {}, "a path of the obstruction has no arcs");
    NodeId node;
    for (const ArcId arc : path) {
      require_in_play(instance_, arc);
      if (node.valid()) {
        if (instance_.graph.arcs[arc].from != node) {
          reject("obstruction-connected", {0, arc}, "a path is at {}, but {} does not start there",
                 name(instance_, node), name(instance_, arc));
        }
        take(node);
      }
      node = instance_.graph.arcs[arc].to;
    }
    return {instance_.graph.arcs[path.front()].from, node};
  }

  void take(NodeId node) {
    if (taken_[node]) reject("obstruction-disjoint", {}, "{} stands in two places", name(instance_, node));
    taken_[node] = true;
  }

 private:
  const Instance& instance_;
  Table<NodeId, bool> taken_;
};

std::string confirm(const Instance& instance, const CycleWitness& cycle) {
  DisjointPaths paths(instance);
  const auto [start, end] = paths.walk(cycle.arcs);
  if (start != end)
    reject("cycle-closed", {}, "the cycle starts at {}, but ends at {}", name(instance, start),
           name(instance, end));
  paths.take(start);
  return fmt::format("a cycle of {} through {}", counted(cycle.arcs.size(), "arc"), name(instance, start));
}

std::string confirm(const Instance& instance, const BridgeWitness& bridge) {
  DisjointPaths paths(instance);
  const auto [a, b] = paths.walk(bridge.a_to_b);
  const auto [c, d] = paths.walk(bridge.c_to_d);
  for (const auto& [label, path, from, to] :
       {std::tuple("a_to_c", &bridge.a_to_c, a, c), std::tuple("b_to_c", &bridge.b_to_c, b, c),
        std::tuple("b_to_d", &bridge.b_to_d, b, d)}) {
    if (paths.walk(*path) != std::pair(from, to))
      reject("bridge-ends", {}, "{} must run from {} to {}", label, name(instance, from), name(instance, to));
  }
  for (const NodeId corner : {a, b, c, d}) paths.take(corner);
  return fmt::format("a Wheatstone bridge from {} to {}, across from {} to {}", name(instance, a),
                     name(instance, d), name(instance, b), name(instance, c));
}

/// Hopcroft and Tarjan's test. Requires at least one arc.
void require_two_connected(const Instance& instance, const std::vector<ArcId>& arcs) {
  const Digraph& graph = instance.graph;
  const Buckets<NodeId, NodeId> neighbours(graph.nodes.size(), [&](auto put) {
    for (const ArcId arc : arcs) {
      put(graph.arcs[arc].from, graph.arcs[arc].to);
      put(graph.arcs[arc].to, graph.arcs[arc].from);
    }
  });
  struct Visit {
    NodeId node, parent;
  };
  std::vector<Visit> preorder;
  Table<NodeId, std::size_t> rank(graph.nodes.size());  // from 1
  for (std::vector<Visit> open{{graph.arcs[arcs.front()].from, {}}}; !open.empty();) {
    const Visit visit = pop(open);
    if (rank[visit.node] != 0) continue;
    preorder.push_back(visit);
    rank[visit.node] = preorder.size();
    for (const NodeId next : neighbours[visit.node]) open.push_back({next, visit.node});
  }
  for (const ArcId arc : arcs) {
    if (rank[graph.arcs[arc].from] == 0)
      reject("subgraph-connected", {0, arc}, "the subgraph is not connected to its {}", name(instance, arc));
  }
  // The least rank next to a subtree. Only the root's first child need not get past its parent.
  Table<NodeId, std::size_t> low = rank;
  for (const auto& [node, parent] : preorder | std::views::drop(2) | std::views::reverse) {
    for (const NodeId next : neighbours[node]) low[node] = std::min(low[node], rank[next]);
    if (low[node] >= rank[parent])
      reject("subgraph-cut-node", {}, "the subgraph falls apart without {}", name(instance, parent));
    low[parent] = std::min(low[parent], low[node]);
  }
}

/// Each node must be the `near` end of some arc and the `far` end of none.
void require_terminals(const Instance& instance, const std::vector<ArcId>& arcs,
                       const std::vector<NodeId>& nodes, std::string_view role, NodeId Arc::* near,
                       NodeId Arc::* far) {
  Table<NodeId, bool> terminal(instance.graph.nodes.size());
  for (const ArcId arc : arcs) terminal[instance.graph.arcs[arc].*near] = true;
  for (const ArcId arc : arcs) terminal[instance.graph.arcs[arc].*far] = false;
  Table<NodeId, bool> listed(terminal.size());
  for (const NodeId node : nodes) {
    if (!terminal.has(node)) reject("unknown-node", {}, "there is no node with the index {}", node.value);
    if (!terminal[node])
      reject("terminal-role", {}, "{} is no {} of the subgraph", name(instance, node), role);
    if (listed[node]) reject("terminal-repeat", {}, "{} is listed twice", name(instance, node));
    listed[node] = true;
  }
}

std::string confirm(const Instance& instance, const TerminalsWitness& subgraph) {
  Table<ArcId, bool> listed(instance.graph.arcs.size());
  for (const ArcId arc : subgraph.arcs) {
    require_in_play(instance, arc);
    if (listed[arc]) reject("subgraph-repeat", {0, arc}, "{} is listed twice", name(instance, arc));
    listed[arc] = true;
  }
  require_terminals(instance, subgraph.arcs, subgraph.sources, "source", &Arc::from, &Arc::to);
  require_terminals(instance, subgraph.arcs, subgraph.sinks, "sink", &Arc::to, &Arc::from);
  const bool sources = subgraph.sources.size() > 1;
  const std::vector<NodeId>& several = sources ? subgraph.sources : subgraph.sinks;
  if (several.size() < 2) reject("terminal-count", {}, "neither two sources nor two sinks are listed");
  require_two_connected(instance, subgraph.arcs);
  return fmt::format("a 2-connected subgraph of {} in which {} and {} are both {}",
                     counted(subgraph.arcs.size(), "arc"), name(instance, several[0]),
                     name(instance, several[1]), sources ? "sources" : "sinks");
}

}  // namespace

Verdict verdict_on(const Instance& instance, const ObstructionCertificate& certificate) {
  return judge_digraph(instance, [&] {
    const std::string found =
        std::visit([&](const auto& witness) { return confirm(instance, witness); }, certificate.witness);
    return accept(fmt::format("{} is not series-parallel, even block by block: it has {}",
                              digraph_in_play(instance), found));
  });
}

}  // namespace spflow::checking
