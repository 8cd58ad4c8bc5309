#pragma once

#include <string>
#include <vector>

#include "spflow/model/rational.hpp"

namespace spflow {

/// All instances within these bounds.
struct Box {
  std::size_t max_arcs = 4;
  std::size_t max_commodities = 2;
  std::size_t max_demand = 2;  ///< the demands are the integers up to this
  /// A commodity's shares on all arcs are multiples of 1/g, for some g up to this.
  std::size_t grid = 3;
  /// `verify` sets these two by what the claims read. The second adds instances without flow, with every
  /// capacity from 0 to `max_demand`.
  bool with_flows = true;
  bool with_capacities = false;
  /// If there are any, these are the demands, and `max_demand` bounds only the capacities.
  std::vector<Rational> demands{};

  [[nodiscard]] std::string describe() const;
};

}  // namespace spflow
