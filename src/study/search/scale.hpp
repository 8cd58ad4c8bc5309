/// The climb knows only the ratios of amounts. This gives an instance the scale that the search asks for.
#pragma once

#include "spflow/model/instance.hpp"
#include "study/conjectures/expression.hpp"

namespace spflow::searching {

enum class DemandKind : std::uint8_t { integer, any };

/// The conditions speak of d_min and d_max alone.
[[nodiscard]] bool meets(const conjectures::Statement& conditions, const std::vector<Rational>& demands);
/// Demands in the ratios of `shape`, whose largest is 1, that meet them. None if no such scale is found.
[[nodiscard]] std::optional<std::vector<Rational>> fractional_demands(
    const conjectures::Statement& conditions, const std::vector<Rational>& shape);

/// The largest number of which all flows are whole multiples.
[[nodiscard]] Rational common_measure(const Instance& instance);

/// With all flows in lowest whole numbers, if the conditions on d_min and d_max allow that. Otherwise at a
/// scale that meets them, if one is found, for which integer demands are rounded. Requires each commodity's
/// flow.
[[nodiscard]] Instance scaled(Instance instance, DemandKind kind, const conjectures::Statement& conditions);

}  // namespace spflow::searching
