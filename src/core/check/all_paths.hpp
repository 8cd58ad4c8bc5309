/// The checker's own account of a commodity's simple paths, made without the code that found the constants.
#pragma once

#include "core/check/common.hpp"
#include "core/model/meter.hpp"

namespace spflow::checking {

/// An acyclic digraph of *places*, whose walks from the last place to place 0 spell each simple path once.
struct AllPaths {
  struct Way {
    ArcId arc;
    std::size_t next;  ///< an earlier place
  };

  /// The ways out of each place. Place 0 is the sink.
  std::vector<std::vector<Way>> places;
  /// The number of walks from each place.
  std::vector<Integer> counts;

  /// Goes on from `place` for as long as there is only one way. Appends the arcs, and returns where it stops.
  std::size_t follow(std::size_t place, Path& arcs) const;
};

/// Throws InputError if a commodity has no path.
[[nodiscard]] Table<CommodityId, AllPaths> all_paths(const Instance& instance, Meter& meter,
                                                     Reservation& memory);

}  // namespace spflow::checking
