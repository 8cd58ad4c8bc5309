/// From a point to an exact local supremum of a hull value, where the demands are fixed.
#pragma once

#include "study/prove/solver/best_ascent.hpp"

namespace spflow::solver {

/// A facet cuts some routings off from the others. At a point beyond it every mixture needs one of them, so
/// the value there is at least their least measure.
struct FixedPeak {
  std::vector<std::uint32_t> needed;  ///< those routings
  /// It may lie on the facet, where the value drops. Every point on the way to `beyond` lies beyond it.
  Flows vertex;
  Flows beyond;
  /// The least measure at the vertex. The supremum is at least this.
  Rational value;

  /// That part of the way from `vertex` to `beyond`.
  [[nodiscard]] Flows moved(const Rational& part) const;
  /// A part at which the least measure is above this, which must be below `value`.
  [[nodiscard]] Rational part_above(const Problem& problem, const Rational& lower) const;
};

/// None if the point's value is 0, or if rounding misleads.
[[nodiscard]] std::optional<FixedPeak> fixed_peak_above(const Problem& problem,
                                                        std::span<const double> start);

}  // namespace spflow::solver
