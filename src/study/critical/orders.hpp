/// Orders in which to place the commodities. They change the time of a search, and never its result.
#pragma once

#include "study/critical/packing.hpp"

namespace spflow::critical_values {

/// Positions in `Packing::items`.
using Order = std::vector<std::uint32_t>;

/// Large demands first, which makes rows fill early.
[[nodiscard]] Order by_demand(const Packing& packing);

/// Up to two orders in which few rows are shared between placed and unplaced commodities at any time, so that
/// many partial routings can be merged.
[[nodiscard]] std::vector<Order> narrow_orders(const Packing& packing, Meter& meter);

}  // namespace spflow::critical_values
