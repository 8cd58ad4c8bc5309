/// A value depends only on which paths use each arc. Digraphs that agree in that, up to the order of
/// commodities and paths, need one proof between them, and so do the points of one digraph that such a
/// renumbering takes to each other.
#pragma once

#include "study/prove/solver/problem.hpp"

namespace spflow::solver {

struct RowSystem {
  /// Of the commodities with more than one path.
  std::vector<PathSet> commodities;
  /// For each arc the paths that use it, as `users_of_arcs` gives them. For a symmetric value, also the other
  /// paths of their commodities, which have the opposite row.
  std::vector<PathSet> users;

  friend auto operator<=>(const RowSystem&, const RowSystem&) = default;

  [[nodiscard]] PathSet opposite(const PathSet& paths) const;
  /// Brings any sets of users into the form above.
  void normalize(const Value& value);
};

[[nodiscard]] RowSystem system_of(const PathLists& lists, const Value& value);

/// The same system with its paths numbered by their roles. So equal results are always equivalent. Equivalent
/// systems get equal results unless colour refinement fails to tell two roles apart, which only costs a
/// proof.
[[nodiscard]] RowSystem renumbered(const RowSystem& system);

/// The image of a point has on path p what the point has on path number p of this list.
using Permutation = std::vector<std::size_t>;

/// Permutations that keep the commodities, the arcs' sets of paths, and each path's colour. They are all but
/// the identity if there are few, and otherwise generators and some of their products. On a very regular
/// system it may miss some, which only costs time.
[[nodiscard]] std::vector<Permutation> symmetries_of(const Problem& problem,
                                                     std::vector<std::uint64_t> colours);

}  // namespace spflow::solver
