/// The checker's own shortest paths, on any digraph and with lengths of any sign (Johnson's method).
#pragma once

#include "core/check/common.hpp"

namespace spflow::checking {

struct ShortestRouting {
  std::optional<Rational> cost;  ///< Σ d_i · dist(s_i, t_i); none if some cycle is negative
  std::size_t steps = 0;         ///< the work of finding potentials: how often a node's arcs were scanned
};

/// Requires a path for each commodity.
[[nodiscard]] ShortestRouting shortest_routing(const Instance& instance, ArcValues lengths);

}  // namespace spflow::checking
