/// What a partial routing must remember at each fork, when the commodities are placed in a given order.
#pragma once

#include "study/critical/orders.hpp"

namespace spflow::critical_values {

/// The rows that may have risen before a fork, and can still rise after it. Rows that will always rise
/// together from here on form a group, in which only the one with the least room matters.
struct Frontier {
  struct Group {
    std::uint32_t end;  ///< of its rows
    Integer most;       ///< it can rise no further, so any room beyond this counts as equal
  };
  std::vector<Row> rows;
  std::vector<Group> groups;
};

struct Frontiers {
  Frontiers(const Packing& packing, const Order& order, Meter& meter);

  Reservation memory;
  /// By item and fork.
  std::vector<std::vector<Frontier>> at;
  /// For each row, the first position in the order at which it can rise.
  std::vector<std::uint32_t> first_use;
};

}  // namespace spflow::critical_values
