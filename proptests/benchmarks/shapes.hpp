/// The instances that the benchmarks run on. docs/benchmarks.md describes them.
#pragma once

#include <string_view>

#include "spflow/model/instance.hpp"

namespace spflow::benchmarks {

/// Totals only. `shape` is random, chain, bundle or ladder.
[[nodiscard]] Instance flow_instance(std::string_view shape, std::size_t arcs);

/// The worst case for coefficients: each level has a prime demand, and cuts it where the level above was cut.
[[nodiscard]] Instance coprime_ladder(std::size_t depth);

/// Feasible, with capacities and costs and 50 commodities. `shape` is a shape of `--family`.
[[nodiscard]] Instance capacity_instance(std::string_view shape, std::size_t arcs);

/// The arc-commodity LP in the LP file format. Requires integer data.
[[nodiscard]] std::string to_lp(const Instance& instance);

}  // namespace spflow::benchmarks
