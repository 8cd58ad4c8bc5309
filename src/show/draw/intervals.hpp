#pragma once

#include "spflow/model/instance.hpp"

namespace spflow::draw {

/// A terminal of an interval instance, with its two arcs and the positions on the spine at which they start.
struct Interval {
  CommodityId commodity;
  ArcId early, late;
  std::size_t first = 0, last = 0;
};

/// In the order of the commodities. `spine` is what `spine_of` gives.
[[nodiscard]] std::vector<Interval> intervals_along(const Instance& instance,
                                                    const std::vector<NodeId>& spine);

}  // namespace spflow::draw
