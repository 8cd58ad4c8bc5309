/// The climb knows only the ratios of amounts. This gives an instance the scale that the search asks for.
#pragma once

#include "spflow/model/instance.hpp"
#include "study/conjectures/expression.hpp"

namespace spflow::searching {

enum class DemandKind : std::uint8_t { unit, integer, any };

/// The largest number of which all flows are whole multiples.
[[nodiscard]] Rational common_measure(const Instance& instance);

/// With all flows in lowest whole numbers, if the conditions on d_min and d_max allow that. Otherwise at a
/// scale that meets them, if one is found, for which integer demands are rounded. Requires each commodity's
/// flow.
[[nodiscard]] Instance scaled(Instance instance, DemandKind kind, const conjectures::Statement& conditions);

}  // namespace spflow::searching
