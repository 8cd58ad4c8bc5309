#include "model/undirected.hpp"
#include "rules/notation.hpp"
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
  // Okamura and Seymour's example meets every cut, and has no multiflow.
  EXPECT_EQ(tested("ac:1 ad:1 ae:1 bc:1 bd:1 be:1", "ab:1 cd:1 de:1 ec:1"), "not tested");
}

}  // namespace
}  // namespace spflow::rules
