/// From a point to an exact local maximum of a `best` value.
#pragma once

#include "study/prove/solver/problem.hpp"

namespace spflow::solver {

[[nodiscard]] std::vector<Rational> demands_of(const Problem& problem, const Flows& flows);

/// The least measure of a routing, over the largest demand.
[[nodiscard]] Rational best_value(const Problem& problem, const Flows& flows);
/// The same among these routings.
[[nodiscard]] Rational least_measure(const Problem& problem, const Flows& flows,
                                     const std::vector<std::uint32_t>& routings);

/// Takes each routing's largest row, raises the least of them by an LP, and repeats. None if rounding
/// misleads the LP.
[[nodiscard]] std::optional<Flows> highest_vertex(const Problem& problem, std::span<const double> start,
                                                  const DemandFloor& floor);
/// The same for these routings alone, among the points that meet some weak inequalities.
[[nodiscard]] std::optional<Flows> highest_vertex(const Problem& problem, std::span<const double> start,
                                                  const std::vector<std::uint32_t>& routings,
                                                  const std::vector<Inequality>& limits);

/// Whether no flow is negative, and the demands are positive and meet the floor.
[[nodiscard]] bool is_instance(const Problem& problem, const Flows& flows, const DemandFloor& floor);

}  // namespace spflow::solver
