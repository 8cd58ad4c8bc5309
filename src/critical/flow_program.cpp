#include "critical/flow_program.hpp"

#include "critical/linear_program.hpp"
#include "model/simple_paths.hpp"
#include "model/text.hpp"

namespace spflow::critical_values {
namespace {

/// One row for each arc, then one for each commodity and node. The first columns are X_{e,i}, by commodity.
struct FlowProgram {
  std::vector<lp::Vector> columns;
  lp::Vector costs;
  lp::Vector target;

  explicit FlowProgram(const Instance& instance) {
    const Digraph& graph = instance.graph;
    target.resize(graph.arcs.size() + (instance.commodities.size() * graph.nodes.size()));
    std::size_t nodes = graph.arcs.size();
    for (const Commodity& commodity : instance.commodities) {
      target[nodes + commodity.source.value] = commodity.demand;
      target[nodes + commodity.sink.value] = -commodity.demand;
      for (const ArcId arc : graph.arcs.ids()) {
        lp::Vector& column = add_column(arc, cost_of(instance, arc));
        column[nodes + graph.arcs[arc].from.value] += 1;
        column[nodes + graph.arcs[arc].to.value] -= 1;
      }
      nodes += graph.nodes.size();
    }
  }

  lp::Vector& add_column(ArcId arc, const Rational& cost) {
    costs.push_back(cost);
    columns.emplace_back(target.size())[arc.value] = 1;
    return columns.back();
  }
};

/// One row for each edge and each commodity, and one column for each path.
std::optional<Multiflow> multiflow_on_paths(const Instance& instance) {
  constexpr std::size_t most_paths = 2'000;
  lp::Vector target(instance.totals.begin(), instance.totals.end());
  for (const Commodity& commodity : instance.commodities) target.push_back(commodity.demand);
  std::vector<lp::Vector> columns;
  Table<CommodityId, std::vector<PathFlow>> paths(instance.commodities.size());
  PathLister lister(instance.graph);
  for (const CommodityId id : paths.ids()) {
    lister.list(instance.commodities[id].source, instance.commodities[id].sink, [&](const Path& path) {
      if (columns.size() == most_paths)
        raise<LimitError>("its commodities have more than {} paths", most_paths);
      lp::Vector& column = columns.emplace_back(target.size());
      column[instance.totals.size() + id.value] = 1;
      for (const ArcId arc : path) column[arc.value] = 1;
      paths[id].push_back({path, 0});
      return true;
    });
  }
  const lp::Membership membership = lp::cone_membership(std::move(columns), target);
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

std::optional<Rational> cheapest_cost_by_lp(const Instance& instance) {
  FlowProgram program(instance);
  for (const ArcId arc : instance.graph.arcs.ids()) {
    if (const Rational* capacity = capacity_of(instance, arc)) {
      program.target[arc.value] = *capacity;
      program.add_column(arc, {});
    } else {
      for (lp::Vector& column : program.columns) column[arc.value] = 0;
    }
  }
  if (!lp::cone_membership(program.columns, program.target).inside) return std::nullopt;
  return lp::minimize(program.columns, program.costs, program.target).value;
}

std::optional<Multiflow> multiflow_by_lp(const Instance& instance) {
  if (!instance.graph.directed) return multiflow_on_paths(instance);
  FlowProgram program(instance);
  for (const ArcId arc : instance.totals.ids()) program.target[arc.value] = instance.totals[arc];
  const lp::Membership membership = lp::cone_membership(program.columns, program.target);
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
