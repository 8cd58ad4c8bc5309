/// The arc-commodity linear program. It knows nothing of series-parallel digraphs, which makes it the
/// independent method that `solve` and the engines are compared with. Meant for small instances: both
/// functions throw LimitError at a limit.
#pragma once

#include <optional>

#include "spflow/model/instance.hpp"
#include "spflow/model/limits.hpp"

namespace spflow::critical_values {

/// The least cost of a multiflow within the capacities; none if there is none. Requires an acyclic digraph.
[[nodiscard]] std::optional<Rational> cheapest_cost_by_lp(const Instance& instance, const WorkLimits& limits);

/// A multiflow with exactly the instance's totals, if there is one. In an undirected graph it must lie on
/// simple paths, and LimitError is thrown if there are thousands of those.
[[nodiscard]] std::optional<Multiflow> multiflow_by_lp(const Instance& instance, const WorkLimits& limits);

}  // namespace spflow::critical_values
