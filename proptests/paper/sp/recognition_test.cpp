/// Every answer of `recognize` is tested as a witness, on any digraph.
#include <set>

#include "core/model/traversal.hpp"
#include "paper/sp/blocks.hpp"
#include "paper/sp/embedding.hpp"
#include "support/digraphs.hpp"

namespace spflow::testing {
namespace {

void require_tree(const Digraph& graph, const SpTree& tree) {
  std::set<ArcId> leaves;
  std::set<NodeId> joints{tree[SpTree::root].from, tree[SpTree::root].to};
  RC_ASSERT(joints.size() == 2U);
  for (const ComponentId id : tree.top_down()) {
    const Component& part = tree[id];
    if (part.kind == Composition::arc) {
      RC_ASSERT(leaves.insert(part.arc).second && graph.arcs[part.arc].from == part.from &&
                graph.arcs[part.arc].to == part.to);
      continue;
    }
    RC_ASSERT(tree.second_child(id) < part.end);
    NodeId node = part.from;
    for (const ComponentId child : tree.children(id)) {
      const bool ends_with_parent = part.kind == Composition::parallel || tree[child].end == part.end;
      RC_ASSERT(tree[child].from == node);
      const bool joined =
          ends_with_parent ? tree[child].to == part.to : joints.insert(node = tree[child].to).second;
      RC_ASSERT(joined);
    }
  }
  RC_ASSERT(leaves.size() == graph.arcs.size());
}

/// Its nodes in order.
std::vector<NodeId> require_walk(const Digraph& graph, const Path& path) {
  RC_ASSERT(!path.empty());
  std::vector<NodeId> nodes{graph.arcs[path.front()].from};
  for (const ArcId arc : path) {
    RC_ASSERT(graph.arcs[arc].from == nodes.back());
    nodes.push_back(graph.arcs[arc].to);
  }
  return nodes;
}

void require_bridge(const Digraph& graph, const WheatstoneBridge& bridge) {
  std::vector<std::vector<NodeId>> walks;
  for (const Path& path : {bridge.a_to_b, bridge.a_to_c, bridge.b_to_c, bridge.b_to_d, bridge.c_to_d})
    walks.push_back(require_walk(graph, path));
  const std::array corners{walks[0].front(), walks[0].back(), walks[1].back(), walks[3].back()};
  std::set<NodeId> seen(corners.begin(), corners.end());
  RC_ASSERT(seen.size() == 4U);
  const std::array<std::pair<std::size_t, std::size_t>, 5> ends{{{0, 1}, {0, 2}, {1, 2}, {1, 3}, {2, 3}}};
  for (std::size_t i = 0; i < ends.size(); ++i) {
    RC_ASSERT(walks[i].front() == corners.at(ends.at(i).first) &&
              walks[i].back() == corners.at(ends.at(i).second));
    for (std::size_t inner = 1; inner + 1 < walks[i].size(); ++inner)
      RC_ASSERT(seen.insert(walks[i][inner]).second);
  }
}

void require_obstruction(const Digraph& graph, const Obstruction& obstruction) {
  if (const auto* cycle = std::get_if<Cycle>(&obstruction)) {
    RC_ASSERT(require_walk(graph, cycle->arcs).back() == graph.arcs[cycle->arcs.front()].from);
  } else if (const auto* terminals = std::get_if<ExtraTerminals>(&obstruction)) {
    RC_ASSERT(terminals->sources.size() + terminals->sinks.size() > 2U);
    for (const Arc& arc : graph.arcs)
      RC_ASSERT(std::ranges::count(terminals->sources, arc.to) +
                    std::ranges::count(terminals->sinks, arc.from) ==
                0);
  } else {
    require_bridge(graph, std::get<WheatstoneBridge>(obstruction));
  }
}

TEST(Recognition, GivesATreeForEverySeriesParallelDigraph) {
  for_all({.max_arcs = 60}, [](const Instance& instance) {
    const SpTree tree = std::get<SpTree>(recognize(instance.graph));
    require_tree(instance.graph, tree);
    for (const ComponentId id : tree.top_down()) {
      for (const ComponentId child : tree.children(id)) RC_ASSERT(tree[child].kind != tree[id].kind);
    }
    const SpTree binary = binary_tree(tree);
    require_tree(instance.graph, binary);
    RC_ASSERT(binary.size() == (2 * instance.graph.arcs.size()) - 1);
  });
}

TEST(Recognition, GivesAValidWitnessAfterArcsAreAdded) {
  std::set<std::size_t> kinds;
  for_all({.max_arcs = 30}, [&](const Instance& instance) {
    const Digraph graph = with_random_arcs(instance.graph, 1 + any_below(3), any_below(2));
    const auto result = recognize(graph);
    if (const auto* obstruction = std::get_if<Obstruction>(&result)) {
      kinds.insert(obstruction->index());
      require_obstruction(graph, *obstruction);
    } else {
      require_tree(graph, std::get<SpTree>(result));
    }
  });
  EXPECT_EQ(kinds.size(), 3);
}

/// A block with arcs from a new start to its sources, and from its sinks to a new end.
Digraph with_start_and_end(const Digraph& graph, const std::vector<ArcId>& arcs) {
  Digraph block{graph.nodes, {}};
  for (const ArcId arc : arcs) block.arcs.add(graph.arcs[arc]);
  const Adjacency leaving = out_arcs(block);
  const Adjacency entering = in_arcs(block);
  const NodeId start = block.nodes.add("start");
  const NodeId end = block.nodes.add("end");
  for (const NodeId node : graph.nodes.ids()) {
    if (entering[node].empty() && !leaving[node].empty()) block.arcs.add({{}, start, node});
    if (leaving[node].empty() && !entering[node].empty()) block.arcs.add({{}, node, end});
  }
  return block;
}

TEST(Blocks, ANewStartOrEndNeverMakesABlockSeriesParallel) {
  std::set<bool> answers;
  for_all({.max_arcs = 12}, [&](const Instance& instance) {
    const Digraph graph = with_random_arcs(instance.graph, 1 + any_below(4), 3);
    const auto recognized = recognize(graph);
    if (const auto* obstruction = std::get_if<Obstruction>(&recognized);
        obstruction != nullptr && obstruction->index() == 0)
      return;
    const bool by_definition =
        std::ranges::all_of(sp::find_blocks(graph).arcs, [&](const std::vector<ArcId>& arcs) {
          return std::holds_alternative<SpTree>(recognize(with_start_and_end(graph, arcs)));
        });
    answers.insert(by_definition);
    RC_ASSERT(sp::has_series_parallel_blocks(graph) == by_definition);
  });
  EXPECT_EQ(answers.size(), 2);
}

TEST(Blocks, StaySeriesParallelWhenArcsAreDeleted) {
  for_all({.max_arcs = 30}, [](const Instance& instance) {
    Digraph rest{instance.graph.nodes, {}};
    for (const Arc& arc : instance.graph.arcs) {
      if (rest.arcs.empty() || any_below(4) != 0) rest.arcs.add(arc);
    }
    RC_ASSERT(sp::has_series_parallel_blocks(rest));
  });
}

}  // namespace
}  // namespace spflow::testing
