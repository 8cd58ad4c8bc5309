/// The whole way up from one start: the demands, smoothing, polishing and the cost row. The less a start
/// promises beside what its pool has, the sooner it is given up.
#pragma once

#include "study/search/climbing/ascent.hpp"
#include "study/search/climbing/climbing.hpp"

namespace spflow::climbing {

/// Smoothing ends about this far below where polishing can get.
inline constexpr double smoothing_gap = 0.03;

/// Whether it is near enough to the pool's best, and not just that again, to be worth more work.
[[nodiscard]] bool is_contender(const Pool& pool, double value, double margin = 3e-4);

/// Keeps the objective to the allowed demands. If those are fixed, it picks some near the point's.
void choose_demands(Objective& objective, Point& point, const Pool& pool, const DemandRule& rule,
                    const Smoothing& smoothing, Random& random);

struct Height {
  /// Not a number if the climb was given up.
  double value;
  /// For a wanderer, at the end of the smoothing. It tells digraphs apart that have the same value.
  double softened;
};

/// A wanderer gives the largest share that smoothing may leave on a path, so that its climbs compare.
[[nodiscard]] Height climb_digraph(DigraphObjective& objective, Point& point, const Pool& pool,
                                   const Constraints& constraints, std::optional<double> wanderers_share,
                                   Random& random);

}  // namespace spflow::climbing
