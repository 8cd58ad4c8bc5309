#include <numeric>
#include <set>

#include "core/check/support/notation.hpp"

namespace spflow::rules {
namespace {

Verdict cycle(const Instance& instance, const std::string& path) {
  return check(instance, ObstructionCertificate{CycleWitness{arcs(path)}});
}

/// The paths a to b, a to c, b to c, b to d and c to d.
Verdict bridge(const Instance& instance, const std::string& text = "0 | 1 | 2 | 3 | 4") {
  const Routing paths = routing(text);
  const auto path = [&](std::size_t place) { return paths[CommodityId(place)]; };
  return check(instance, ObstructionCertificate{BridgeWitness{path(0), path(1), path(2), path(3), path(4)}});
}

/// On all arcs, unless some are named.
Verdict subgraph(const Instance& instance, const std::string& sources, const std::string& sinks,
                 const std::optional<std::string>& named = {}) {
  Path all;
  for (const ArcId arc : instance.graph.arcs.ids()) all.push_back(arc);
  return check(instance, ObstructionCertificate{TerminalsWitness{
                             named ? arcs(*named) : all, nodes(instance, sources), nodes(instance, sinks)}});
}

TEST(Obstruction, ACycleIsClosedAndSimple) {
  EXPECT_EQ(
      cycle(network("ab bc ca"), "1 2 0").message,
      "the digraph is not series-parallel, even block by block: it has a cycle of 3 arcs through node 'b'");
  EXPECT_EQ(outcome(cycle(network("aa"), "0")), "accepted");
  EXPECT_EQ(outcome(cycle(network("ab"), "")), "obstruction-empty");
  EXPECT_EQ(outcome(cycle(network("ab bc"), "0 1")), "cycle-closed");
  EXPECT_EQ(outcome(cycle(network("ab ca"), "0 1")), "obstruction-connected e1");
  EXPECT_EQ(outcome(cycle(network("ab ba ac ca"), "0 1 2 3")), "obstruction-disjoint");
  EXPECT_EQ(outcome(cycle(network("ab bb ba"), "0 1 2")), "obstruction-disjoint");
  EXPECT_EQ(outcome(cycle(network("ab"), "0 1")), "unknown-arc");
}

TEST(Obstruction, UsesOnlyArcsWithFlow) {
  EXPECT_EQ(outcome(cycle(network("ab:1 ba:0", "ab:1"), "0 1")), "set-aside e1");
  EXPECT_EQ(outcome(cycle(network("ab:1 ba:0"), "0 1")), "accepted");
  EXPECT_EQ(outcome(bridge(network("ab:1 ac:1 bc:0 bd:1 cd:1", "ad:2"))), "set-aside e2");
  EXPECT_EQ(outcome(subgraph(network("ac:0 ad:1 bc:1 bd:1", "ad:1"), "ab", "")), "set-aside e0");
}

TEST(Obstruction, ABridgeHasItsFivePaths) {
  EXPECT_EQ(
      bridge(network("ab ac bu bd cd uc"), "0 | 1 | 2 5 | 3 | 4").message,
      "the digraph is not series-parallel, even block by block: it has a Wheatstone bridge from node 'a' to "
      "node 'd', across from node 'b' to node 'c'");
  const std::string whole = "ab ac bc bd cd";
  EXPECT_EQ(outcome(bridge(network(whole))), "accepted");
  for (std::size_t end = 0; end < whole.size(); ++end) {
    if (whole[end] == ' ') continue;
    EXPECT_EQ(outcome(bridge(network(std::string(whole).replace(end, 1, "x")))), "bridge-ends") << end;
  }
  EXPECT_EQ(outcome(bridge(network("ab ab bd bd"), "0 | 1 | | 2 | 3")), "obstruction-empty");
  EXPECT_EQ(outcome(bridge(network("ab ac bu bd cd vc"), "0 | 1 | 2 5 | 3 | 4")), "obstruction-connected e5");
}

TEST(Obstruction, TheBridgesPathsAreDisjoint) {
  // This digraph is series-parallel: two paths cross at u.
  EXPECT_EQ(outcome(bridge(network("ab au uc bu uc ud cd"), "0 | 1 2 | 3 4 | 3 5 | 6")),
            "obstruction-disjoint");
  EXPECT_EQ(outcome(bridge(network("ab bc cd"), "0 | 0 1 | 1 | 1 2 | 2")), "obstruction-disjoint");
  EXPECT_EQ(outcome(bridge(network("ab ac bc ba ca"))), "obstruction-disjoint");
  EXPECT_EQ(outcome(bridge(network("ab ab bb bd bd"))), "obstruction-disjoint");
}

TEST(Obstruction, ASubgraphHasTwoSourcesOrTwoSinks) {
  const Instance square = network("ac ad bc bd xa");
  const std::string four = "0 1 2 3";
  const std::string start =
      "the digraph is not series-parallel, even block by block: it has a 2-connected subgraph of 4 arcs in "
      "which ";
  EXPECT_EQ(subgraph(square, "ab", "c", four).message, start + "node 'a' and node 'b' are both sources");
  EXPECT_EQ(subgraph(square, "a", "cd", four).message, start + "node 'c' and node 'd' are both sinks");
  EXPECT_EQ(outcome(subgraph(square, "", "cd", four)), "accepted");
  EXPECT_EQ(outcome(subgraph(square, "ax", "", four)), "terminal-role");
  EXPECT_EQ(outcome(subgraph(square, "az", "", four)), "unknown-node");
  EXPECT_EQ(outcome(subgraph(square, "ab", "", four + " 3")), "subgraph-repeat e3");
  EXPECT_EQ(outcome(subgraph(square, "", "", "")), "terminal-count");
  const Instance diamond = network("sa at sb bt");
  EXPECT_EQ(outcome(subgraph(diamond, "s", "t")), "terminal-count");
  EXPECT_EQ(outcome(subgraph(diamond, "ss", "")), "terminal-repeat");
  EXPECT_EQ(outcome(subgraph(diamond, "", "tt")), "terminal-repeat");
  for (const std::string pair : {"sa", "at", "st", "bt", "sb"}) {
    EXPECT_EQ(outcome(subgraph(diamond, pair, "")), "terminal-role");
    EXPECT_EQ(outcome(subgraph(diamond, "", pair)), "terminal-role");
  }
  EXPECT_EQ(outcome(subgraph(network("sa at sb bt", ""), "sa", "", "0 2 3 1")), "terminal-role");
}

TEST(Obstruction, ASubgraphIsTwoConnected) {
  EXPECT_EQ(outcome(subgraph(network("ab cd"), "ac", "")), "subgraph-connected e1");
  EXPECT_EQ(outcome(subgraph(network("sa sb"), "", "ab")), "subgraph-cut-node");
  EXPECT_EQ(subgraph(network("as as bs bs"), "ab", "").message, "the subgraph falls apart without node 's'");
}

/// Whether the arcs that avoid `gone` connect all other nodes.
bool connected_without(const Digraph& graph, NodeId gone) {
  std::vector<std::uint32_t> label(graph.nodes.size());
  std::iota(label.begin(), label.end(), 0);
  for (const Arc& arc : graph.arcs) {
    if (arc.from == gone || arc.to == gone) continue;
    const std::uint32_t old = label[arc.from.value];
    const std::uint32_t fresh = label[arc.to.value];
    std::ranges::replace(label, old, fresh);
  }
  return std::set(label.begin(), label.end()).size() == (gone.valid() ? 2 : 1);
}

TEST(Obstruction, TwoConnectednessAgreesWithDeletingEachNode) {
  Draws draws;
  std::size_t accepted = 0;
  for (int round = 0; round < 400; ++round) {
    std::string text = draws.digraph(5, 2 + draws.below(5));
    for (const char source : {'y', 'y', 'z', 'z'}) {
      const std::string arc{source, static_cast<char>('a' + draws.below(5)), ' '};
      text.insert(3 * draws.below(text.size() / 3), arc);
    }
    const Instance instance = network(text);
    bool expected = connected_without(instance.graph, {});
    for (const NodeId node : instance.graph.nodes.ids())
      expected = expected && connected_without(instance.graph, node);
    ASSERT_EQ(subgraph(instance, "yz", "").accepted, expected) << text;
    accepted += expected ? 1 : 0;
  }
  EXPECT_GT(accepted, 20);
}

TEST(Obstruction, IsFollowedBeyondTheFirstArcsOfEachPath) {
  EXPECT_EQ(outcome(cycle(network("ab bc ba"), "0 1 2")), "obstruction-connected e2");
  EXPECT_EQ(outcome(cycle(network("ab ca"), "1 0")), "cycle-closed");
  EXPECT_EQ(outcome(bridge(network("au ub ac bc bd cv vd"), "0 1 | 2 | 3 | 4 | 5 6")), "accepted");
  EXPECT_EQ(outcome(bridge(network("au ud db ac bc bd cd"), "0 1 2 | 3 | 4 | 5 | 6")),
            "obstruction-disjoint");
}

}  // namespace
}  // namespace spflow::rules
