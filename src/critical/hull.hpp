/// The least C with x in the convex hull of the routings of measure at most C, by column generation.
#pragma once

#include "critical/routing_search.hpp"

namespace spflow::constants {

/// `search` must use the same measure. `report(bound, columns)` is called in each round with a lower bound on
/// C.
[[nodiscard]] HullValue hull_value(const Instance& instance, RoutingSearch& search, Measure measure,
                                   const std::function<void(const Rational&, std::size_t)>& report);

}  // namespace spflow::constants
