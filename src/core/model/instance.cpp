#include "spflow/model/instance.hpp"

#include "core/model/arithmetic.hpp"

namespace spflow {

Rational max_demand(const Instance& instance) {
  Rational largest;
  for (const Commodity& commodity : instance.commodities) {
    if (commodity.demand > largest) largest = commodity.demand;
  }
  return largest;
}

const Rational* capacity_of(const Instance& instance, ArcId arc) {
  if (instance.capacities.empty()) return nullptr;
  const std::optional<Rational>& capacity = instance.capacities[arc];
  return capacity ? &*capacity : nullptr;
}

const Rational& cost_of(const Instance& instance, ArcId arc) {
  static const Rational zero;
  return instance.costs.empty() ? zero : instance.costs[arc];
}

ArcValues totals_of(const Digraph& graph, const Multiflow& multiflow) {
  ArcValues totals(graph.arcs.size());
  for (const auto& flow : multiflow) {
    for (const ArcFlow& entry : flow) add_to(totals[entry.arc], entry.amount);
  }
  return totals;
}

ArcValues totals_of(const Instance& instance, const Routing& routing) {
  ArcValues totals(instance.graph.arcs.size());
  for (const CommodityId commodity : routing.ids()) {
    for (const ArcId arc : routing[commodity]) add_to(totals[arc], instance.commodities[commodity].demand);
  }
  return totals;
}

Rational total_cost(const Instance& instance, const ArcValues& totals) {
  Rational sum;
  Rational product;
  for (const ArcId arc : instance.costs.ids()) {
    set_product(product, instance.costs[arc], totals[arc]);
    add_to(sum, product);
  }
  return sum;
}

}  // namespace spflow
