/// Section 4: swaps that make a multiflow almost unsplittable without changing its totals.
#pragma once

#include "paper/sp/shares.hpp"

namespace spflow::paper {

/// A commodity, and the child of a p-node that it is to leave. It must be fractional there.
struct Leaver {
  CommodityId commodity;
  ComponentId child;
};

struct SwapResult {
  Rational amount;         ///< of each commodity that changed sides
  std::size_t rounds = 0;  ///< at most the number of arcs below the p-node
};

/// Lemma 2: exchanges flow of two commodities until one of them has left its child.
SwapResult swap_flow(const SpTree& tree, sp::FlowMatrix& flow, Leaver one, Leaver other);

/// One use of Lemma 2 at a p-node.
struct Exchange {
  ComponentId node;
  Leaver one, other;
  Rational amount;
};

/// Theorem 3, on a binary tree.
std::vector<Exchange> make_almost_unsplittable(const Instance& instance, const SpTree& tree,
                                               sp::FlowMatrix& flow);

}  // namespace spflow::paper
