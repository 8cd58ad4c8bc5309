/// All simple paths of each commodity, derived from the arcs alone.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "spflow/model/instance.hpp"

namespace spflow::constants {

using PathChoices = Table<CommodityId, std::vector<Path>>;

/// The number of routings, or none if it exceeds `limit`. Without cycles no path is listed to find out.
/// Throws InputError if a commodity has no path.
[[nodiscard]] std::optional<std::uint64_t> count_routings(const Instance& instance, std::uint64_t limit);

[[nodiscard]] PathChoices simple_paths(const Instance& instance);

}  // namespace spflow::constants
