/// A question in whole numbers, which knows nothing of flows: is there a walk through an acyclic digraph that
/// stays within a budget, and within the room of each of several rows?
#pragma once

#include <optional>
#include <vector>

#include "core/model/meter.hpp"

namespace spflow::checking {

template <class Number>
struct WalkQuestion {
  struct Load {
    std::size_t row;
    Number amount;  ///< of any sign
  };

  struct Move {
    std::size_t next;  ///< an earlier fork
    Number cost;       ///< at least 0, and 0 for some move of each fork
    std::vector<Load> loads;
  };

  /// The moves out of each fork. A walk goes from the last fork to fork 0, which alone has none.
  std::vector<std::vector<Move>> forks;
  /// A walk's loads on a row may add up to this.
  std::vector<Number> room;
  Number budget;
};

/// The number of the move taken at each fork on the way.
using Walk = std::vector<std::size_t>;

/// `buckets`, which is at least 1, trades the size of a table against the length of the search.
[[nodiscard]] std::optional<Walk> find_walk(const WalkQuestion<Integer>& question, std::size_t buckets,
                                            Meter& meter);

}  // namespace spflow::checking
