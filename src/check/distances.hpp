/// The checker's own shortest paths, on any digraph and with lengths of any sign (Johnson's method).
#pragma once

#include "check/common.hpp"

namespace spflow::checking {

/// Σ d_i · dist(s_i, t_i); none if some cycle is negative. Requires a path for each commodity.
[[nodiscard]] std::optional<Rational> shortest_routing_cost(const Instance& instance, ArcValues lengths);

}  // namespace spflow::checking
