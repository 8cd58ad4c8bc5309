/// The wrap-around layout: every commodity's flow on every arc as a stretch of a circle of length 1.
/// It is not in the paper; docs/wrap.md has the construction and its proof.
#pragma once

#include <deque>
#include <vector>

#include "paper/sp/align.hpp"

namespace spflow::wrap {

using PointId = Index<struct PointTag>;

/// What one turn of the circle stands for: a whole commodity (Theorem 2), or a unit of flow (Theorem 1a).
enum class Turn : std::uint8_t { commodity, unit };

/// The half-open stretch from `begin` to `end`, besides any whole turns. `flow` is positive.
struct Piece {
  CommodityId commodity;
  ArcId arc;  ///< once it has reached a leaf
  PointId begin, end;
  const Rational* flow = nullptr;
};

/// Its pieces point into the instance, which must outlive it.
struct Layout {
  Table<PointId, Rational> points;  ///< in [0, 1), starting with 0; values may repeat
  std::vector<Piece> pieces;        ///< the non-zeros of X̃, arcs in preorder
  std::deque<Rational> amounts;     ///< the flows that are not in the instance
};

/// Takes O(m + nnz(X̃)) operations. Throws InputError, with the place, if the totals belong to no multiflow.
[[nodiscard]] Layout lay_out(const Instance& instance, const SpTree& tree, const sp::Owned& owned,
                             const ArcValues& totals, Turn turn);

[[nodiscard]] Multiflow multiflow_of(const Layout& layout, std::size_t commodity_count);

}  // namespace spflow::wrap
