#include "study/critical/flow_program.hpp"

#include "core/model/simple_paths.hpp"
#include "core/model/text.hpp"
#include "study/critical/linear_program.hpp"

namespace spflow::critical_values {
namespace {

/// One row for each arc, then one for each commodity and node. The columns are X_{e,i}, by commodity. Only
/// the arcs that are `bounded` have entries in their own rows, whose targets are left at 0.
lp::Program flow_program(const Instance& instance, const std::function<bool(ArcId)>& bounded, Meter& meter,
                         Reservation& memory) {
  constexpr std::uint64_t bytes_of_column = 256;
  const Digraph& graph = instance.graph;
  const std::size_t rows = graph.arcs.size() + (instance.commodities.size() * graph.nodes.size());
  memory.add((rows * Reservation::overhead) +
             (instance.commodities.size() * graph.arcs.size() * bytes_of_column));
  lp::Program program{lp::Vector(rows)};
  std::size_t nodes = graph.arcs.size();
  for (const Commodity& commodity : instance.commodities) {
    meter.work(graph.arcs.size());
    program.target[nodes + commodity.source.value] = commodity.demand;
    program.target[nodes + commodity.sink.value] = -commodity.demand;
    for (const ArcId arc : graph.arcs.ids()) {
      lp::SparseVector& column = program.columns.emplace_back();
      column.reserve(3);
      if (bounded(arc)) column.emplace_back(arc.value, 1);
      column.emplace_back(nodes + graph.arcs[arc].from.value, 1);
      column.emplace_back(nodes + graph.arcs[arc].to.value, -1);
    }
    nodes += graph.nodes.size();
  }
  return program;
}

/// One row for each edge and each commodity, and one column for each path.
std::optional<Multiflow> multiflow_on_paths(const Instance& instance, Meter& meter) {
  constexpr std::size_t most_paths = 2'000;
  lp::Program program{lp::Vector(instance.totals.begin(), instance.totals.end())};
  for (const Commodity& commodity : instance.commodities) program.target.push_back(commodity.demand);
  Table<CommodityId, std::vector<PathFlow>> paths(instance.commodities.size());
  PathLister lister(instance.graph);
  for (const CommodityId id : paths.ids()) {
    lister.list(instance.commodities[id].source, instance.commodities[id].sink, [&](const Path& path) {
      if (program.columns.size() == most_paths)
        raise<LimitError>("its commodities have more than {} paths", most_paths);
      meter.work(path.size());
      lp::SparseVector& column = program.columns.emplace_back();
      column.emplace_back(instance.totals.size() + id.value, 1);
      for (const ArcId arc : path) column.emplace_back(arc.value, 1);
      paths[id].push_back({path, 0});
      return true;
    });
  }
  const lp::Membership membership = lp::cone_membership(program, meter);
  if (!membership.inside) return std::nullopt;
  Multiflow multiflow;
  auto weight = membership.weights.begin();
  for (std::vector<PathFlow>& own : paths) {
    for (PathFlow& path : own) path.amount = *weight++;
    std::erase_if(own, [](const PathFlow& path) { return path.amount == 0; });
    multiflow.add(arc_flows(own));
  }
  return multiflow;
}

}  // namespace

std::optional<Rational> cheapest_cost_by_lp(const Instance& instance, const WorkLimits& limits) {
  Meter meter(limits);
  Reservation memory(meter);
  const auto bounded = [&](ArcId arc) { return capacity_of(instance, arc) != nullptr; };
  lp::Program program = flow_program(instance, bounded, meter, memory);
  lp::Vector costs;
  for (std::size_t j = 0; j < program.columns.size(); ++j)
    costs.push_back(cost_of(instance, ArcId(j % instance.graph.arcs.size())));
  for (const ArcId arc : instance.graph.arcs.ids()) {
    if (!bounded(arc)) continue;
    program.target[arc.value] = *capacity_of(instance, arc);
    program.columns.push_back({{arc.value, 1}});
    costs.emplace_back();
  }
  std::optional<lp::Optimum> optimum = lp::minimize(program, costs, meter);
  if (!optimum) return std::nullopt;
  return std::move(optimum->value);
}

std::optional<Multiflow> multiflow_by_lp(const Instance& instance, const WorkLimits& limits) {
  Meter meter(limits);
  if (!instance.graph.directed) return multiflow_on_paths(instance, meter);
  Reservation memory(meter);
  lp::Program program = flow_program(instance, [](ArcId) { return true; }, meter, memory);
  for (const ArcId arc : instance.totals.ids()) program.target[arc.value] = instance.totals[arc];
  const lp::Membership membership = lp::cone_membership(program, meter);
  if (!membership.inside) return std::nullopt;
  Multiflow multiflow(instance.commodities.size());
  auto weight = membership.weights.begin();
  for (auto& flow : multiflow) {
    for (const ArcId arc : instance.totals.ids()) {
      if (*weight > 0) flow.push_back({arc, *weight});
      ++weight;
    }
  }
  return multiflow;
}

}  // namespace spflow::critical_values
