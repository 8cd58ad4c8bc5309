#include <algorithm>
#include <bit>
#include <numeric>

#include "study/search/climbing/ascent.hpp"
#include "study/search/climbing/exact.hpp"
#include "study/search/climbing/interval_moves.hpp"

namespace spflow::climbing {
namespace {

double value_of(const Intervals& intervals, const DemandRule& rule, Point& point, double needed) {
  IntervalObjective objective(intervals.terminals(), intervals.rank);
  objective.set_order(intervals.second_order);
  rule.impose(objective, point, intervals.terminals());
  objective.domain().project(point);
  // Only a terminal that was all but idle is worth the LP steps.
  const double value = objective.value(point);
  return value < needed - 0.05 ? value
                               : polish(objective, point, {.rounds = 20, .radius = 0.01, .needed = needed});
}

/// A terminal that nearly always goes late takes one from the rank with it.
bool drop_idle_terminal(Intervals& intervals, const DemandRule& rule, double needed) {
  const std::size_t k = intervals.terminals();
  for (std::size_t i = 0; i < k; ++i) {
    Intervals smaller = without_terminal(intervals, i);
    smaller.rank -= intervals.point[k + i] > 0.5 ? 1U : 0U;
    if (smaller.rank == 0 || smaller.rank >= k || value_of(smaller, rule, smaller.point, needed) < needed)
      continue;
    intervals = std::move(smaller);
    return true;
  }
  return false;
}

/// Demands and late flows as whole numbers, with the shares summing to more than r − 1.
Point intervals_on_grid(const Intervals& intervals, double grid, const DemandRule& rule) {
  const std::size_t k = intervals.terminals();
  const double unit = *std::max_element(intervals.point.data(), intervals.point.data() + k);
  Point whole(2 * k);
  Point short_by(k);
  double sum = 0;
  for (std::size_t i = 0; i < k; ++i) {
    whole[i] = rule.on_grid(intervals.point[i] / unit, grid);
    whole[k + i] = std::floor(whole[i] * intervals.point[k + i]);
    short_by[i] = whole[k + i] < whole[i] ? (whole[i] * intervals.point[k + i]) - whole[k + i] : -1e9;
    sum += whole[k + i] / whole[i];
  }
  while (sum < static_cast<double>(intervals.rank - 1) + 1e-13) {
    const auto i = static_cast<std::size_t>(std::ranges::max_element(short_by) - short_by.begin());
    short_by[i] = ++whole[k + i] < whole[i] ? short_by[i] - 1 : -1e9;
    sum += 1 / whole[i];
  }
  return whole;
}

Point scaled_back(Point whole, double grid) {
  const std::size_t k = whole.size() / 2;
  for (std::size_t i = 0; i < k; ++i) {
    whole[k + i] /= whole[i];
    whole[i] /= grid;
  }
  return whole;
}

/// Leaves out each arc that the value can do without. Every interval must keep an arc.
std::uint64_t needed_spine_arcs(IntervalObjective& objective, const Point& point) {
  const double level = objective.value(point) - 1e-13;
  const std::vector<std::uint32_t> spine = objective.spine();
  std::uint64_t kept = (std::uint64_t{1} << spine.size()) - 1;
  for (std::size_t arc = 0; arc < spine.size(); ++arc) {
    const std::uint64_t fewer = kept & ~(std::uint64_t{1} << arc);
    std::uint32_t on_an_arc = 0;
    for (std::uint64_t rest = fewer; rest != 0; rest &= rest - 1)
      on_an_arc |= spine[static_cast<std::size_t>(std::countr_zero(rest))];
    if (on_an_arc != std::ranges::max(spine)) continue;
    objective.keep_arcs(fewer);
    if (objective.value(point) >= level) kept = fewer;
  }
  return kept;
}

}  // namespace

FloatInstance to_floats(const Intervals& intervals, std::uint64_t spine_arcs) {
  const std::size_t k = intervals.terminals();
  const auto node_before = [&](std::size_t arc) {
    return static_cast<std::uint32_t>(std::popcount(spine_arcs & ((std::uint64_t{1} << arc) - 1)));
  };
  FloatInstance floats{node_before((2 * k) - 1) + 1};
  for (std::uint32_t node = 1; node < floats.nodes; ++node) floats.arcs.push_back({node - 1, node});
  Point costs(floats.arcs.size());
  floats.point.assign(intervals.point.data(), intervals.point.data() + k);
  for (std::size_t i = 0; i < k; ++i) {
    const auto from_the_end = static_cast<std::size_t>(std::ranges::find(intervals.second_order, i) -
                                                       intervals.second_order.begin());
    floats.arcs.push_back({node_before(i), floats.nodes});
    floats.arcs.push_back({node_before((2 * k) - 1 - from_the_end), floats.nodes});
    floats.commodities.push_back({0, floats.nodes++});
    // The spine's arcs come first, so the late path is found first.
    floats.point.insert(floats.point.end(), {intervals.point[k + i], 1 - intervals.point[k + i]});
    costs.insert(costs.end(), {std::min(1.0, 0.5 / intervals.point[i]), 0});
  }
  floats.point.insert(floats.point.end(), costs.begin(), costs.end());
  return floats;
}

std::optional<Intervals> intervals_of(const Instance& instance, const std::vector<NodeId>& spine) {
  struct Interval {
    std::ptrdiff_t start, end;
    double demand, share;
  };
  std::vector<Interval> all;
  for (const Commodity& commodity : instance.commodities) {
    std::vector<std::pair<std::ptrdiff_t, ArcId>> exits;
    for (const ArcId arc : instance.totals.ids()) {
      if (instance.graph.arcs[arc].to == commodity.sink)
        exits.emplace_back(std::ranges::find(spine, instance.graph.arcs[arc].from) - spine.begin(), arc);
    }
    if (exits.size() != 2) return std::nullopt;
    const auto [early, late] = std::minmax(exits[0], exits[1]);
    all.push_back({early.first, late.first, (commodity.demand / max_demand(instance)).convert_to<double>(),
                   (instance.totals[late.second] / commodity.demand).convert_to<double>()});
  }
  std::ranges::stable_sort(all, {}, &Interval::start);
  // They must share a node at least. The arc that they all share there may have been left out as idle.
  if (all.size() > most_commodities || all.back().start > std::ranges::min(all, {}, &Interval::end).end)
    return std::nullopt;
  Intervals intervals{1, std::vector<std::uint8_t>(all.size())};
  std::iota(intervals.second_order.begin(), intervals.second_order.end(), 0);
  std::ranges::stable_sort(intervals.second_order, std::greater(),
                           [&](std::uint8_t i) { return all[i].end; });
  for (const Interval& interval : all) intervals.point.push_back(interval.demand);
  for (const Interval& interval : all) intervals.point.push_back(interval.share);
  const double sum = std::accumulate(intervals.point.begin() + std::ssize(all), intervals.point.end(), 0.0);
  intervals.rank = std::min(all.size(), static_cast<std::size_t>(std::round(sum)) + 1);
  return intervals;
}

OnGrid printable_intervals(Intervals intervals, const DemandRule& rule, double precision) {
  const double needed = value_of(intervals, rule, intervals.point, 0) - precision;
  while (intervals.terminals() > 1 && drop_idle_terminal(intervals, rule, needed + (precision / 2))) {
  }
  IntervalObjective objective(intervals.terminals(), intervals.rank);
  objective.set_order(intervals.second_order);
  objective.scan(intervals.point, 1e-4, 64);
  double grid = 1;
  Point point;
  for (;; grid = next_grid(grid, 1.01)) {
    point = scaled_back(intervals_on_grid(intervals, grid, rule), grid);
    if (rule.is_fixed()) std::copy_n(intervals.point.begin(), intervals.terminals(), point.begin());
    if (grid >= finest_grid || (objective.value_of_kept(point) >= needed && objective.value(point) >= needed))
      break;
  }
  intervals.point = point;
  return {to_floats(intervals, needed_spine_arcs(objective, point)), grid};
}

}  // namespace spflow::climbing
