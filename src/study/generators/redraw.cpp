/// A smaller digraph often fails a claim only with other numbers. Drawing them afresh gets the shrinker out
/// of local minima that no single deletion leaves.
#include <algorithm>

#include "study/generators/path_instance.hpp"

namespace spflow::generators {
namespace {

/// A random walk that keeps the sink in reach. It may fail to be simple only among cycles.
Path random_path(const PathInstance& editable, const Adjacency& leaving, const Commodity& commodity,
                 PortableRandom& random) {
  const Digraph& graph = editable.instance.graph;
  Path path;
  for (NodeId node = commodity.source; node != commodity.sink && path.size() < graph.arcs.size();
       node = graph.across(path.back(), node)) {
    std::vector<ArcId> onward;
    for (const ArcId arc : leaving[node]) {
      const NodeId head = graph.across(arc, node);
      if (!graph.directed && !path.empty() && arc == path.back()) continue;
      if (head == commodity.sink || !editable.any_path(head, commodity.sink).empty()) onward.push_back(arc);
    }
    if (onward.empty()) break;
    path.push_back(random.pick(onward));
  }
  return path;
}

void redraw_commodity(PathInstance& editable, const Adjacency& leaving, CommodityId id,
                      PortableRandom& random) {
  const Digraph& graph = editable.instance.graph;
  Commodity& commodity = editable.instance.commodities[id];
  if (random.one_in(3)) {
    const Arc& first = graph.arcs[ArcId(random.below(graph.arcs.size()))];
    const NodeId sink = graph.arcs[ArcId(random.below(graph.arcs.size()))].to;
    commodity.source = first.from;
    commodity.sink = editable.any_path(first.from, sink).empty() ? first.to : sink;
  }
  if (!editable.has_flow || editable.is_dropped(id)) return;
  editable.paths[id].clear();
  for (std::size_t grains = random.between(1, 4); grains > 0; --grains)
    editable.paths[id].push_back({random_path(editable, leaving, commodity, random), 1});
  // Some claims fail only on a sliver of flow.
  if (random.one_in(8)) editable.paths[id].front().amount = Rational(pow(Integer(10), 1U << random.below(7)));
}

}  // namespace

void double_an_arc(PathInstance& editable, PortableRandom& random) {
  Instance& instance = editable.instance;
  const ArcId original(random.below(instance.graph.arcs.size()));
  Arc copy = instance.graph.arcs[original];
  while (std::ranges::count(instance.graph.arcs, copy.id, &Arc::id) > 0) copy.id += "'";
  const ArcId twin = instance.graph.arcs.add(std::move(copy));
  editable.deleted.add(false);
  if (!instance.capacities.empty()) instance.capacities.add(instance.capacities[original]);
  if (!instance.costs.empty()) instance.costs.add(instance.costs[original]);
  for (std::vector<PathFlow>& paths : editable.paths) {
    for (PathFlow& path : paths) {
      if (random.one_in(2)) std::ranges::replace(path.arcs, original, twin);
    }
  }
}

void redraw(PathInstance& editable, PortableRandom& random) {
  Instance& instance = editable.instance;
  const Adjacency leaving = out_arcs(instance.graph);
  const std::size_t largest = random.between(1, 3);
  const bool all = random.one_in(2);
  for (const CommodityId id : instance.commodities.ids()) {
    if (all || random.one_in(2)) instance.commodities[id].demand = random.between(1, largest);
    if (all || random.one_in(2)) redraw_commodity(editable, leaving, id, random);
  }
  for (std::optional<Rational>& capacity : instance.capacities) {
    if (all || random.one_in(2)) capacity = Rational(random.between(0, largest + 1));
  }
}

}  // namespace spflow::generators
