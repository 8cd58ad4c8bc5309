/// What a wanderer prefers. High values need commodities that have few paths, and whose choices meet on many
/// arcs. No one weighting of that suits all questions, so each wanderer draws its own.
#pragma once

#include "study/search/climbing/float_instance.hpp"

namespace spflow::climbing {

struct Taste {
  explicit Taste(std::uint64_t seed);

  /// What a digraph promises before any number is chosen. A loss of 1 makes a move e times less likely.
  [[nodiscard]] double appeal_of(const FloatInstance& floats, const Paths& paths,
                                 std::size_t arcs_beyond_limit) const;

  /// For each arc that some commodity may take or avoid. Arcs on the same paths count as one.
  double per_row;
  /// For each doubling of the number of such commodities on an arc.
  double per_meeting;
  /// Against each path of a commodity beyond two, and against one with no choice or with another's ends.
  double per_excess;
  /// A loss of this much softened value makes a move e times less likely.
  double temperature;
  /// The most that smoothing may leave on one path.
  double share;
  /// How far it may go beyond the limit on arcs. A tight example is often a contraction of one that is easier
  /// to find.
  std::size_t spare_arcs;
};

}  // namespace spflow::climbing
