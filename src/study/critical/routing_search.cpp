#include "study/critical/routing_search.hpp"

#include <algorithm>
#include <set>

namespace spflow::critical_values {
namespace {

constexpr std::size_t routings_per_answer = 8;
/// How long to look for cheaper routings once there is one.
constexpr std::uint64_t patience = 10'000;

}  // namespace

/// No rule picks the best order for every instance, and the wrong one can take exponentially longer. So
/// searches in several orders take turns and share what they find, until one is through. That one has a head
/// start on the next question.
class RoutingSearch::Race {
 public:
  Race(RoutingSearch& owner, Prices prices, std::vector<Integer> capacities)
      : owner_(owner),
        prices_(std::move(prices)),
        capacities_(std::move(capacities)),
        budget_(prices_.budget),
        current_(owner.favourite_),
        until_(owner.head_start_) {}

  /// The search that has found the next routing. Null if there is none, or after `deadline` steps in all.
  const DepthFirst* next(std::uint64_t deadline = no_limit) {
    while (budget_ >= 0 && steps_ < deadline) {
      DepthFirst& search = current_search();
      const std::uint64_t before = search.steps();
      const DepthFirst::Stop stop = search.advance(before + std::min(until_ - before, deadline - steps_));
      steps_ += search.steps() - before;
      if (stop == DepthFirst::Stop::found) return &search;
      if (stop == DepthFirst::Stop::exhausted) {
        owner_.favourite_ = current_;
        owner_.head_start_ = std::max(owner_.head_start_, 4 * search.steps());
        break;
      }
      if (search.steps() >= until_) pass_turn();
    }
    return nullptr;
  }

  [[nodiscard]] std::uint64_t steps() const { return steps_; }

  void lower_capacities(std::vector<Integer> capacities) {
    capacities_ = std::move(capacities);
    for (const auto& search : searches_) {
      if (search) search->lower_capacities(capacities_);
    }
  }

  void lower_budget(Integer budget) {
    budget_ = std::move(budget);
    for (const auto& search : searches_) {
      if (search) search->lower_budget(budget_);
    }
  }

 private:
  DepthFirst& current_search() {
    searches_.resize(owner_.schedules_.size());
    std::unique_ptr<DepthFirst>& search = searches_[current_];
    if (!search) {
      search = DepthFirst::make(owner_.packing_, owner_.schedules_[current_], prices_, capacities_,
                                owner_.tuning_, owner_.meter_);
      search->lower_budget(budget_);
    }
    return *search;
  }

  void pass_turn() {
    std::deque<Schedule>& schedules = owner_.schedules_;
    if (!std::exchange(owner_.has_all_schedules_, true)) {
      for (Order& order : narrow_orders(owner_.packing_, owner_.meter_)) {
        if (std::ranges::find(schedules, order, &Schedule::order) == schedules.end())
          schedules.push_back({std::move(order)});
      }
    }
    current_ = (current_ + 1) % schedules.size();
    until_ = current_search().steps() + std::max(owner_.tuning_.steps_per_turn, steps_ / 64);
  }

  RoutingSearch& owner_;
  Prices prices_;
  std::vector<Integer> capacities_;
  Integer budget_;
  std::vector<std::unique_ptr<DepthFirst>> searches_;
  std::size_t current_;
  std::uint64_t until_;
  std::uint64_t steps_ = 0;
};

RoutingSearch::RoutingSearch(const ScaledInstance& scaled, const Value& measure, Meter& meter,
                             const Tuning& tuning)
    : scaled_(scaled),
      meter_(meter),
      tuning_(tuning),
      packing_(scaled, measure, meter),
      head_start_(tuning.steps_per_turn) {
  schedules_.push_back({by_demand(packing_)});
}

std::optional<MeasuredRouting> RoutingSearch::least_measure(
    const WholeCosts& costs, const std::function<void(const Integer&)>& improved) {
  Race race(*this, prices_for(costs), std::vector(packing_.heights.size(), packing_.total_size));
  std::optional<DepthFirst::Choices> best;
  Integer measure;
  while (const DepthFirst* search = race.next()) {
    best = search->choices();
    measure = measure_by(*best);
    if (improved) improved(measure);
    if (measure == floor()) break;
    race.lower_capacities(packing_.capacities(measure - 1));
  }
  if (!best) return std::nullopt;
  return MeasuredRouting{std::move(measure), routing_of(*best)};
}

std::vector<Routing> RoutingSearch::cheap_within(const WholeCosts& costs, const Integer& limit) {
  Race race(*this, prices_for(costs), packing_.capacities(limit));
  std::set<std::pair<Integer, DepthFirst::Choices>> best;
  std::uint64_t deadline = no_limit;
  while (const DepthFirst* search = race.next(deadline)) {
    if (best.empty()) deadline = (2 * race.steps()) + patience;
    DepthFirst::Choices choices = search->choices();
    // Searches in different orders may find the same routing.
    std::ranges::sort(choices, std::greater());
    best.emplace(search->regret(), std::move(choices));
    if (best.size() > routings_per_answer) best.erase(std::prev(best.end()));
    if (best.size() == routings_per_answer) race.lower_budget(best.rbegin()->first - 1);
  }
  std::vector<Routing> routings;
  routings.reserve(best.size());
  for (const auto& entry : best) routings.push_back(routing_of(entry.second));
  return routings;
}

std::vector<CommodityId> RoutingSearch::order() const {
  std::vector<CommodityId> commodities;
  for (const CommodityId id : scaled_.diagrams.ids()) {
    if (scaled_.diagrams[id].branches.empty()) commodities.push_back(id);
  }
  for (const std::uint32_t item : schedules_[favourite_].order)
    commodities.push_back(packing_.items[item].commodity);
  return commodities;
}

Prices RoutingSearch::prices_for(const WholeCosts& costs) const {
  Prices prices;
  for (const Item& item : packing_.items) prices.regrets.emplace_back(item.raised.size());
  if (costs.empty()) return prices;
  const auto add_costs = [&](Integer& sum, const Path& arcs) {
    meter_.work(1 + (arcs.size() / 4));
    for (const ArcId arc : arcs) sum += costs[arc];
  };
  for (const ArcId arc : costs.ids()) prices.budget += costs[arc] * scaled_.totals[arc];
  auto regrets = prices.regrets.begin();
  for (const CommodityId id : scaled_.diagrams.ids()) {
    const PathDiagram& diagram = scaled_.diagrams[id];
    std::vector<Integer> cheapest(diagram.first_fork() + 1);
    for (std::uint32_t fork = 1; fork < cheapest.size(); ++fork) {
      const std::span<Integer> own(regrets->begin() + diagram.starts[fork],
                                   regrets->begin() + diagram.starts[fork + 1]);
      const Branch* branch = &diagram.branches[diagram.starts[fork]];
      for (Integer& cost : own) {
        cost = cheapest[branch->next];
        add_costs(cost, branch++->arcs);
      }
      cheapest[fork] = *std::ranges::min_element(own);
      for (Integer& cost : own) (cost -= cheapest[fork]) *= scaled_.demands[id];
    }
    add_costs(cheapest.back(), diagram.stem);
    prices.budget -= cheapest.back() * scaled_.demands[id];
    if (!diagram.branches.empty()) ++regrets;
  }
  if (prices.budget < 0) return prices;
  // In units of their common divisor the regrets are small, and the budget rounds down.
  Integer divisor;
  for (const std::vector<Integer>& own : prices.regrets) {
    for (const Integer& regret : own) {
      if (regret <= prices.budget)
        mpz_gcd(divisor.backend().data(), divisor.backend().data(), regret.backend().data());
    }
  }
  if (divisor == 0) divisor = prices.budget + 1;
  const Integer budget = prices.budget / divisor;
  for (std::vector<Integer>& own : prices.regrets) {
    for (Integer& regret : own) regret = regret > prices.budget ? budget + 1 : regret / divisor;
  }
  prices.budget = budget;
  return prices;
}

Routing RoutingSearch::routing_of(const DepthFirst::Choices& choices) const {
  Routing routing;
  routing.reserve(scaled_.diagrams.size());
  for (const PathDiagram& diagram : scaled_.diagrams) routing.add(diagram.stem);
  for (const auto& [index, branch] : choices) {
    const Item& item = packing_.items[index];
    const Path& arcs = item.diagram->branches[branch].arcs;
    routing[item.commodity].insert(routing[item.commodity].end(), arcs.begin(), arcs.end());
  }
  return routing;
}

Integer RoutingSearch::measure_by(const DepthFirst::Choices& choices) const {
  std::vector<Integer> heights = packing_.heights;
  meter_.work(heights.size());
  for (const auto& [index, branch] : choices) {
    const Item& item = packing_.items[index];
    for (const Row row : item.raised[branch]) heights[row] += scaled_.demands[item.commodity];
  }
  for (Row row = 0; row < heights.size(); ++row) heights[row] *= packing_.weight_of(row);
  heights.push_back(floor());
  return *std::ranges::max_element(heights);
}

WholeCosts in_whole_numbers(const ArcValues& costs) {
  Integer bottom = 1;
  Integer top;
  for (const Rational& cost : costs) {
    if (cost.is_zero()) continue;
    bottom = lcm(bottom, denominator(cost));
    top = gcd(top, numerator(cost));
  }
  WholeCosts whole(costs.size());
  for (const ArcId arc : costs.ids()) {
    if (!costs[arc].is_zero()) whole[arc] = numerator(costs[arc]) / top * (bottom / denominator(costs[arc]));
  }
  return whole;
}

}  // namespace spflow::critical_values
