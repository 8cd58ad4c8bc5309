/// Series and parallel reductions, applied until none is left.
#pragma once

#include <vector>

#include "spflow/sp/recognize.hpp"

namespace spflow::sp {

using PartId = Index<struct PartTag>;

/// A series-parallel part of the digraph that has shrunk to one arc. The first parts are the arcs
/// themselves. The others keep their children in a linked list, so that joining two takes constant time.
struct Part {
  Composition kind = Composition::arc;
  NodeId from{}, to{};
  ArcId least_arc{};
  PartId first{}, last{}, next{};
};

struct Reduction {
  Table<PartId, Part> parts;
  /// The parts that remain: exactly one if the digraph is series-parallel.
  std::vector<PartId> kernel;
};

/// Requires a digraph without loops.
[[nodiscard]] Reduction reduce(const Digraph& graph);

/// Requires an acyclic digraph with one source and one sink whose kernel has more than one part.
[[nodiscard]] WheatstoneBridge find_bridge(const Digraph& graph, const Reduction& reduction);

}  // namespace spflow::sp
