#include "study/search/climbing/exact.hpp"

#include <algorithm>
#include <numeric>
#include <span>

#include "core/model/traversal.hpp"

namespace spflow::climbing {
namespace {

double largest_demand(const FloatInstance& floats) {
  return *std::max_element(floats.point.data(), floats.point.data() + floats.commodities.size());
}

/// The demands, the flows on the paths and the costs as whole numbers.
Point whole_amounts(const FloatInstance& floats, const Paths& paths, double grid, const DemandRule& rule) {
  Point whole(floats.point.size());
  const double unit = largest_demand(floats);
  for (std::size_t i = 0; i < paths.commodities(); ++i) {
    whole[i] = rule.on_grid(floats.point[i] / unit, grid);
    // Rounding the running sum keeps the total.
    double sum = 0;
    double dealt = 0;
    for (std::size_t path = paths.first[i]; path < paths.first[i + 1]; ++path) {
      sum += floats.point[paths.share_at(path)];
      const double up_to_here =
          path + 1 == paths.first[i + 1] ? whole[i] : std::clamp(std::round(whole[i] * sum), dealt, whole[i]);
      whole[paths.share_at(path)] = up_to_here - std::exchange(dealt, up_to_here);
    }
  }
  for (std::size_t at = paths.cost_at(0); at < whole.size(); ++at)
    whole[at] = std::round(grid * floats.point[at]);
  return whole;
}

Rational exactly(double whole) { return static_cast<long long>(whole); }

/// Each commodity's flow. Totals alone are shared out as they come, which is only a place to start from.
std::vector<Point> arc_shares(const Instance& instance) {
  std::vector<Point> shares(instance.commodities.size(),
                            Point(instance.graph.arcs.size(), instance.totals.empty() ? 1 : 0));
  const Adjacency leaving = out_arcs(instance.graph);
  ArcValues rest = instance.totals;
  for (const CommodityId id : instance.commodities.ids()) {
    const auto& [name, source, sink, demand] = instance.commodities[id];
    if (rest.empty()) break;
    for (const auto& [arc, amount] :
         instance.multiflow.empty()
             ? arc_flows(peel_paths(instance.graph, leaving, rest, source, sink, demand))
             : instance.multiflow[id])
      shares[id.value][arc.value] = (amount / demand).convert_to<double>();
  }
  return shares;
}

}  // namespace

Instance structure_of(const FloatInstance& floats) {
  Instance instance;
  instance.graph = digraph_of(floats);
  for (const auto& [from, to] : floats.commodities)
    instance.commodities.add({{}, NodeId(from), NodeId(to), 1});
  return instance;
}

Instance instance_on_grid(const FloatInstance& floats, const Paths& paths, double grid, bool with_costs,
                          const DemandRule& rule) {
  const Point whole = whole_amounts(floats, paths, grid, rule);
  Instance instance = structure_of(floats);
  for (const CommodityId id : instance.commodities.ids()) {
    instance.commodities[id].demand = exactly(whole[id.value]);
    Point sums(floats.arcs.size());
    for (std::size_t path = paths.first[id.value]; path < paths.first[id.value + 1]; ++path) {
      for (const std::uint32_t arc : paths.arcs[path]) sums[arc] += whole[paths.share_at(path)];
    }
    std::vector<ArcFlow>& flow = instance.multiflow[instance.multiflow.add({})];
    for (const ArcId arc : instance.graph.arcs.ids()) {
      if (sums[arc.value] > 0) flow.push_back({arc, exactly(sums[arc.value])});
    }
  }
  instance.totals = totals_of(instance.graph, instance.multiflow);
  for (std::size_t arc = 0; with_costs && arc < floats.arcs.size(); ++arc)
    instance.costs.add(exactly(whole[paths.cost_at(arc)]));
  return instance;
}

Point point_on_grid(const FloatInstance& floats, const Paths& paths, double grid, bool with_costs,
                    const DemandRule& rule) {
  const Point whole = whole_amounts(floats, paths, grid, rule);
  Point point = floats.point;
  for (std::size_t i = 0; i < paths.commodities(); ++i) {
    if (!rule.is_fixed()) point[i] = whole[i] / grid;
    for (std::size_t at = paths.share_at(paths.first[i]); at < paths.share_at(paths.first[i + 1]); ++at)
      point[at] = whole[at] / whole[i];
  }
  for (std::size_t at = paths.cost_at(0); with_costs && at < point.size(); ++at) point[at] = whole[at] / grid;
  return point;
}

std::optional<FloatInstance> with_slivers_kept(FloatInstance floats, const Paths& paths, double grid) {
  const double unit = largest_demand(floats);
  bool raised = false;
  for (std::size_t i = 0; i < paths.commodities(); ++i) {
    const double grain = 1 / std::max(1.0, std::round(grid * floats.point[i] / unit));
    const std::span shares(&floats.point[paths.share_at(paths.first[i])],
                           paths.first[i + 1] - paths.first[i]);
    double& largest = *std::ranges::max_element(shares);
    for (double& share : shares) {
      if (share < 1 / finest_grid || share >= grain || largest < 2 * grain - share) continue;
      largest -= grain - std::exchange(share, grain);
      raised = true;
    }
  }
  return raised ? std::optional(std::move(floats)) : std::nullopt;
}

double coarsest_grid(const FloatInstance& floats, const Paths& paths, Target target, bool with_costs,
                     const DemandRule& rule, double precision) {
  DigraphObjective objective(floats, paths, target);
  objective.set_cost_row(0, 1e14);
  const double needed =
      objective.value(point_on_grid(floats, paths, finest_grid, with_costs, rule)) - precision;
  const double factor = paths.routings() < 300 ? 1.02 : 1.2;
  double grid = 1;
  while (grid < finest_grid && objective.value(point_on_grid(floats, paths, grid, with_costs, rule)) < needed)
    grid = next_grid(grid, factor);
  return grid;
}

std::optional<FloatInstance> to_floats(const Instance& instance) {
  FloatInstance floats{static_cast<std::uint32_t>(instance.graph.nodes.size())};
  floats.directed = instance.graph.directed;
  ArcAmounts amounts;
  Rational dearest;
  for (const Rational& cost : instance.costs) dearest = std::max(dearest, abs(cost));
  for (const ArcId arc : instance.graph.arcs.ids()) {
    floats.arcs.push_back({instance.graph.arcs[arc].from.value, instance.graph.arcs[arc].to.value});
    amounts.costs.push_back(dearest == 0 ? 0 : (instance.costs[arc] / dearest).convert_to<double>());
  }
  const Rational unit = max_demand(instance);
  for (const Commodity& commodity : instance.commodities) {
    floats.commodities.push_back({commodity.source.value, commodity.sink.value});
    amounts.demands.push_back((commodity.demand / unit).convert_to<double>());
  }
  const std::optional<Paths> paths = paths_of(floats);
  if (!paths) return std::nullopt;
  amounts.shares = arc_shares(instance);
  floats.point = point_of(floats, *paths, amounts);
  return floats;
}

}  // namespace spflow::climbing
