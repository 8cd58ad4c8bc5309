#pragma once

#include <string>

namespace spflow {

/// All instances within these bounds, with integer demands.
struct Box {
  std::size_t max_arcs = 4;
  std::size_t max_commodities = 2;
  std::size_t max_demand = 2;
  /// A commodity's shares on all arcs are multiples of 1/g, for some g up to this.
  std::size_t grid = 3;
  /// `verify` sets these two by what the claims read. The second adds instances without flow, with every
  /// capacity from 0 to `max_demand`.
  bool with_flows = true;
  bool with_capacities = false;

  [[nodiscard]] std::string describe() const;
};

}  // namespace spflow
