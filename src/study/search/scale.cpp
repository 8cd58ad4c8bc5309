#include "study/search/scale.hpp"

#include <algorithm>
#include <ranges>
#include <set>

#include "study/generators/whole_numbers.hpp"

namespace spflow::searching {
namespace {

using conjectures::Quantity;
using conjectures::Relation;
using conjectures::Statement;
using DemandList = std::vector<Rational>;

template <class Numbers>
Rational measure_of(const Numbers& numbers) {
  Integer top;
  Integer bottom = 1;
  for (const Rational& number : numbers) {
    top = gcd(top, numerator(number));
    bottom = lcm(bottom, denominator(number));
  }
  return ratio(top, bottom);
}

DemandList times(DemandList demands, const Rational& factor) {
  for (Rational& demand : demands) demand *= factor;
  return demands;
}

/// Its two sides.
std::optional<std::pair<Rational, Rational>> sides_for(const Relation& relation, const DemandList& demands) {
  const auto lookup = [&](const Quantity& quantity) {
    return std::optional(quantity == Quantity::d_max ? std::ranges::max(demands) : std::ranges::min(demands));
  };
  const std::optional<Rational> left = relation.left.evaluate(lookup);
  const std::optional<Rational> right = relation.right.evaluate(lookup);
  return left && right ? std::optional(std::pair(*left, *right)) : std::nullopt;
}

/// Values for d_max at, beside and between those at which a linear condition turns. `shape` has d_max = 1.
std::set<Rational> scales_to_try(const Statement& conditions, const DemandList& shape) {
  std::set<Rational> turns;
  for (const Relation& relation : conditions) {
    const auto one = sides_for(relation, shape);
    const auto two = sides_for(relation, times(shape, 2));
    const Rational slope = one && two ? (two->first - two->second) - (one->first - one->second) : 0;
    if (slope != 0) turns.insert(1 - ((one->first - one->second) / slope));
  }
  std::set<Rational> scales{1};
  for (const Rational& turn : turns) {
    scales.insert({turn, turn / 2, round_up(turn) - 1, round_down(turn) + 1});
    for (const Rational& other : turns) scales.insert((turn + other) / 2);
  }
  scales.erase(scales.begin(), scales.upper_bound(0));
  return scales;
}

std::optional<DemandList> integer_demands(const Statement& conditions, const DemandList& shape) {
  DemandList lowest = times(shape, 1 / measure_of(shape));
  if (meets(conditions, lowest)) return lowest;
  const std::set<Rational> scales = scales_to_try(conditions, shape);
  for (const Rational& scale : scales) {
    DemandList demands = times(lowest, round_up(scale / std::ranges::max(lowest)));
    if (meets(conditions, demands)) return demands;
  }
  // The largest scale rounds least.
  for (const Rational& scale : std::views::reverse(scales)) {
    DemandList demands = times(shape, scale);
    for (Rational& demand : demands) demand = std::max<Rational>(1, round_down(demand + ratio(1, 2)));
    if (meets(conditions, demands)) return demands;
  }
  return std::nullopt;
}

}  // namespace

bool meets(const Statement& conditions, const DemandList& demands) {
  return std::ranges::all_of(conditions, [&](const Relation& relation) {
    const auto sides = sides_for(relation, demands);
    return sides && relation.holds(sides->first, sides->second);
  });
}

std::optional<DemandList> fractional_demands(const Statement& conditions, const DemandList& shape) {
  if (meets(conditions, shape)) return shape;
  for (const Rational& scale : scales_to_try(conditions, shape)) {
    if (DemandList demands = times(shape, scale); meets(conditions, demands)) return demands;
  }
  return std::nullopt;
}

Rational common_measure(const Instance& instance) {
  std::vector<Rational> amounts;
  for (const std::vector<ArcFlow>& flow : instance.multiflow) {
    for (const ArcFlow& entry : flow) amounts.push_back(entry.amount);
  }
  return measure_of(amounts);
}

Instance scaled(Instance instance, DemandKind kind, const Statement& conditions) {
  DemandList given;
  for (const Commodity& commodity : instance.commodities) given.push_back(commodity.demand);
  const DemandList shape = times(given, 1 / std::ranges::max(given));
  DemandList demands = times(given, 1 / common_measure(instance));
  if (!meets(conditions, demands))
    demands =
        (kind == DemandKind::any ? fractional_demands : integer_demands)(conditions, shape).value_or(demands);
  for (const CommodityId id : instance.commodities.ids())
    generators::set_demand(instance, id, demands[id.value]);
  instance.totals = totals_of(instance.graph, instance.multiflow);
  return instance;
}

}  // namespace spflow::searching
