#include "study/generators/drawing.hpp"

#include <algorithm>

#include "core/model/text.hpp"

namespace spflow::generators {
namespace {

struct Span {
  NodeId from, to;
  std::size_t arcs;
  bool in_series;  ///< how its parent was composed
};

struct Division {
  bool series;
  std::size_t first;
};

Division divide(Shape shape, const Span& span, PortableRandom& random) {
  const std::size_t anywhere = random.between(1, span.arcs - 1);
  switch (shape) {
    case Shape::balanced:
      return {!span.in_series, span.arcs / 2};
    case Shape::deep:
      return {!span.in_series, random.one_in(2) ? 1 : span.arcs - 1};
    case Shape::wide:
      return {span.arcs <= 3 && random.one_in(4), anywhere};
    case Shape::chain:
      return span.arcs <= 3 ? Division{false, 1}
                            : Division{true, std::min(random.between(2, 3), span.arcs - 2)};
    case Shape::random:
      break;
  }
  return {random.below(5) < 2, anywhere};
}

NodeId add_node(Digraph& graph) { return graph.nodes.add(fmt::format("v{}", graph.nodes.size() - 1)); }

ArcId add_arc(Digraph& graph, NodeId from, NodeId to) {
  return graph.arcs.add({fmt::format("e{}", graph.arcs.size() + 1), from, to});
}

}  // namespace

Digraph random_digraph(Shape shape, std::size_t arc_count, PortableRandom& random) {
  Digraph graph;
  graph.nodes.add("s");
  graph.nodes.add("t");
  std::vector<std::pair<NodeId, NodeId>> ends;
  for (std::vector<Span> open{{start_node, end_node, arc_count, random.one_in(2)}}; !open.empty();) {
    const Span span = open.back();
    open.pop_back();
    if (span.arcs == 1) {
      ends.emplace_back(span.from, span.to);
      continue;
    }
    const auto [series, first] = divide(shape, span, random);
    const NodeId joint = series ? add_node(graph) : NodeId();
    open.push_back({series ? joint : span.from, span.to, span.arcs - first, series});
    open.push_back({span.from, series ? joint : span.to, first, series});
  }
  random.shuffle(ends);
  graph.arcs.reserve(arc_count);
  for (const auto& [from, to] : ends) add_arc(graph, from, to);
  return graph;
}

void add_blocks(Instance& instance, std::size_t count, bool move_sources, const Family& kept,
                PortableRandom& random) {
  Digraph& graph = instance.graph;
  const std::size_t final_size = graph.arcs.size() + count;
  const bool may_close = kept.capacities.empty();
  const bool one_pair = !move_sources && !allows(kept.terminals, Terminals::one_source);
  const bool ties =
      !kept.shares.empty() && std::ranges::count(kept.shares, Shares::ties) == std::ssize(kept.shares);
  while (graph.arcs.size() < final_size) {
    if (random.one_in(4) && may_close) {
      const NodeId from(random.below(graph.nodes.size()));
      const NodeId to((from.value + random.between(1, graph.nodes.size() - 1)) % graph.nodes.size());
      const ArcId stray = add_arc(graph, from, to);
      instance.capacities.resize(final_size);
      instance.capacities[stray] = Rational();
      continue;
    }
    const CommodityId id(random.below(instance.commodities.size()));
    Commodity& commodity = instance.commodities[id];
    const bool at_source = move_sources && random.one_in(3);
    NodeId& terminal = at_source ? commodity.source : commodity.sink;
    if (one_pair) {
      // The pair stays, and so the new block leads nowhere.
      const NodeId tail(random.below(graph.nodes.size()));
      add_arc(graph, tail, add_node(graph));
      continue;
    }
    const NodeId old = std::exchange(terminal, add_node(graph));
    Rational rest = commodity.demand;
    for (bool last = false; !last;) {
      last = graph.arcs.size() + 1 == final_size || random.one_in(2) || ties;
      const Rational amount = last ? rest : rest / random.between(2, 4);
      instance.multiflow[id].push_back(
          {at_source ? add_arc(graph, terminal, old) : add_arc(graph, old, terminal), amount});
      rest -= amount;
    }
  }
}

}  // namespace spflow::generators
