/// Blocks (biconnected components) of the underlying undirected graph, by Hopcroft and Tarjan's search.
#pragma once

#include <vector>

#include "spflow/model/instance.hpp"

namespace spflow::sp {

using BlockId = Index<struct BlockTag>;

/// The part of a route that lies in one block.
struct Leg {
  BlockId block;
  NodeId from, to;
};

/// Each block hangs at one of its nodes, is the parent of its other nodes, and comes after the blocks below
/// it.
struct BlockForest {
  Table<BlockId, std::vector<ArcId>> arcs;
  Table<BlockId, NodeId> hangs_at;
  Table<NodeId, BlockId> parent;

  /// The blocks that every route between two distinct nodes passes, in order; none if they are not connected.
  [[nodiscard]] std::vector<Leg> legs(NodeId from, NodeId to) const;
};

/// Requires a digraph without loops.
[[nodiscard]] BlockForest find_blocks(const Digraph& graph);

}  // namespace spflow::sp
