#include "study/generators/whole_numbers.hpp"

#include <algorithm>

#include "study/generators/path_instance.hpp"

namespace spflow::generators {
namespace {

class Rounder {
 public:
  Rounder(const Instance& start, WholeTrials trials)
      : trials_(std::move(trials)),
        here_(start),
        unit_(max_demand(start)),
        limit_(round_up(trials_.known.value_or(max_demand(in_lowest_whole_numbers(start)) + 1))),
        only_user_(start.graph.arcs.size()) {
    Table<ArcId, std::size_t> users(start.graph.arcs.size());
    for (const CommodityId id : start.multiflow.ids()) {
      for (const ArcFlow& entry : start.multiflow[id])
        only_user_[entry.arc] = ++users[entry.arc] == 1 ? id : CommodityId();
    }
  }

  void run() && {
    // Without a gain this is a number of trials that grows with the logarithm of d_max.
    for (Rational d_max = 1; d_max < limit_; d_max += round_up(d_max * d_max / (d_max + 2'000)))
      try_grid(d_max, false);
    for (stale_ = 0; stale_ < trials_.patience && limit_ > 1; stale_ += 2) {
      walk();
      const Rational fall = fraction() * fraction();
      try_grid(limit_ - 1 - round_down(fall * (limit_ - 1) / (random_.one_in(4) ? 1 : 3)), true);
    }
  }

 private:
  /// From 0 to below 1.
  Rational fraction() { return ratio(random_.below(1'024), 1'024); }

  /// An arc that one commodity has to itself keeps what it costs that commodity as a whole.
  void change_demand(PathInstance& edited, CommodityId id, const Rational& demand) const {
    Rational& own = edited.instance.commodities[id].demand;
    for (const ArcId arc : edited.instance.costs.ids()) {
      if (only_user_[arc] == id) edited.instance.costs[arc] *= own / demand;
    }
    own = demand;
  }

  void walk() {
    PathInstance next = here_;
    const Rational reach = unit_ / Rational(Integer(4) << random_.below(random_.one_in(4) ? 16 : 7));
    const std::size_t rarity = random_.one_in(2) ? 1 : next.paths.size();
    for (const CommodityId id : next.paths.ids()) {
      if (!random_.one_in(rarity)) continue;
      const auto moved = [&](const Rational& amount) {
        return std::max<Rational>(amount + (reach * (fraction() - ratio(1, 2))), 0);
      };
      const Rational demand = std::min(moved(next.instance.commodities[id].demand), unit_);
      if (trials_.demands.empty() && demand > 0) change_demand(next, id, demand);
      for (PathFlow& path : next.paths[id]) path.amount = moved(path.amount);
      if (next.has_flow && std::ranges::max(next.paths[id], {}, &PathFlow::amount).amount == 0) return;
    }
    const std::optional<Instance> instance = finished(next);
    if (instance && trials_.has_property(*instance)) here_ = std::move(next);
  }

  Rational whole_demand(const Rational& wanted, const Rational& offset) const {
    if (trials_.demands.empty()) return std::max<Rational>(1, round_down(wanted + offset));
    return std::ranges::min(trials_.demands, {},
                            [&](const Rational& demand) { return abs(demand - wanted); });
  }

  void try_grid(const Rational& d_max, bool at_random) {
    const auto offset = [&] { return at_random ? (fraction() + fraction()) / 2 : ratio(1, 2); };
    PathInstance whole = here_;
    scale(whole, d_max / max_demand(whole.instance));
    for (const CommodityId id : whole.paths.ids()) {
      const Rational demand = whole_demand(whole.instance.commodities[id].demand, offset());
      change_demand(whole, id, demand);
      Rational all;
      for (const PathFlow& path : whole.paths[id]) all += path.amount;
      // Rounding the running sum keeps the demand.
      Rational sum = offset();
      for (PathFlow& path : whole.paths[id]) {
        const Rational before = round_down(sum);
        path.amount = round_down(sum += path.amount * demand / all) - before;
      }
    }
    for (std::optional<Rational>& capacity : whole.instance.capacities) {
      if (capacity) capacity = round_down(*capacity + offset());
    }
    const std::optional<Instance> instance = finished(whole);
    if (!instance || max_demand(*instance) >= limit_ || !trials_.take(*instance)) return;
    limit_ = max_demand(*instance);
    stale_ = 0;
  }

  static std::optional<Instance> finished(PathInstance edited) {
    for (std::vector<PathFlow>& paths : edited.paths)
      std::erase_if(paths, [](const PathFlow& path) { return path.amount.is_zero(); });
    return edited.finish();
  }

  WholeTrials trials_;
  PathInstance here_;
  Rational unit_;   ///< no demand of the walk exceeds it
  Rational limit_;  ///< the least d_max that is of no use
  Table<ArcId, CommodityId> only_user_;
  PortableRandom random_{1, 0};
  std::size_t stale_ = 0;
};

}  // namespace

bool has_whole_numbers(const Instance& instance) {
  return std::ranges::all_of(instance.commodities, is_integer, &Commodity::demand) &&
         std::ranges::all_of(instance.totals, is_integer);
}

void set_demand(Instance& instance, CommodityId commodity, const Rational& demand) {
  const Rational factor = demand / std::exchange(instance.commodities[commodity].demand, demand);
  if (instance.multiflow.empty()) return;
  for (ArcFlow& entry : instance.multiflow[commodity]) entry.amount *= factor;
}

Instance in_lowest_whole_numbers(Instance instance) {
  Integer top;
  Integer bottom = 1;
  const auto include = [&](const Rational& number) {
    top = gcd(top, numerator(number));
    bottom = lcm(bottom, denominator(number));
  };
  for (const Commodity& commodity : instance.commodities) include(commodity.demand);
  std::ranges::for_each(instance.totals, include);
  const Rational factor = ratio(bottom, top);
  for (const CommodityId id : instance.commodities.ids())
    set_demand(instance, id, instance.commodities[id].demand * factor);
  for (Rational& total : instance.totals) total *= factor;
  for (std::optional<Rational>& capacity : instance.capacities) {
    if (capacity) *capacity *= factor;
  }
  return instance;
}

void lower_d_max(const Instance& start, WholeTrials trials) { Rounder(start, std::move(trials)).run(); }

}  // namespace spflow::generators
