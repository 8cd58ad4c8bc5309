#include "core/check/support/notation.hpp"

namespace spflow::rules {
namespace {

Verdict cut(const Instance& instance, const std::string& cut_arcs, const std::string& crossing) {
  return check(instance, CutCertificate{arcs(cut_arcs), commodities(crossing)});
}

Verdict no_multiflow(const Instance& instance, const std::string& cut_arcs, const std::string& crossing) {
  return check(instance, NoMultiflowCertificate{arcs(cut_arcs), commodities(crossing)});
}

TEST(Cut, DemandMustExceedCapacity) {
  Instance instance = with_capacities(network("st st", "st:1 st:2"), "1 2");
  EXPECT_EQ(outcome(cut(instance, "0 1", "0 1")), "cut-capacity");
  instance.commodities[CommodityId(0)].demand += hair();
  EXPECT_EQ(outcome(cut(instance, "0 1", "0 1")), "accepted");
  EXPECT_EQ(outcome(cut(instance, "0 1", "1")), "cut-capacity");
  EXPECT_EQ(outcome(cut(instance, "", "")), "cut-capacity");
  EXPECT_EQ(cut(with_capacities(network("st", "st:1 st:2"), "1"), "0", "0 1").message,
            "infeasible: 2 commodities of demand 3 must cross 1 arc of capacity 1");
}

TEST(Cut, ListsKnownThingsOnce) {
  const Instance instance = with_capacities(network("st st", "st:3 st:1"), "1 0");
  EXPECT_EQ(outcome(cut(instance, "0 1 1", "0")), "cut-arc-repeat e1");
  EXPECT_EQ(outcome(cut(instance, "0 1", "1 1")), "cut-commodity-repeat c1");
  EXPECT_EQ(outcome(cut(instance, "0 1 2", "0")), "unknown-arc");
  EXPECT_EQ(outcome(cut(instance, "0 1", "0 2")), "unknown-commodity");
}

TEST(Cut, HasOnlyBoundedArcs) {
  EXPECT_EQ(outcome(cut(with_capacities(network("st st", "st:3"), "1 -"), "0 1", "0")), "cut-unbounded e1");
  EXPECT_EQ(outcome(cut(network("st", "st:3"), "0", "0")), "cut-unbounded e0");
}

TEST(Cut, LeavesNoPathOpen) {
  const Instance instance = with_capacities(network("st sb sa ac ca ct bd", "st:3"), "1 0 0 0 0 0 0");
  EXPECT_EQ(outcome(cut(instance, "0", "0")), "cut-path c0");
  EXPECT_EQ(outcome(cut(instance, "0 5", "0")), "accepted");
}

TEST(Cut, NeedNotPartEverySourceFromEverySink) {
  const Instance crossed = with_capacities(network("ad bc ac bd", "ac:1 bd:1 bc:1 ad:1"), "9 9 1/2 1/2");
  EXPECT_EQ(outcome(cut(crossed, "2 3", "0 1")), "accepted");
  EXPECT_EQ(outcome(cut(crossed, "2 3", "0 1 2")), "cut-path c2");
  EXPECT_EQ(outcome(cut(crossed, "2 3", "3 0 1")), "cut-path c3");
  EXPECT_EQ(outcome(cut(crossed, "2 3", "0 2")), "cut-path c2");
}

TEST(NoMultiflow, DemandMustExceedTheFlow) {
  // Capacities play no part.
  Instance instance = with_capacities(network("st:1 st:2", "st:1 st:2"), "0 0");
  EXPECT_EQ(outcome(no_multiflow(instance, "0 1", "0 1")), "cut-flow");
  EXPECT_EQ(outcome(no_multiflow(instance, "0 1", "1")), "cut-flow");
  instance.totals[ArcId(1)] -= hair();
  EXPECT_EQ(outcome(no_multiflow(instance, "0 1", "0 1")), "accepted");
  EXPECT_EQ(
      no_multiflow(network("ac:1 ad:1 bc:1 bd:1", "ac:2 bd:2"), "0", "0").message,
      "the totals belong to no multiflow: 1 commodity of demand 2 must cross 1 arc with a flow of only 1");
}

TEST(NoMultiflow, ArcsWithoutFlowAreInTheCut) {
  Instance instance = network("ac:0 ad:1 bc:1 bd:0", "ac:1 bd:1");
  EXPECT_EQ(no_multiflow(instance, "", "0 1").message,
            "the totals belong to no multiflow: 2 commodities of demand 2 can use no path on which every arc "
            "has flow");
  EXPECT_EQ(outcome(no_multiflow(instance, "3", "1")), "accepted");
  instance.totals[ArcId(3)] = hair();
  EXPECT_EQ(outcome(no_multiflow(instance, "", "0 1")), "cut-path c1");
}

TEST(NoMultiflow, ListsKnownThingsOnce) {
  const Instance instance = network("st:1", "st:3 st:1");
  EXPECT_EQ(outcome(no_multiflow(instance, "0 0", "0")), "cut-arc-repeat e0");
  EXPECT_EQ(outcome(no_multiflow(instance, "0", "1 1")), "cut-commodity-repeat c1");
  EXPECT_EQ(outcome(no_multiflow(instance, "0 1", "0")), "unknown-arc");
  EXPECT_EQ(outcome(no_multiflow(instance, "0", "2")), "unknown-commodity");
}

}  // namespace
}  // namespace spflow::rules
