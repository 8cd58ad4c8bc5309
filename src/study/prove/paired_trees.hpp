/// The families two-paths and intervals: an out-tree from the source, and two arcs from it to each terminal.
/// Splitting a node of the tree keeps all rows and may add one. So it is enough to take the binary trees
/// whose 2k leaves are paired into k terminals, and for intervals the one whose inner nodes form a path.
#pragma once

#include "study/prove/solver/symmetry.hpp"

namespace spflow::proving {

inline constexpr std::size_t most_paired_terminals = 6;

struct PairedTrees {
  /// The binary trees, the pairings of their leaves, and how many of these together were tried.
  std::size_t trees = 0, pairings = 0, tried = 0;
  /// How many sets of rows there are, up to symmetry.
  std::size_t systems = 0;
  /// A digraph for each of those that lies within no other.
  std::vector<Instance> maximal{};
};

[[nodiscard]] PairedTrees paired_trees(std::size_t terminals, bool only_intervals, const Value& value,
                                       Meter& meter);

}  // namespace spflow::proving
