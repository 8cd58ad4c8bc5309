/// The Carathéodory step of Section 5.3.
#pragma once

#include <vector>

#include "spflow/model/rational.hpp"

namespace spflow::paper {

/// New non-negative weights with the same sum and the same weighted sum of the 0/1 points, positive only on
/// affinely independent points. `coordinates[c][j]` is coordinate c of point j.
/// The entries that it writes are added to `steps`.
[[nodiscard]] std::vector<Rational> reduce_support(std::vector<std::vector<bool>> coordinates,
                                                   std::vector<Rational> weights,
                                                   std::uint64_t* steps = nullptr);

}  // namespace spflow::paper
