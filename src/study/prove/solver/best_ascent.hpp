/// From a point to an exact local maximum of `best_deviation` or `best_overload`.
#pragma once

#include "study/prove/solver/problem.hpp"

namespace spflow::solver {

/// By path. Some demands may be 0.
using Flows = std::vector<Rational>;

[[nodiscard]] std::vector<Rational> demands_of(const Problem& problem, const Flows& flows);

/// The least measure of a routing, over the largest demand.
[[nodiscard]] Rational best_value(const Problem& problem, const Flows& flows);

/// Takes each routing's largest row, raises the least of them by an LP, and repeats. None if rounding
/// misleads the LP.
[[nodiscard]] std::optional<Flows> highest_vertex(const Problem& problem, std::span<const double> start,
                                                  const DemandFloor& floor);

/// Whether no flow is negative, and the demands are positive and meet the floor.
[[nodiscard]] bool is_instance(const Problem& problem, const Flows& flows, const DemandFloor& floor);

}  // namespace spflow::solver
