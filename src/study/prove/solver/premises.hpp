/// What a case may assume: its side of each split, and the floor under the demands.
#pragma once

#include "study/prove/solver/problem.hpp"

namespace spflow::solver {

/// The largest denominator of a floor's ratio. It keeps the forms within what the LP can resolve.
inline constexpr std::int64_t finest_floor = 1'000'000;

/// They depend on the problem alone, so all jobs and shards agree on the cases.
[[nodiscard]] std::vector<Form> splits_of(const Problem& problem);

[[nodiscard]] std::vector<Inequality> sides_of(const std::vector<Form>& splits, std::size_t case_index);

/// With `closed`, the floor itself is allowed, which adds only limits of instances.
[[nodiscard]] std::vector<Inequality> floors_of(const Problem& problem, const DemandFloor& floor,
                                                bool closed);

}  // namespace spflow::solver
