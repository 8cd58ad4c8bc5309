/// The least C with x in the convex hull of the routings of measure at most C, by column generation.
#pragma once

#include "study/critical/routing_search.hpp"

namespace spflow::critical_values {

/// `first_costs` are a guess at the separator, and may be empty. `raised` hears of each lower bound on C.
[[nodiscard]] HullValue hull_value(const ScaledInstance& scaled, RoutingSearch& search,
                                   WholeCosts first_costs, Meter& meter,
                                   const std::function<void(const Integer&)>& raised);

}  // namespace spflow::critical_values
