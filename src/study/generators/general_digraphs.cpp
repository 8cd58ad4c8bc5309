#include "study/generators/drawing.hpp"

#include <algorithm>

#include "core/model/text.hpp"
#include "study/generators/membership.hpp"

namespace spflow::generators {
namespace {

/// Past this, testing the class after each arc would take too long.
constexpr std::size_t most_arcs_tested = 200;

void join(Digraph& graph, std::size_t from, std::size_t to) {
  graph.arcs.add({fmt::format("e{}", graph.arcs.size() + 1), NodeId(from), NodeId(to)});
}

std::size_t node_count(Shape shape, std::size_t arcs, PortableRandom& random) {
  const std::size_t most = shape == Shape::wide ? arcs / 4 : (2 * arcs) / 3;
  return 2 + random.between(shape == Shape::wide ? 0 : arcs / 3, most);
}

std::size_t parent_of(std::size_t node, Shape shape, PortableRandom& random) {
  if (shape == Shape::balanced) return (node - 1) / 2;
  if (shape == Shape::chain || (shape == Shape::deep && !random.one_in(3))) return node - 1;
  return random.below(node);
}

}  // namespace

Digraph random_acyclic_digraph(GraphClass graph_class, Shape shape, std::size_t arc_count,
                               PortableRandom& random) {
  // A tree, and then arcs that go forward in the order of the nodes.
  Digraph graph;
  graph.nodes.add("s");
  const std::size_t nodes = std::min(node_count(shape, arc_count, random), arc_count + 1);
  for (std::size_t node = 1; node < nodes; ++node) {
    graph.nodes.add(fmt::format("v{}", node));
    join(graph, parent_of(node, shape, random), node);
  }
  const auto stays_in_class = [&] {
    return graph_class == GraphClass::acyclic ||
           (graph_class == GraphClass::planar ? is_planar(graph) : has_no_k4_minor(graph));
  };
  while (graph.arcs.size() < arc_count) {
    const std::size_t before = graph.arcs.size();
    const bool affordable = graph_class == GraphClass::acyclic || arc_count <= most_arcs_tested;
    for (int tries = 0; affordable && graph.arcs.size() == before && tries < 8; ++tries) {
      const std::size_t one = random.below(nodes);
      const std::size_t other = (one + random.between(1, nodes - 1)) % nodes;
      join(graph, std::min(one, other), std::max(one, other));
      if (!stays_in_class()) graph.arcs.resize(before);
    }
    if (graph.arcs.size() > before) continue;
    // A parallel arc keeps every class.
    const Arc twin = graph.arcs[ArcId(random.below(before))];
    join(graph, twin.from.value, twin.to.value);
  }
  return graph;
}

Digraph random_interval_digraph(std::size_t arc_count, std::size_t sinks, PortableRandom& random) {
  const std::size_t length = arc_count - (2 * sinks);
  Digraph graph;
  for (std::size_t node = 0; node <= length; ++node) graph.nodes.add(fmt::format("v{}", node));
  for (std::size_t node = 0; node < length; ++node) join(graph, node, node + 1);
  for (std::size_t i = 0; i < sinks; ++i) {
    const std::size_t sink = graph.nodes.add(fmt::format("t{}", i + 1)).value;
    const std::size_t one = i == 0 ? length : random.below(length + 1);
    const std::size_t other = length == 0 ? 0 : (one + random.between(1, length)) % (length + 1);
    join(graph, std::min(one, other), sink);
    join(graph, std::max(one, other), sink);
  }
  return graph;
}

Digraph random_two_paths_digraph(Shape shape, std::size_t arc_count, std::size_t sinks,
                                 PortableRandom& random) {
  const std::size_t nodes = arc_count - (2 * sinks) + 1;
  Digraph graph;
  graph.nodes.add("s");
  std::vector<bool> is_leaf(nodes, true);
  for (std::size_t node = 1; node < nodes; ++node) {
    graph.nodes.add(fmt::format("v{}", node));
    const std::size_t parent =
        shape == Shape::wide ? random.below(1 + (node / 4)) : parent_of(node, shape, random);
    is_leaf[parent] = false;
    join(graph, parent, node);
  }
  // Leaves come first, since one that leads to no sink is idle.
  std::vector<std::size_t> tails;
  for (std::size_t node = 0; node < nodes && tails.size() < 2 * sinks; ++node) {
    if (is_leaf[node]) tails.push_back(node);
  }
  while (tails.size() < 2 * sinks) tails.push_back(random.below(nodes));
  random.shuffle(tails);
  for (std::size_t i = 0; i < 2 * sinks; ++i) {
    if (i % 2 == 0) graph.nodes.add(fmt::format("t{}", (i / 2) + 1));
    join(graph, tails[i], nodes + (i / 2));
  }
  return graph;
}

}  // namespace spflow::generators
