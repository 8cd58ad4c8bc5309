/// From a point to one nearby whose demands and path flows are small whole numbers. Plain rounding nearly
/// always loses the value, so this anneals the whole numbers until no routing is too low.
#pragma once

#include "study/search/climbing/demand_rule.hpp"
#include "study/search/climbing/digraph_objective.hpp"
#include "study/search/climbing/interval_objective.hpp"

namespace spflow::climbing {

struct WholeAim {
  double d_max;
  /// The value to reach.
  double level;
};

/// The least value from `bar` on that whole numbers with this d_max can have.
[[nodiscard]] double next_level(const Target& target, double d_max, double bar);

/// These return whether they got there. The largest demand of the point is then 1, which stands for d_max.
/// The objective is that of the shape. One of a digraph is of no use afterwards.
[[nodiscard]] bool make_whole(Intervals& intervals, IntervalObjective& objective, WholeAim aim,
                              const DemandRule& rule, Random& random);
[[nodiscard]] bool make_whole(FloatInstance& floats, const Paths& paths, DigraphObjective& objective,
                              WholeAim aim, const DemandRule& rule, Random& random);

}  // namespace spflow::climbing
