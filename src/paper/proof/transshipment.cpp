#include "paper/proof/transshipment.hpp"

#include <algorithm>

#include "core/model/traversal.hpp"
#include "paper/sp/align.hpp"

namespace spflow::paper {
namespace {

/// A step in the residual digraph.
struct Step {
  ArcId arc;
  bool forward = true;
};

struct Label {
  Rational distance;
  Step reached_by;
};

class Transshipper {
 public:
  explicit Transshipper(const Instance& instance)
      : instance_(instance), supply_(instance.graph.nodes.size()), flow_(instance.graph.arcs.size()) {
    for (const Commodity& commodity : instance.commodities) {
      supply_[commodity.source] += commodity.demand;
      supply_[commodity.sink] -= commodity.demand;
    }
  }

  std::optional<ArcValues> run() && {
    for (const NodeId source : supply_.ids()) {
      while (supply_[source] > 0) {
        if (!augment_from(source)) return std::nullopt;
      }
    }
    return std::move(flow_);
  }

 private:
  using Labels = Table<NodeId, std::optional<Label>>;

  [[nodiscard]] NodeId tail(Step step) const {
    return step.forward ? instance_.graph.arcs[step.arc].from : instance_.graph.arcs[step.arc].to;
  }

  /// No value means unbounded.
  [[nodiscard]] std::optional<Rational> room(Step step) const {
    if (!step.forward) return flow_[step.arc];
    const Rational* capacity = capacity_of(instance_, step.arc);
    return capacity == nullptr ? std::nullopt : std::optional(*capacity - flow_[step.arc]);
  }

  bool relax(Labels& labels, Step step) const {
    const std::optional<Label>& here = labels[tail(step)];
    if (!here || room(step) == Rational()) return false;
    const Rational& cost = cost_of(instance_, step.arc);
    Rational distance = step.forward ? here->distance + cost : here->distance - cost;
    std::optional<Label>& there = labels[tail({step.arc, !step.forward})];
    if (there && there->distance <= distance) return false;
    there = Label{std::move(distance), step};
    return true;
  }

  /// Augmenting along a shortest path to any node keeps the residual digraph free of negative cycles.
  bool augment_from(NodeId source) {
    Labels labels(supply_.size());
    labels[source] = Label{};
    for (bool improved = true; improved;) {
      improved = false;
      for (const ArcId arc : flow_.ids()) {
        improved |= relax(labels, {arc, true});
        improved |= relax(labels, {arc, false});
      }
    }
    for (const NodeId sink : supply_.ids()) {
      if (supply_[sink] >= 0 || !labels[sink]) continue;
      Rational amount = std::min(supply_[source], -supply_[sink]);
      std::vector<Step> path;
      for (NodeId node = sink; node != source; node = tail(path.back())) {
        path.push_back(labels[node].value().reached_by);
        amount = std::min(amount, room(path.back()).value_or(amount));
      }
      for (const Step step : path) flow_[step.arc] += step.forward ? amount : -amount;
      supply_[source] -= amount;
      supply_[sink] += amount;
      return true;
    }
    return false;
  }

  const Instance& instance_;
  Table<NodeId, Rational> supply_;
  ArcValues flow_;
};

}  // namespace

Reduced subdivide(const Instance& instance, const SpTree& tree) {
  Reduced aligned{{instance.graph, {}, instance.totals, {}, instance.capacities, instance.costs}, {}};
  const sp::Owned owned = sp::align(instance, tree);
  for (const ComponentId id : tree.bottom_up()) {
    for (const CommodityId origin : owned[id]) {
      const Commodity& commodity = instance.commodities[origin];
      aligned.instance.commodities.add({commodity.id, tree[id].from, tree[id].to, commodity.demand});
      aligned.origin.add(origin);
    }
  }
  return aligned;
}

Reduced split_nodes(Reduced aligned) {
  Instance& instance = aligned.instance;
  Digraph& graph = instance.graph;
  Table<NodeId, bool> is_sink(graph.nodes.size());
  Table<NodeId, Rational> going_on(graph.nodes.size());
  for (const Commodity& commodity : instance.commodities) {
    is_sink[commodity.sink] = true;
    going_on[commodity.sink] -= commodity.demand;
  }
  for (const ArcId arc : instance.totals.ids()) going_on[graph.arcs[arc].to] += instance.totals[arc];
  Table<NodeId, NodeId> second_half(graph.nodes.size());
  for (Commodity& commodity : instance.commodities) {
    if (!is_sink[commodity.source]) continue;
    NodeId& half = second_half[commodity.source];
    if (!half.valid()) half = graph.nodes.add(graph.nodes[commodity.source] + "'");
    commodity.source = half;
  }
  for (Arc& arc : graph.arcs) {
    if (second_half[arc.from].valid()) arc.from = second_half[arc.from];
  }
  for (const NodeId node : second_half.ids()) {
    if (!second_half[node].valid()) continue;
    graph.arcs.add({"through " + graph.nodes[node], node, second_half[node]});
    if (!instance.totals.empty()) instance.totals.add(going_on[node]);
    if (!instance.capacities.empty()) instance.capacities.add(std::nullopt);
    if (!instance.costs.empty()) instance.costs.add({});
  }
  return aligned;
}

std::optional<ArcValues> cheapest_transshipment(const Instance& instance) {
  return Transshipper(instance).run();
}

std::optional<Multiflow> peel_commodities(const Instance& original, const Reduced& split, ArcValues flow) {
  const Digraph& graph = split.instance.graph;
  const Adjacency leaving = out_arcs(graph);
  Table<CommodityId, std::vector<PathFlow>> paths(original.commodities.size());
  for (const CommodityId id : split.instance.commodities.ids()) {
    // All paths between the terminals lie in the commodity's own component.
    const Commodity& commodity = split.instance.commodities[id];
    Rational sent;
    for (PathFlow& path :
         peel_paths(graph, leaving, flow, commodity.source, commodity.sink, commodity.demand)) {
      sent += path.amount;
      std::erase_if(path.arcs, [&](ArcId arc) { return !original.graph.arcs.has(arc); });
      paths[split.origin[id]].push_back(std::move(path));
    }
    if (sent != commodity.demand) return std::nullopt;
  }
  if (!std::ranges::all_of(flow, [](const Rational& left) { return left.is_zero(); })) return std::nullopt;
  Multiflow multiflow;
  for (const auto& own : paths) multiflow.add(arc_flows(own));
  return multiflow;
}

std::optional<Multiflow> multiflow_from_totals(const Instance& instance, const SpTree& tree) {
  const Reduced split = split_nodes(subdivide(instance, tree));
  return peel_commodities(instance, split, split.instance.totals);
}

}  // namespace spflow::paper
