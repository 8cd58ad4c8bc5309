#include "critical/routing_search.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace spflow::constants {
namespace {

__extension__ using Wide = __int128;

/// The factor that makes all totals and demands integers.
Integer common_denominator(const Instance& instance) {
  Integer scale = 1;
  for (const Rational& total : instance.totals) scale = lcm(scale, denominator(total));
  for (const Commodity& commodity : instance.commodities) scale = lcm(scale, denominator(commodity.demand));
  return scale;
}

template <class Number>
Number scaled(const Rational& value, const Integer& scale) {
  Integer whole = numerator(round_down(value * Rational(scale)));
  if constexpr (std::is_same_v<Number, Integer>) {
    return whole;
  } else {
    const Integer size = abs(whole);
    const Wide magnitude = (Wide{Integer(size >> 62U).convert_to<std::int64_t>()} << 62U) +
                           Integer(size % (Integer(1) << 62U)).convert_to<std::int64_t>();
    return whole < 0 ? -magnitude : magnitude;
  }
}

/// Each arc has a gauge for y − x, counting the commodities placed on it so far, and for deviation another
/// for x − y, counting all that could still come. Gauges only rise as commodities are placed, so the highest
/// one bounds the measure from below, and equals it at the end.
template <class Number>
class Search final : public RoutingSearch {
 public:
  Search(const Instance& instance, const PathChoices& choices, Measure measure, Integer scale,
         std::function<void(std::uint64_t)> heartbeat)
      : instance_(instance), choices_(choices), scale_(std::move(scale)), heartbeat_(std::move(heartbeat)) {
    for (const Rational& total : instance.totals) gauges_.push_back(-scaled<Number>(total, scale_));
    if (measure == Measure::deviation) {
      for (const Rational& total : instance.totals) gauges_.push_back(scaled<Number>(total, scale_));
    }
    for (const CommodityId id : choices.ids()) add_level(id, measure);
    floor_ = std::ranges::max(gauges_);
    std::ranges::stable_sort(levels_, std::greater(), &Level::demand);
  }

  std::optional<Routing> least_measure(const ArcValues& costs) override {
    std::optional<Routing> best;
    limit_.reset();
    run(costs, [&](const Number& measure, const Integer&) {
      best = current_routing();
      limit_ = measure - 1;
    });
    return best;
  }

  std::vector<Routing> cheapest_within(const ArcValues& costs, const Rational& limit,
                                       std::size_t count) override {
    std::multimap<Integer, Routing> best;
    limit_ = scaled<Number>(limit * max_demand(instance_), scale_);
    run(costs, [&](const Number&, const Integer& cost) {
      best.emplace(cost, current_routing());
      if (best.size() > count) best.erase(std::prev(best.end()));
      if (best.size() == count) budget_ = best.rbegin()->first - 1;
    });
    std::vector<Routing> routings;
    routings.reserve(best.size());
    for (auto& [cost, routing] : best) routings.push_back(std::move(routing));
    return routings;
  }

 private:
  struct Branch {
    const Path* path;
    std::vector<std::uint32_t> gauges;
    Integer regret;  ///< its cost above the commodity's cheapest path
  };

  /// A commodity with at least two paths. There are fewer than 64, so the search may recurse on them.
  struct Level {
    CommodityId commodity;
    Number demand;
    std::vector<Branch> branches;
    const Path* chosen = nullptr;
    Integer cost{};
  };

  using Found = std::function<void(const Number& measure, const Integer& cost)>;

  void add_level(CommodityId id, Measure measure) {
    const std::vector<Path>& paths = choices_[id];
    const auto arc_count = static_cast<std::uint32_t>(instance_.graph.arcs.size());
    Level level{id, scaled<Number>(instance_.commodities[id].demand, scale_), {}};
    std::map<ArcId, std::size_t> uses;
    for (const Path& path : paths) {
      for (const ArcId arc : path) ++uses[arc];
    }
    for (const auto& [arc, count] : uses) {
      if (count == paths.size()) gauges_[arc.value] += level.demand;
      if (measure == Measure::deviation) gauges_[arc_count + arc.value] -= level.demand;
    }
    std::erase_if(uses, [&](const auto& entry) { return entry.second == paths.size(); });
    if (paths.size() == 1) return;
    for (const Path& path : paths) {
      Branch& branch = level.branches.emplace_back(Branch{&path, {}, {}});
      for (const auto& entry : uses) {
        if (std::ranges::find(path, entry.first) != path.end()) {
          branch.gauges.push_back(entry.first.value);
        } else if (measure == Measure::deviation) {
          branch.gauges.push_back(arc_count + entry.first.value);
        }
      }
    }
    levels_.push_back(std::move(level));
  }

  /// Sets the regrets, and the budget for their sum.
  void price(const ArcValues& costs) {
    Integer cost_scale = 1;
    for (const Rational& cost : costs) cost_scale = lcm(cost_scale, denominator(cost));
    Table<ArcId, Integer> whole(instance_.graph.arcs.size());
    budget_ = 0;
    for (const ArcId arc : costs.ids()) {
      whole[arc] = scaled<Integer>(costs[arc], cost_scale);
      budget_ += whole[arc] * scaled<Integer>(instance_.totals[arc], scale_);
    }
    const auto cost_along = [&](CommodityId id, const Path& path) {
      Integer sum;
      for (const ArcId arc : path) sum += whole[arc];
      return sum * scaled<Integer>(instance_.commodities[id].demand, scale_);
    };
    for (const CommodityId id : choices_.ids()) {
      if (choices_[id].size() == 1) budget_ -= cost_along(id, choices_[id].front());
    }
    for (Level& level : levels_) {
      for (Branch& branch : level.branches) branch.regret = cost_along(level.commodity, *branch.path);
      std::ranges::stable_sort(level.branches, {}, &Branch::regret);
      const Integer cheapest = level.branches.front().regret;
      for (Branch& branch : level.branches) branch.regret -= cheapest;
      budget_ -= cheapest;
    }
  }

  void run(const ArcValues& costs, const Found& found) {
    price(costs);
    if (budget_ >= 0 && allowed(floor_)) descend(0, floor_, Integer(), found);
  }

  [[nodiscard]] bool allowed(const Number& measure) const { return !limit_ || measure <= *limit_; }

  void descend(std::size_t depth, const Number& measure, const Integer& cost, const Found& found) {
    if (depth == levels_.size()) {
      found(measure, cost);
      return;
    }
    if (++visited_ % (1U << 20U) == 0 && heartbeat_) heartbeat_(visited_);
    Level& level = levels_[depth];
    for (const Branch& branch : level.branches) {
      mpz_add(level.cost.backend().data(), cost.backend().data(), branch.regret.backend().data());
      if (level.cost > budget_ || !allowed(measure)) return;
      Number highest = measure;
      for (const std::uint32_t gauge : branch.gauges) {
        gauges_[gauge] += level.demand;
        if (gauges_[gauge] > highest) highest = gauges_[gauge];
      }
      level.chosen = branch.path;
      if (allowed(highest)) descend(depth + 1, highest, level.cost, found);
      for (const std::uint32_t gauge : branch.gauges) gauges_[gauge] -= level.demand;
    }
  }

  [[nodiscard]] Routing current_routing() const {
    Routing routing;
    for (const std::vector<Path>& paths : choices_) routing.add(paths.front());
    for (const Level& level : levels_) routing[level.commodity] = *level.chosen;
    return routing;
  }

  const Instance& instance_;
  const PathChoices& choices_;
  Integer scale_;
  std::function<void(std::uint64_t)> heartbeat_;
  std::vector<Number> gauges_;
  std::vector<Level> levels_;
  Number floor_{};
  std::optional<Number> limit_;
  Integer budget_;
  std::uint64_t visited_ = 0;
};

}  // namespace

std::unique_ptr<RoutingSearch> make_search(const Instance& instance, const PathChoices& choices,
                                           Measure measure, std::function<void(std::uint64_t)> heartbeat) {
  Integer scale = common_denominator(instance);
  // No gauge exceeds the largest total plus all demand, so below this bound machine integers are exact.
  Rational largest = *std::max_element(instance.totals.begin(), instance.totals.end());
  for (const Commodity& commodity : instance.commodities) largest += commodity.demand;
  if (scaled<Integer>(largest, scale) < (Integer(1) << 120U)) {
    return std::make_unique<Search<Wide>>(instance, choices, measure, std::move(scale), std::move(heartbeat));
  }
  return std::make_unique<Search<Integer>>(instance, choices, measure, std::move(scale),
                                           std::move(heartbeat));
}

Rational measure_of(const Instance& instance, const Routing& routing, Measure measure) {
  ArcValues excess = totals_of(instance, routing);
  for (const ArcId arc : excess.ids()) {
    excess[arc] -= instance.totals[arc];
    if (measure == Measure::deviation) excess[arc] = abs(excess[arc]);
  }
  return *std::max_element(excess.begin(), excess.end()) / max_demand(instance);
}

}  // namespace spflow::constants
