/// From doubles to exact instances and back. Nothing here decides a value: `critical` and the checker do
/// that.
#pragma once

#include <cmath>

#include "spflow/model/instance.hpp"
#include "study/search/climbing/demand_rule.hpp"
#include "study/search/climbing/digraph_objective.hpp"
#include "study/search/climbing/interval_objective.hpp"

namespace spflow::climbing {

/// Only the digraph and the terminals, without names.
[[nodiscard]] Instance structure_of(const FloatInstance& floats);
/// Demands become integers up to `grid`, flows integers, and costs too if they are asked for.
[[nodiscard]] Instance instance_on_grid(const FloatInstance& floats, const Paths& paths, double grid,
                                        bool with_costs, const DemandRule& rule);
/// The same point as that instance has, scaled back. Demands that the rule fixes stay as they are.
[[nodiscard]] Point point_on_grid(const FloatInstance& floats, const Paths& paths, double grid,
                                  bool with_costs, const DemandRule& rule);

/// With each share that this grid would round away raised to one unit. None if there is no such share.
[[nodiscard]] std::optional<FloatInstance> with_slivers_kept(FloatInstance floats, const Paths& paths,
                                                             double grid);

/// Its arcs and commodities keep their order. None if it has too many paths. Without flow, demands split
/// evenly.
[[nodiscard]] std::optional<FloatInstance> to_floats(const Instance& instance);
/// With costs that give each terminal the same price. Only the arcs of the spine whose bits are set are made.
[[nodiscard]] FloatInstance to_floats(const Intervals& intervals,
                                      std::uint64_t spine_arcs = ~std::uint64_t{0});
/// None unless all intervals on this spine share a node.
[[nodiscard]] std::optional<Intervals> intervals_of(const Instance& instance,
                                                    const std::vector<NodeId>& spine);

/// 1, 2, 3, … and then in steps of this factor, up to `finest_grid`.
[[nodiscard]] inline double next_grid(double grid, double factor) {
  return std::max(grid + 1, std::floor(grid * factor));
}
inline constexpr double finest_grid = 1e11;

/// The coarsest of those grids on which the value seems to stay within `precision`.
[[nodiscard]] double coarsest_grid(const FloatInstance& floats, const Paths& paths, Target target,
                                   bool with_costs, const DemandRule& rule, double precision);

struct OnGrid {
  FloatInstance floats;
  double grid;
};

/// On a coarse grid, and without the terminals and the arcs of the spine that the value does not need. The
/// two arcs to each sink come last, the early one first.
[[nodiscard]] OnGrid printable_intervals(Intervals intervals, const DemandRule& rule, double precision);

}  // namespace spflow::climbing
