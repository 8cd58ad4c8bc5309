/// Graphs that may have cycles, and terminals and flows on any graph.
#include <algorithm>

#include "core/model/text.hpp"
#include "core/model/traversal.hpp"
#include "study/generators/drawing.hpp"

namespace spflow::generators {
namespace {

/// A cycle, and some chords of a random triangulation.
Digraph random_outerplanar_graph(std::size_t edges, PortableRandom& random) {
  const std::size_t nodes = edges < 3 ? 2 : random.between((edges + 4) / 2, edges);
  std::vector<std::pair<std::size_t, std::size_t>> sides{{0, nodes - 1}};
  std::vector<std::pair<std::size_t, std::size_t>> chords;
  while (!sides.empty()) {
    const auto [first, last] = sides.back();
    sides.pop_back();
    if (last == first + 1) continue;
    if (last - first < nodes - 1) chords.emplace_back(first, last);
    const std::size_t apex = random.between(first + 1, last - 1);
    sides.insert(sides.end(), {{first, apex}, {apex, last}});
  }
  random.shuffle(chords);
  Digraph graph;
  graph.directed = false;
  for (std::size_t node = 0; node < nodes; ++node) graph.nodes.add(fmt::format("v{}", node));
  for (std::size_t edge = 0; edge < edges; ++edge) {
    const auto [from, to] = edge < nodes ? std::pair(edge, (edge + 1) % nodes) : chords[edge - nodes];
    graph.arcs.add({fmt::format("e{}", edge + 1), NodeId(from), NodeId(to)});
  }
  return graph;
}

/// Depth first, so that it is simple and long ones are likely.
Path random_simple_path(const Digraph& graph, const Adjacency& leaving, const Commodity& commodity,
                        PortableRandom& random) {
  Table<NodeId, ArcId> reached_by(graph.nodes.size());
  std::vector<ArcId> onward;
  for (NodeId node = commodity.source; node != commodity.sink;) {
    onward.clear();
    for (const ArcId arc : leaving[node]) {
      const NodeId head = graph.across(arc, node);
      if (head != commodity.source && !reached_by[head].valid()) onward.push_back(arc);
    }
    const ArcId arc = onward.empty() ? reached_by[node] : random.pick(onward);
    node = graph.across(arc, node);
    if (!onward.empty()) reached_by[node] = arc;
  }
  return path_to(graph, reached_by, commodity.sink);
}

}  // namespace

Digraph random_graph_with_cycles(GraphClass graph_class, Shape shape, std::size_t arc_count,
                                 PortableRandom& random) {
  if (graph_class == GraphClass::outerplanar) return random_outerplanar_graph(arc_count, random);
  Digraph graph = random_acyclic_digraph(GraphClass::acyclic, shape, arc_count, random);
  graph.directed = graph_class == GraphClass::cyclic;
  // The first arcs are a tree, over which node 0 reaches all.
  for (const ArcId arc : IndexRange(ArcId(graph.nodes.size() - 1), ArcId(arc_count))) {
    if (random.one_in(3)) std::swap(graph.arcs[arc].from, graph.arcs[arc].to);
  }
  return graph;
}

void add_random_commodities(Instance& instance, Terminals terminals, std::size_t count,
                            PortableRandom& random) {
  const Digraph& graph = instance.graph;
  const Adjacency leaving = out_arcs(graph);
  std::vector<NodeId> tails;
  for (const Arc& arc : graph.arcs) {
    if (arc.from == arc.to) continue;
    tails.push_back(arc.from);
    if (!graph.directed) tails.push_back(arc.to);
  }
  Commodity last;
  for (std::size_t i = 0; i < count; ++i) {
    if (i == 0 || terminals >= Terminals::any_pairs) {
      const bool relays = terminals == Terminals::relay && std::ranges::count(tails, last.sink) > 0;
      last.source = relays ? last.sink : random.pick(tails);
    }
    if (i == 0 || terminals != Terminals::one_pair) {
      const Table<NodeId, ArcId> reached_by =
          search_from(graph, leaving, last.source, [](ArcId) { return true; });
      std::vector<NodeId> reached;
      for (const NodeId node : graph.nodes.ids()) {
        if (reached_by[node].valid()) reached.push_back(node);
      }
      last.sink = random.pick(reached);
    }
    instance.commodities.add({std::to_string(i + 1), last.source, last.sink, 1});
  }
}

void add_random_flows(Instance& instance, const GeneratorOptions& options, Shares shares,
                      PortableRandom& random) {
  constexpr std::size_t ways = 4;
  const Digraph& graph = instance.graph;
  const Adjacency leaving = out_arcs(graph);
  for (const Commodity& commodity : instance.commodities) {
    const Integer grains = draw_grain_count(options, shares, graph.arcs.size(), random);
    const std::size_t further = shares == Shares::zero_flow || random.one_in(2) ? 1 : ways;
    std::vector<PathFlow> paths;
    for (const auto& heap : deal_grains(grains, ways, shares, random)) {
      for (const auto& [way, part] : deal_grains(heap.second, further, shares, random))
        paths.push_back(
            {random_simple_path(graph, leaving, commodity, random), commodity.demand * ratio(part, grains)});
    }
    instance.multiflow.add(arc_flows(paths));
  }
}

Instance with_random_flow(Instance graph, const FlowDrawing& drawing, std::uint64_t seed,
                          std::uint64_t index) {
  PortableRandom random(seed, index);
  const Traits traits = draw_traits({}, random);
  if (graph.commodities.empty()) {
    const std::size_t most = drawing.options.max_commodities;
    add_random_commodities(graph, drawing.terminals,
                           std::max({random.between(1, most), random.between(1, most)}), random);
  }
  const std::vector<Rational>& among = drawing.options.demands;
  for (Commodity& commodity : graph.commodities) {
    if (!among.empty() || !drawing.keeps_demands)
      commodity.demand = among.empty() ? draw_demand(traits.demands, random) : random.pick(among);
  }
  add_random_flows(graph, drawing.options, traits.shares, random);
  graph.totals = totals_of(graph.graph, graph.multiflow);
  return graph;
}

}  // namespace spflow::generators
