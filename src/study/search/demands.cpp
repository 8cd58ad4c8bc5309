#include "study/search/demands.hpp"

#include <algorithm>

#include "study/generators/whole_numbers.hpp"
#include "study/search/scale.hpp"

namespace spflow::searching {
namespace {

/// Among more integers than this, rounding a demand loses next to nothing.
constexpr int most_integers_listed = 300;
/// Beyond this, single precision cannot tell one unit of flow.
constexpr double most_d_max_annealed = 10'000;

/// As they are, unless a double cannot hold them.
std::vector<double> as_doubles(const std::vector<Rational>& demands) {
  const Rational largest = std::ranges::max(demands);
  const Rational unit = largest > 1e15 || largest < 1e-15 ? largest * ratio(2, 3) : 1;
  std::vector<double> doubles;
  doubles.reserve(demands.size());
  for (const Rational& demand : demands)
    doubles.push_back(std::max((demand / unit).convert_to<double>(), 1e-100));
  return doubles;
}

std::vector<Rational> demands_in(const Instance& instance) {
  std::vector<Rational> demands;
  for (const Commodity& commodity : instance.commodities) demands.push_back(commodity.demand);
  return demands;
}

}  // namespace

SearchDemands::SearchDemands(const Goal& goal)
    : asked_(goal.asked()),
      conditions_(goal.conditions_on_scale()),
      are_integers_(goal.plan().whole_numbers ||
                    !allows(asked_.traits.demands, generators::Demands::fractional)),
      among_(asked_.fixed_demands.among) {
  const FixedDemands& fixed = asked_.fixed_demands;
  if (fixed.is_fixed()) refuse_traits_beside_demands(asked_.traits);
  if (goal.plan().whole_numbers && !std::ranges::all_of(among_, is_integer))
    raise("--whole-numbers needs whole --demands");
  if (!allows(asked_.traits.demands, generators::Demands::integer) &&
      !allows(asked_.traits.demands, generators::Demands::fractional))
    among_ = {1};
  keep_scale_ = fixed.given || !among_.empty();
  if (!keep_scale_ && are_integers_) list_integers_if_few();
  if (!among_.empty()) find_tops();
  if (!fixed.among.empty() && among_.empty()) raise("no demands among {} meet --where", asked_.demands);
  if (!fixed.given && among_.empty()) find_least_ratio();
}

void SearchDemands::list_integers_if_few() {
  const auto may_be_largest = [&](int top) {
    return meets(conditions_, {top, top}) || meets(conditions_, {1, top}) ||
           meets(conditions_, {(top + 1) / 2, top});
  };
  if (may_be_largest(most_integers_listed + 1) || may_be_largest(1'000'000)) return;
  for (int demand = 1; demand <= most_integers_listed; ++demand) among_.emplace_back(demand);
}

void SearchDemands::find_tops() {
  for (std::size_t top = 0; top < among_.size(); ++top) {
    const auto may_be_least = [&](std::size_t at) { return meets(conditions_, {among_[at], among_[top]}); };
    std::size_t lowest = 0;
    while (lowest <= top && !may_be_least(lowest)) ++lowest;
    if (lowest > top) continue;
    std::size_t highest = top;
    while (!may_be_least(highest)) --highest;
    rule_.tops.push_back({top, lowest, highest});
  }
  among_.resize(rule_.tops.empty() ? 0 : rule_.tops.back().at + 1);
  if (among_.empty()) return;
  rule_.among = as_doubles(among_);
  rule_.least = rule_.among.front() / rule_.among.back();
}

/// By bisection, for conditions such as d_min >= d_max / 2.
void SearchDemands::find_least_ratio() {
  const auto is_allowed = [&](const Rational& least) {
    return fractional_demands(conditions_, {least, 1}).has_value();
  };
  Rational low = climbing::least_demand;
  Rational high = 1;
  if (is_allowed(low) || !is_allowed(high)) return;
  for (int round = 0; round < 40; ++round) (is_allowed((low + high) / 2) ? high : low) = (low + high) / 2;
  const Rational plain = nearest_fraction(high, 100'000);
  rule_.least =
      is_allowed(plain) ? plain.convert_to<double>() : std::min(1.0, high.convert_to<double>() + 1e-8);
}

climbing::DemandRule SearchDemands::rule_for(const Instance* graph) const {
  climbing::DemandRule rule = rule_;
  if (asked_.fixed_demands.given) rule.given = as_doubles(demands_in(*graph));
  return rule;
}

std::vector<double> SearchDemands::whole_d_max(const Instance* graph) const {
  std::vector<double> all;
  all.reserve(rule_.tops.size());
  for (const climbing::DemandRule::Top& top : rule_.tops) all.push_back(rule_.among[top.at]);
  if (asked_.fixed_demands.given) {
    all.push_back(max_demand(*graph).convert_to<double>());
  } else if (among_.empty()) {
    for (int top = 1; top <= most_integers_listed; ++top) {
      if (meets(conditions_, {top, top}) || meets(conditions_, {1, top})) all.push_back(top);
    }
  }
  std::erase_if(all, [](double top) { return top > most_d_max_annealed || top != std::round(top); });
  return all;
}

Instance SearchDemands::fixed_as_in(const climbing::Point& point, Instance instance,
                                    const Instance* graph) const {
  std::vector<Rational> demands;
  if (asked_.fixed_demands.given) demands = demands_in(*graph);
  for (const std::size_t at : rule_.positions({point.data(), instance.commodities.size()}))
    demands.push_back(among_[at]);
  if (demands.empty()) return instance;
  for (const CommodityId id : instance.commodities.ids())
    generators::set_demand(instance, id, demands[id.value]);
  instance.totals = totals_of(instance.graph, instance.multiflow);
  return instance;
}

Instance SearchDemands::at_its_scale(Instance instance) const {
  if (keep_scale_) return instance;
  return scaled(std::move(instance), are_integers_ ? DemandKind::integer : DemandKind::any, conditions_);
}

}  // namespace spflow::searching
