/// Whether amounts on the edges of an undirected graph can carry demands. An amount does not say which way
/// it goes, so there is no conservation to test. Flow to spare can always go back and forth.
#pragma once

#include "core/model/traversal.hpp"

namespace spflow {

/// If the edges form one undirected cycle: its nodes in order, each with the edge to the next. Otherwise
/// empty.
[[nodiscard]] std::vector<std::pair<NodeId, ArcId>> ring_of(const Digraph& graph);

struct SentSupplies {
  /// Positive where it goes from an edge's `from` to its `to`.
  ArcValues net;
  /// If some supply is left: a set of nodes that has more to send out than its edges can take.
  std::optional<Table<NodeId, bool>> stuck{};
};

/// A largest flow within the amounts, from the positive supplies to the negative ones.
[[nodiscard]] SentSupplies send_supplies(const Digraph& graph, const Adjacency& edges,
                                         const ArcValues& amounts, Table<NodeId, Rational> supplies);

/// Throws InputError, naming a cut, if it finds that the totals belong to no multiflow. Returns whether there
/// is then known to be one. Cuts decide that on a ring (Okamura and Seymour), for two commodities (Hu), and
/// for commodities with a common end.
[[nodiscard]] bool test_undirected_totals(const Instance& instance);

}  // namespace spflow
