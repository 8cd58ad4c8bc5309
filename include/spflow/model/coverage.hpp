/// Witnesses for and against the hypotheses of Theorem 2. docs/certificates.md states when each is accepted.
///
/// They speak of the arcs with flow, or of all arcs if the instance has no flow or no commodities.
#pragma once

#include <cstdint>
#include <variant>
#include <vector>

#include "spflow/model/instance.hpp"

namespace spflow {

/// Whether the witnesses below speak of this arc.
[[nodiscard]] inline bool in_play(const Instance& instance, ArcId arc) {
  return instance.totals.empty() || instance.commodities.empty() || instance.totals[arc].sign() > 0;
}

/// A node of an sp-tree.
struct TreeEntry {
  enum class Kind : std::uint8_t { arc, series, parallel };
  Kind kind = Kind::arc;
  ArcId arc{};               ///< only at a leaf
  std::size_t children = 0;  ///< only at the other nodes
};

/// An sp-tree in preorder. Children in series stand in the order of the flow.
using FlatTree = std::vector<TreeEntry>;

/// Every block is two-terminal series-parallel: the trees hold each arc once, and are glued like a forest.
struct SeriesParallelCertificate {
  std::vector<FlatTree> trees;
};

/// A directed cycle, with its arcs in order.
struct CycleWitness {
  Path arcs;
};

/// A Wheatstone bridge: five paths between four distinct nodes, disjoint apart from their ends.
struct BridgeWitness {
  Path a_to_b, a_to_c, b_to_c, b_to_d, c_to_d;
};

/// A 2-connected subgraph, and sources and sinks of that subgraph: at least two of one sort.
struct TerminalsWitness {
  std::vector<ArcId> arcs;
  std::vector<NodeId> sources;
  std::vector<NodeId> sinks;
};

/// Some block is not two-terminal series-parallel.
struct ObstructionCertificate {
  std::variant<CycleWitness, BridgeWitness, TerminalsWitness> witness;
};

/// The totals x belong to no multiflow: the commodities must all cross the arcs, which carry less than
/// their demand.
struct NoMultiflowCertificate {
  std::vector<ArcId> arcs;
  std::vector<CommodityId> commodities;
};

}  // namespace spflow
