#include "core/check/support/notation.hpp"
#include "core/model/undirected.hpp"
#include "spflow/critical/critical.hpp"

namespace spflow::rules {
namespace {

Instance undirected(const std::string& edges, const std::string& commodities) {
  Instance instance = network(edges, commodities);
  instance.graph.directed = false;
  return instance;
}

TEST(Undirected, PathsTakeAnEdgeEitherWay) {
  // Both commodities have three paths, and in the digraph the second has none.
  const Instance instance = undirected("sa:1 ta:1 st:1/2 ts:1/2 aa:0", "st:1 ts:1");
  CriticalCertificate certificate{9, BestRouting{ratio(1, 2), routing("0 1 | 2")}, {}, {}, {}};
  EXPECT_EQ(outcome(check(instance, certificate)), "accepted");
  certificate.best_deviation->routing = routing("3 | 1 0");
  EXPECT_EQ(outcome(check(instance, certificate)), "accepted");
  certificate.best_deviation->routing = routing("1 0 | 2");
  EXPECT_EQ(outcome(check(instance, certificate)), "path-connected e1 c0");
  certificate.best_deviation->routing = routing("0 0 2 | 2");
  EXPECT_EQ(outcome(check(instance, certificate)), "path-simple e0 c0");
  certificate.best_deviation = {1, routing("2 | 3")};
  EXPECT_EQ(outcome(check(instance, certificate)), "critical-least");
}

TEST(Undirected, HasAsManyPathsAsWithTwoArcsForEachEdge) {
  Draws draws;
  for (int round = 0; round < 40; ++round) {
    std::string edges = "ab bc cd " + draws.digraph(4, 1 + draws.below(4));
    Instance instance = undirected(edges, "ad:1 cb:1");
    for (const std::string& edge : split(std::string(edges))) edges += {' ', edge[1], edge[0]};
    Instance doubled = network(edges, "ad:1 cb:1");
    for (Instance* one : {&instance, &doubled}) one->totals = ArcValues(one->graph.arcs.size());
    const CriticalCertificate count = critical(instance, {false, false, false, false});
    EXPECT_EQ(outcome(check(instance, count)), "accepted") << edges;
    EXPECT_EQ(outcome(check(doubled, count)), "accepted") << edges;
  }
}

TEST(Undirected, IsNoSubjectOfThePaper) {
  const Instance instance = undirected("st:1", "st:1");
  EXPECT_EQ(broken_rule([&] { (void)check(instance, RoutingCertificate{routing("0")}); }), "undirected");
  EXPECT_EQ(broken_rule([&] { (void)check(instance, SeriesParallelCertificate{}); }), "undirected");
}

TEST(Undirected, FlowOfACommodityMustCarryItsDemand) {
  // The shortest path, s a b t, would block the two others.
  const auto with = [](const Rational& last) {
    const Instance instance = with_multiflow(undirected("sa ba bt sc dc db ae fe ft", "st:2"),
                                             "0:1 1:1 2:1 3:1 4:1 5:1 6:1 7:1 8:" + last.str());
    Rational carried;
    for (const auto paths = path_flows(instance); const PathFlow& path : paths[CommodityId(0)])
      carried += path.amount;
    EXPECT_EQ(carried, std::min<Rational>(2, 1 + last));
    return broken_rule([&] { validate(instance); });
  };
  EXPECT_EQ(with(1), "valid");
  EXPECT_EQ(with(5), "valid");
  EXPECT_EQ(with(1 - hair()), "edge-flow");
  // The middle edge goes from one unit forwards to one backwards.
  const Instance reversed =
      with_multiflow(undirected("sa ba bt sc dc db ae fe ft", "st:3"), "0:1 1:1 2:1 3:2 4:2 5:2 6:2 7:2 8:2");
  EXPECT_EQ(broken_rule([&] { validate(reversed); }), "valid");
  EXPECT_EQ(broken_rule([] { validate(with_multiflow(undirected("ts", "st:1 st:2"), "0:1 | 0:1")); }),
            "edge-flow");
  Instance instance = with_multiflow(undirected("ts", "st:1"), "0:1");
  instance.totals = values("2");
  EXPECT_EQ(broken_rule([&] { validate(instance); }), "totals-agree");
}

TEST(Undirected, TotalsAreTestedByCuts) {
  const auto tested = [](const std::string& edges, const std::string& commodities) {
    bool known = false;
    try {
      known = test_undirected_totals(undirected(edges, commodities));
    } catch (const InputError& error) {
      const std::string text = error.what();
      return text.substr(text.find("demands"));
    }
    return std::string(known ? "yes" : "not tested");
  };
  EXPECT_EQ(tested("ab:2 cb:2 cd:2 da:1", "ac:1 bd:1 cd:1"), "yes");
  EXPECT_EQ(tested("ab:1 cb:2 cd:1 da:1", "ac:1 bd:1 cd:1"),
            "demands of 3 must cross the edges 'e0', 'e2', which carry 2");
  EXPECT_EQ(tested("ab:2 bc:1 bd:1", "ca:1 ad:1"), "yes");
  EXPECT_EQ(tested("ab:1 bc:1 bd:1", "ca:1 ad:1"), "demands of 2 must cross the edges 'e0', which carry 1");
  EXPECT_EQ(tested("ab:1 bc:2 cd:1", "ac:1 db:1"), "yes");
  EXPECT_EQ(tested("ab:1 bc:1 cd:1", "ac:1 db:1"), "demands of 2 must cross the edges 'e1', which carry 1");
  EXPECT_EQ(tested("ab:0 ab:0 ab:0 ab:0 ab:0 ab:0 ab:0 ab:0 bc:1", "ab:1 bc:1"),
            "demands of 1 must cross the edges 'e0', 'e1', 'e2', 'e3', 'e4', 'e5', ..., which carry 0");
  // Okamura and Seymour's example meets every cut, and has no multiflow.
  EXPECT_EQ(tested("ac:1 ad:1 ae:1 bc:1 bd:1 be:1", "ab:1 cd:1 de:1 ec:1"), "not tested");
}

bool meets_every_cut(const Instance& instance) {
  for (unsigned inside = 0; inside < 1U << instance.graph.nodes.size(); ++inside) {
    const auto parts = [&](NodeId one, NodeId other) {
      return (((inside >> one.value) ^ (inside >> other.value)) & 1U) != 0;
    };
    Rational spare;
    for (const ArcId arc : instance.totals.ids())
      spare += parts(instance.graph.arcs[arc].from, instance.graph.arcs[arc].to) ? instance.totals[arc] : 0;
    for (const Commodity& one : instance.commodities) spare -= parts(one.source, one.sink) ? one.demand : 0;
    if (spare < 0) return false;
  }
  return true;
}

TEST(Undirected, TotalsAreDecidedWhereCutsSuffice) {
  Draws draws;
  for (unsigned round = 0; round < 1'500; ++round) {
    const bool is_ring = round % 3 == 0;
    const bool has_common_end = round % 3 == 1;
    Instance instance = undirected(is_ring ? "ab cb cd de ae" : "ab cb cd de bd ce", "ab:1 ab:1");
    if (is_ring || has_common_end) instance.commodities.add({"more", {}, {}, 1});
    for (Commodity& one : instance.commodities) {
      one.source = NodeId(has_common_end ? 2 : draws.below(5));
      one.sink = NodeId((one.source.value + 1 + draws.below(4)) % 5);
      one.demand = 1 + draws.below(2);
      if (draws.below(2) == 0) std::swap(one.source, one.sink);
    }
    instance.totals = ArcValues(instance.graph.arcs.size());
    for (Rational& total : instance.totals) total = draws.below(4);
    if (meets_every_cut(instance)) {
      ASSERT_TRUE(test_undirected_totals(instance)) << round;
    } else {
      ASSERT_THROW((void)test_undirected_totals(instance), InputError) << round;
    }
  }
}

TEST(Undirected, LargeTotalsAreNotTested) {
  for (const std::size_t count : {1'999U, 2'000U, 2'001U, 2'002U}) {
    Instance edges = undirected("st:1", "st:1");
    Instance commodities = undirected("st:9999", "st:1");
    edges.graph.arcs.resize(count);
    std::ranges::fill(edges.graph.arcs, Arc{"e", NodeId(0), NodeId(1)});
    edges.totals.resize(count);
    while (commodities.commodities.size() < count)
      commodities.commodities.add({"c", NodeId(0), NodeId(1), 1});
    EXPECT_EQ(test_undirected_totals(edges), count <= 2'000);
    EXPECT_EQ(test_undirected_totals(commodities), count <= 2'000);
  }
}

TEST(Undirected, ARingIsOneCycleInTheOrderOfItsFirstEdge) {
  const auto ring = [](const std::string& edges) {
    const Instance instance = undirected(edges, "");
    std::string text;
    for (const auto& [node, edge] : ring_of(instance.graph))
      text += instance.graph.nodes[node] + std::to_string(edge.value);
    return text;
  };
  EXPECT_EQ(ring("ab dc da cb"), "a0b3c1d2");
  for (const char* edges : {"", "ab", "aa", "ab ab ab", "ab ba cd dc", "aa ab bb", "ab aa bb", "ab bc ca cd",
                            "ab bc cd db", "ab bc cb ba"})
    EXPECT_EQ(ring(edges), "") << edges;
  EXPECT_TRUE(ring_of(network("ab ab ba ba", "").graph).empty());
}

}  // namespace
}  // namespace spflow::rules
