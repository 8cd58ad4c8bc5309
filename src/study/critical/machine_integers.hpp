/// When the search may leave GMP for machine integers, which are several times faster.
#pragma once

#include <cstdint>

#include "spflow/model/rational.hpp"

namespace spflow::critical_values {

using MachineInteger = std::int64_t;

/// No load or room is above the total size, and no regret or bound above the budget plus 1. The search adds
/// at most two of these.
[[nodiscard]] inline bool machine_integers_suffice(const Integer& total_size, const Integer& budget) {
  constexpr MachineInteger ceiling = MachineInteger{1} << 61U;
  return total_size < ceiling && budget < ceiling;
}

template <class Number>
[[nodiscard]] Number narrowed(const Integer& value) {
  return static_cast<Number>(value);
}

}  // namespace spflow::critical_values
