/// Instances whose demands and totals are whole numbers, with d_max as small as can be found.
#pragma once

#include <functional>

#include "spflow/model/instance.hpp"

namespace spflow::generators {

[[nodiscard]] bool has_whole_numbers(const Instance& instance);
/// Scaled, with its capacities, until the demands and totals are whole and have no common divisor.
[[nodiscard]] Instance in_lowest_whole_numbers(Instance instance);
/// Gives a commodity another demand, with the same shares. The totals are left to the caller.
void set_demand(Instance& instance, CommodityId commodity, const Rational& demand);

struct WholeTrials {
  /// Whether an instance with any numbers has the property that is to be kept.
  std::function<bool(const Instance&)> has_property;
  /// The same for one in whole numbers. If so it is a gain, and only smaller ones are offered from then on.
  std::function<bool(const Instance&)> take;
  /// Only a smaller d_max is of use. None if no instance in whole numbers is known.
  std::optional<Rational> known{};
  /// If there are any, each demand is one of these, which are whole and rise.
  std::vector<Rational> demands{};
  /// It ends after this many trials without a gain.
  std::size_t patience = 0;
};

/// A small grid has few points with the property, and they are seldom the nearest to `start`. So this walks
/// at random among the instances on its paths that have the property, and rounds them as it goes. Requires
/// each commodity's flow, or no flow at all.
void lower_d_max(const Instance& start, WholeTrials trials);

}  // namespace spflow::generators
