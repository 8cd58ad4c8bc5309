/// A smaller digraph often fails a claim only with other numbers. Drawing them afresh gets the shrinker out
/// of local minima that no single deletion leaves.
#include <algorithm>

#include "generators/sketch.hpp"

namespace spflow::shrinking {
namespace {

using generating::Dice;

/// A random walk that keeps the sink in reach. It may fail to be simple only among cycles.
Path random_path(const Sketch& sketch, const Adjacency& leaving, const Commodity& commodity, Dice& dice) {
  const Digraph& graph = sketch.instance.graph;
  Path path;
  for (NodeId node = commodity.source; node != commodity.sink && path.size() < graph.arcs.size();
       node = graph.arcs[path.back()].to) {
    std::vector<ArcId> onward;
    for (const ArcId arc : leaving[node]) {
      const NodeId head = graph.arcs[arc].to;
      if (head == commodity.sink || !sketch.any_path(head, commodity.sink).empty()) onward.push_back(arc);
    }
    path.push_back(dice.pick(onward));
  }
  return path;
}

void redraw_commodity(Sketch& sketch, const Adjacency& leaving, CommodityId id, Dice& dice) {
  const Digraph& graph = sketch.instance.graph;
  Commodity& commodity = sketch.instance.commodities[id];
  if (dice.one_in(3)) {
    const Arc& first = graph.arcs[ArcId(dice.below(graph.arcs.size()))];
    const NodeId sink = graph.arcs[ArcId(dice.below(graph.arcs.size()))].to;
    commodity.source = first.from;
    commodity.sink = sketch.any_path(first.from, sink).empty() ? first.to : sink;
  }
  if (!sketch.has_flow || sketch.is_dropped(id)) return;
  sketch.paths[id].clear();
  for (std::size_t grains = dice.between(1, 4); grains > 0; --grains)
    sketch.paths[id].push_back({random_path(sketch, leaving, commodity, dice), 1});
  // Some claims fail only on a sliver of flow.
  if (dice.one_in(8)) sketch.paths[id].front().amount = Rational(pow(Integer(10), 1U << dice.below(7)));
}

}  // namespace

void double_an_arc(Sketch& sketch, Dice& dice) {
  Instance& instance = sketch.instance;
  const ArcId original(dice.below(instance.graph.arcs.size()));
  Arc copy = instance.graph.arcs[original];
  while (std::ranges::count(instance.graph.arcs, copy.id, &Arc::id) > 0) copy.id += "'";
  const ArcId twin = instance.graph.arcs.add(std::move(copy));
  sketch.deleted.add(false);
  if (!instance.capacities.empty()) instance.capacities.add(instance.capacities[original]);
  if (!instance.costs.empty()) instance.costs.add(instance.costs[original]);
  for (std::vector<PathFlow>& paths : sketch.paths) {
    for (PathFlow& path : paths) {
      if (dice.one_in(2)) std::ranges::replace(path.arcs, original, twin);
    }
  }
}

void redraw(Sketch& sketch, Dice& dice) {
  Instance& instance = sketch.instance;
  const Adjacency leaving = out_arcs(instance.graph);
  const std::size_t largest = dice.between(1, 3);
  const bool all = dice.one_in(2);
  for (const CommodityId id : instance.commodities.ids()) {
    if (all || dice.one_in(2)) instance.commodities[id].demand = dice.between(1, largest);
    if (all || dice.one_in(2)) redraw_commodity(sketch, leaving, id, dice);
  }
  for (std::optional<Rational>& capacity : instance.capacities) {
    if (all || dice.one_in(2)) capacity = Rational(dice.between(0, largest + 1));
  }
}

}  // namespace spflow::shrinking
