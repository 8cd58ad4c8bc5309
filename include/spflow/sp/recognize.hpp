/// Recognition of two-terminal series-parallel multidigraphs by series and parallel reductions
/// (Valdes, Tarjan and Lawler 1982), in expected linear time apart from sorting parallel children.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "spflow/sp/tree.hpp"

namespace spflow {

struct Cycle {
  Path arcs;
};

/// All sources and sinks of an acyclic digraph that has more than one of either.
struct ExtraTerminals {
  std::vector<NodeId> sources;
  std::vector<NodeId> sinks;
};

/// Five paths between four distinct nodes a, b, c and d, disjoint apart from their ends.
struct WheatstoneBridge {
  Path a_to_b, a_to_c, b_to_c, b_to_d, c_to_d;
};

using Obstruction = std::variant<Cycle, ExtraTerminals, WheatstoneBridge>;

/// The flattened sp-tree, in which s- and p-nodes alternate and parallel children stand in the order of their
/// first arcs; or a witness that there is none. Nodes without arcs are ignored. Throws InputError without
/// arcs.
[[nodiscard]] std::variant<SpTree, Obstruction> recognize(const Digraph& graph);

/// The witness in the digraph's own names.
[[nodiscard]] std::string describe(const Digraph& graph, const Obstruction& obstruction);

}  // namespace spflow
