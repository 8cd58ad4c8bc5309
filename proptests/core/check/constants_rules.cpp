#include "core/check/support/notation.hpp"
#include "spflow/critical/critical.hpp"

namespace spflow::rules {
namespace {

/// Two routings: by e1 it is 3/4 away and dear, by e2 it is 1/4 away and cheap.
Instance two_ways() { return with_costs(network("sa:2 at:1/2 at:3/2", "st:2"), "1 5 3"); }

CriticalCertificate counted_as(int routings) { return {routings, {}, {}, {}, {}}; }

Verdict best_deviation(const Instance& instance, int routings, std::optional<Rational> value,
                       const std::string& paths) {
  CriticalCertificate certificate = counted_as(routings);
  certificate.best_deviation = {std::move(value), routing(paths)};
  return check(instance, certificate);
}

Verdict cost_overload(const Instance& instance, std::optional<Rational> value, const std::string& paths) {
  CriticalCertificate certificate = counted_as(2);
  certificate.cost_overload = {std::move(value), routing(paths)};
  return check(instance, certificate);
}

HullValue two_way_hull() {
  return {number("3/4"), {{number("3/4"), routing("0 2")}, {number("1/4"), routing("0 1")}}, values("0 0 1")};
}

/// The outcome on `two_ways` after a change to its hull, which is the same for both measures.
std::string hull_after(const std::function<void(HullValue&)>& change) {
  CriticalCertificate overload = counted_as(2);
  change(overload.hull_overload.emplace(two_way_hull()));
  CriticalCertificate deviation = counted_as(2);
  deviation.hull_deviation = overload.hull_overload;
  EXPECT_EQ(check(two_ways(), overload).rule, check(two_ways(), deviation).rule);
  return outcome(check(two_ways(), overload));
}

TEST(Constants, AreAllNamedInTheVerdict) {
  const BestRouting best{number("1/4"), routing("0 2")};
  EXPECT_EQ(check(two_ways(), CriticalCertificate{2, best, best, two_way_hull(), two_way_hull()}).message,
            "2 routings, best_deviation 1/4, cost_overload 1/4, hull_overload 3/4, hull_deviation 3/4");
}

/// By arc 0, y − x is 1/2, −1/4 and −1/4. By arc 1 it is −1/2, 3/4 and −1/4.
TEST(Constants, MeasureEachSideInItsOwnLimit) {
  const Instance instance = network("st:1/2 st:1/4 st:1/4", "st:1");
  const auto judged = [&](const std::string& name, const Rational& value) {
    CriticalCertificate certificate = counted_as(3);
    const Value asked = value_named(name).value();
    const HullValue hull{
        value,
        {{number("1/2"), routing("0")}, {number("1/4"), routing("1")}, {number("1/4"), routing("2")}},
        values("1 0 0")};
    add_constant(certificate,
                 asked.is_hull() ? Constant{asked, hull} : Constant{asked, BestRouting{value, routing("0")}});
    return check(instance, certificate).rule;
  };
  for (const auto& [name, value] : {std::pair("best_underload", "1/4"),
                                    {"best_within(1, 4)", "1/4"},
                                    {"best_within(1, 3/2)", "1/3"},
                                    {"best_within(1/4, 1)", "1"},
                                    {"best_within(2, inf)", "1/8"},
                                    {"best_within(inf, 2)", "1/4"},
                                    {"hull_underload", "1/2"},
                                    {"hull_within(1, 2)", "1/2"},
                                    {"hull_within(2, 1)", "3/4"},
                                    {"hull_within(3, 3)", "1/4"}}) {
    EXPECT_EQ(judged(name, number(value)), "") << name;
    EXPECT_EQ(judged(name, number(value) - hair()), "critical-within") << name;
    EXPECT_EQ(judged(name, number(value) + hair()), "critical-least") << name;
  }
}

TEST(Constants, CountTheRoutings) {
  EXPECT_EQ(outcome(check(two_ways(), counted_as(1))), "critical-count");
  EXPECT_EQ(outcome(check(two_ways(), counted_as(2))), "accepted");
  EXPECT_EQ(outcome(check(two_ways(), counted_as(3))), "critical-count");
}

TEST(Constants, AreUndecidedPastTheLimit) {
  const Instance instance = network("st:1 st:1 st:0", "st:1 st:1");
  EXPECT_TRUE(check(instance, counted_as(9), 9).accepted);
  EXPECT_THROW((void)check(instance, counted_as(9), 8), LimitError);
  EXPECT_THROW((void)check(instance, Certificate(counted_as(9)), 8), LimitError);
  EXPECT_THROW((void)check(instance, AnyCertificate(counted_as(9)), 8), LimitError);
  EXPECT_EQ(refusal([] { (void)check(network("ts:1", "st:1"), counted_as(0)); }),
            "commodity 'c0' has no path");
}

TEST(Constants, ABestValueIsAttainedAndLeast) {
  const Rational best = number("1/4");
  EXPECT_EQ(outcome(best_deviation(two_ways(), 2, best, "0 2")), "accepted");
  EXPECT_EQ(outcome(best_deviation(two_ways(), 2, best - hair(), "0 2")), "critical-within e1");
  EXPECT_EQ(outcome(best_deviation(two_ways(), 2, best + hair(), "0 2")), "critical-least");
  EXPECT_EQ(best_deviation(two_ways(), 2, number("3/4"), "0 1").message,
            "best_deviation: a routing below 3/4 costs no more than x: commodity 'c0' on 'e0' 'e2'");
  EXPECT_EQ(best_deviation(network("st:2", "st:1 st:1"), 1, {}, "").message,
            "best_deviation: a routing costs no more than x: commodity 'c0' on 'e0'; commodity 'c1' on 'e0'");
  EXPECT_EQ(outcome(best_deviation(network("st:1/2 st:1/2", "st:1"), 2, 0, "0")), "critical-within e0");
}

TEST(Constants, WitnessesAreRoutings) {
  EXPECT_EQ(outcome(best_deviation(two_ways(), 2, number("1/4"), "")), "path-count");
  EXPECT_EQ(outcome(best_deviation(two_ways(), 2, number("1/4"), "2 0")), "path-connected e2 c0");
  EXPECT_EQ(hull_after([](HullValue& hull) { hull.terms[1].routing = routing("1 0"); }),
            "path-connected term 2 e1 c0");
}

TEST(Constants, OverloadIgnoresArcsBelowX) {
  // The one routing lies 1/2 above x on e0, and 1 below x on the loop.
  const Instance instance = network("st:1/2 aa:1", "st:1");
  CriticalCertificate certificate = counted_as(1);
  certificate.cost_overload = {number("1/2"), routing("0")};
  EXPECT_EQ(outcome(check(instance, certificate)), "accepted");
  EXPECT_EQ(outcome(best_deviation(instance, 1, number("1/2"), "0")), "critical-within e1");
  EXPECT_EQ(outcome(best_deviation(instance, 1, 1, "0")), "accepted");
}

TEST(Constants, TheRoutingOfCostOverloadIsAffordable) {
  const Instance even = network("st:1/2 st:1/2", "st:1");
  const Rational half = number("1/2");
  EXPECT_EQ(outcome(cost_overload(with_costs(even, "1 1"), half, "1")), "accepted");
  EXPECT_EQ(outcome(cost_overload(with_costs(even, "1 " + (1 + hair()).str()), half, "1")), "critical-cost");
  EXPECT_EQ(outcome(cost_overload(with_costs(even, (1 + hair()).str() + " 1"), half, "0")), "critical-cost");
  EXPECT_EQ(outcome(cost_overload(with_costs(two_ways(), "1 3 5"), number("3/4"), "0 1")), "accepted");
  EXPECT_EQ(outcome(cost_overload(with_costs(two_ways(), "1 3 3"), number("3/4"), "0 1")), "critical-least");
}

TEST(Constants, NoneMeansThatEveryRoutingCostsMore) {
  const Instance looped = network("st:1 st:0 aa:1", "st:1");
  EXPECT_EQ(cost_overload(with_costs(looped, "0 0 -1"), {}, "").message, "2 routings, cost_overload none");
  EXPECT_EQ(outcome(cost_overload(with_costs(looped, "0 0 0"), {}, "")), "critical-least");
  CriticalCertificate certificate = counted_as(2);
  certificate.hull_deviation = {{}, {}, values("0 0 -1")};
  EXPECT_EQ(outcome(check(looped, certificate)), "accepted");
  EXPECT_EQ(hull_after([](HullValue& hull) { hull.value.reset(); }), "critical-least");
}

TEST(Constants, AHullValueIsAttainedAndLeast) {
  EXPECT_EQ(hull_after([](HullValue&) {}), "accepted");
  EXPECT_EQ(hull_after([](HullValue& hull) { *hull.value -= hair(); }), "critical-within term 2 e1");
  EXPECT_EQ(hull_after([](HullValue& hull) { *hull.value += hair(); }), "critical-least");
  EXPECT_EQ(hull_after([](HullValue& hull) { hull.separator = values("0 1 1"); }), "critical-least");
  EXPECT_EQ(hull_after([](HullValue& hull) { hull.separator[ArcId(2)] = hair(); }), "accepted");
  EXPECT_EQ(hull_after([](HullValue& hull) { hull.separator.resize(2); }), "hull-separator-size");
  EXPECT_EQ(hull_after([](HullValue& hull) { hull.separator.resize(4); }), "hull-separator-size");
}

TEST(Constants, TheTermsOfAHullAreAConvexCombinationForX) {
  EXPECT_EQ(hull_after([](HullValue& hull) { hull.terms.push_back({0, routing("0 1")}); }),
            "weight-sign term 3");
  EXPECT_EQ(hull_after([](HullValue& hull) {
              for (WeightedRouting& term : hull.terms) term.weight *= 2;
            }),
            "weight-sum");
  for (const Rational& shift : {hair(), -hair()}) {
    EXPECT_EQ(hull_after([&](HullValue& hull) {
                hull.terms[0].weight += shift;
                hull.terms[1].weight -= shift;
              }),
              "hull-average e1");
  }
  CriticalCertificate certificate = counted_as(2);
  certificate.hull_overload = {number("1/2"), {{1, routing("0")}}, values("0 0")};
  EXPECT_EQ(check(network("st:1/2 st:1/2", "st:1"), certificate).message,
            "hull_overload: the terms average to 1 on arc 'e0', but the instance has x = 1/2");
}

/// Three commodities, each split over two random walks forwards along a, b, c and d. There are cycles too.
Instance random_flow(Draws& draws, const Rational& unit) {
  Instance instance = network(draws.below(2) == 0 ? "ab bc cd ab ac bd" : "ab bc cd ac bd cb da");
  const Digraph& graph = instance.graph;
  instance.totals.resize(graph.arcs.size());
  while (instance.costs.size() < graph.arcs.size()) instance.costs.add((Rational(draws.below(7)) - 2) / 3);
  for (int count = 0; count < 3; ++count) {
    Commodity commodity{"", NodeId(draws.below(2)), NodeId(2 + draws.below(2)), 0};
    for (int part = 0; part < 2; ++part) {
      const Rational amount = unit * (1 + draws.below(5)) / (2 + part);
      commodity.demand += amount;
      for (NodeId node = commodity.source; node != commodity.sink;) {
        const ArcId arc(draws.below(graph.arcs.size()));
        const auto& [id, from, to] = graph.arcs[arc];
        if (from != node || to < from || to > commodity.sink) continue;
        instance.totals[arc] += amount;
        node = to;
      }
    }
    instance.commodities.add(commodity);
  }
  return instance;
}

/// The search and the checker share no code, so each tests the other. Both have machine integers for
/// small numbers, and the units lie on both sides of where those end.
TEST(Constants, OfTheSearchAreAcceptedAndNoLargerOnes) {
  Draws draws;
  for (const unsigned bits :
       {0U, 0U, 0U, 0U, 0U, 0U, 59U, 61U, 63U, 110U, 113U, 115U, 120U, 123U, 126U, 200U}) {
    const Instance instance = random_flow(draws, Rational((Integer(1) << bits) + bits));
    const CriticalCertificate found = critical(instance);
    ASSERT_EQ(outcome(check(instance, found)), "accepted") << bits;
    for (const auto best : {&CriticalCertificate::best_deviation, &CriticalCertificate::cost_overload}) {
      CriticalCertificate larger = counted_as(found.routings.convert_to<int>());
      larger.*best = found.*best;
      *(larger.*best)->value += hair();
      ASSERT_EQ(outcome(check(instance, larger)), "critical-least") << bits;
    }
    for (const auto hull : {&CriticalCertificate::hull_overload, &CriticalCertificate::hull_deviation}) {
      CriticalCertificate larger = counted_as(found.routings.convert_to<int>());
      larger.*hull = found.*hull;
      *(larger.*hull)->value += hair();
      ASSERT_EQ(outcome(check(instance, larger)), "critical-least") << bits;
    }
  }
}

TEST(Constants, AFractionOfACostCounts) {
  EXPECT_EQ(outcome(cost_overload(with_costs(network("st:3/4 st:1/4", "st:1"), "1/2 0"), number("3/4"), "1")),
            "accepted");
}

}  // namespace
}  // namespace spflow::rules
