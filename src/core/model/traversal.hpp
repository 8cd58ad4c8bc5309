/// Walks over any digraph. The checker has its own and does not use these.
#pragma once

#include <optional>
#include <vector>

#include "core/model/buckets.hpp"
#include "spflow/model/instance.hpp"

namespace spflow {

using Adjacency = Buckets<NodeId, ArcId>;

/// An edge leaves and enters both of its ends; `Digraph::across` says where it leads.
[[nodiscard]] Adjacency out_arcs(const Digraph& graph);
[[nodiscard]] Adjacency in_arcs(const Digraph& graph);

/// The nodes that no cycle leads to, each after its predecessors: all of them if there is no cycle. An
/// undirected graph has none.
[[nodiscard]] std::vector<NodeId> topological_order(const Digraph& graph, const Adjacency& leaving);
[[nodiscard]] bool is_acyclic(const Digraph& graph);
/// The arcs of a cycle in order, or none.
[[nodiscard]] Path find_cycle(const Digraph& graph);

/// Breadth-first search over the arcs that `usable` admits: the arc by which each node was reached.
/// `usable` takes the arc, and may also take the node that it is left from.
template <class Usable>
[[nodiscard]] Table<NodeId, ArcId> search_from(const Digraph& graph, const Adjacency& leaving, NodeId start,
                                               Usable usable) {
  Table<NodeId, ArcId> reached_by(graph.nodes.size());
  std::vector<NodeId> queue{start};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const ArcId arc : leaving[queue[next]]) {
      const NodeId head = graph.across(arc, queue[next]);
      if (head == start || reached_by[head].valid()) continue;
      if constexpr (std::is_invocable_v<Usable, ArcId>) {
        if (!usable(arc)) continue;
      } else if (!usable(arc, queue[next])) {
        continue;
      }
      reached_by[head] = arc;
      queue.push_back(head);
    }
  }
  return reached_by;
}

/// The path to `end` in a result of `search_from`; empty if it was not reached.
[[nodiscard]] Path path_to(const Digraph& graph, const Table<NodeId, ArcId>& reached_by, NodeId end);

/// A commodity whose sink cannot be reached, by one search for each distinct source.
[[nodiscard]] std::optional<CommodityId> find_pathless(const Instance& instance);
[[noreturn]] void raise_no_path(const Instance& instance, CommodityId commodity);

struct PathFlow {
  Path arcs;
  Rational amount;
  friend bool operator==(const PathFlow&, const PathFlow&) = default;
};

/// Takes paths from `from` to `to` of total `amount` out of `flow`, or as much as there is.
[[nodiscard]] std::vector<PathFlow> peel_paths(const Digraph& graph, const Adjacency& leaving,
                                               ArcValues& flow, NodeId from, NodeId to, Rational amount);

/// The instance's flow of each commodity as paths. Flow on cycles is left out.
[[nodiscard]] Table<CommodityId, std::vector<PathFlow>> path_flows(const Instance& instance);
[[nodiscard]] std::vector<ArcFlow> arc_flows(const std::vector<PathFlow>& paths);

}  // namespace spflow
