#include "core/check/support/notation.hpp"

namespace spflow::rules {
namespace {

Instance uneven() { return with_costs(network("sa:2 at:1/2 at:3/2", "st:2"), "1 5 3"); }

RoutingCertificate stated() {
  return {routing("0 2"), values("2 0 2"), 8, 9, TermOrigin{1, 2, number("3/4")}};
}

TEST(SingleRouting, SaysWhatWasChecked) {
  const Verdict verdict = check(uneven(), stated());
  EXPECT_EQ(outcome(verdict), "accepted");
  EXPECT_EQ(verdict.message,
            "one routing, worst deviation 1/4 of d_max; it costs 8, no more than the 9 of x; its weight and "
            "place in a combination are not confirmed");
  EXPECT_EQ(verdict.worst_deviation, number("1/4"));
  EXPECT_EQ(verdict.arc, ArcId(1));
  EXPECT_EQ(verdict.terms, 0);
  const RoutingCertificate dear{routing("0 1")};
  EXPECT_EQ(check(uneven(), dear).message,
            "one routing, worst deviation 3/4 of d_max; it costs 12, more than the 9 of x");
  EXPECT_EQ(check(with_costs(uneven(), "1 1 1"), dear).message,
            "one routing, worst deviation 3/4 of d_max; it costs 4, no more than the 4 of x");
  EXPECT_EQ(check(with_costs(uneven(), ""), dear).message, "one routing, worst deviation 3/4 of d_max");
}

TEST(SingleRouting, HasOneSimplePathForEachCommodity) {
  const Instance instance = network("st:1 ta:1 at:1", "st:2 st:1/2");
  const auto judged = [&](const std::string& paths) {
    return outcome(check(instance, RoutingCertificate{routing(paths)}));
  };
  EXPECT_EQ(judged("0 | 0"), "accepted");
  EXPECT_EQ(judged("0"), "path-count");
  EXPECT_EQ(judged("0 | 0 | 0"), "path-count");
  EXPECT_EQ(judged("0 | "), "path-end c1");
  EXPECT_EQ(judged("0 | 2"), "path-connected e2 c1");
  EXPECT_EQ(judged("0 1 2 | 0"), "path-simple e2 c0");
  EXPECT_EQ(judged("0 | 3"), "unknown-arc");
}

TEST(SingleRouting, TheBoundIsStrictOnBothSides) {
  for (const auto& [paths, step] : {std::pair("2 | 2", hair()), std::pair("0 | 1", -hair())}) {
    Instance instance = network("st:1/2 st:1/2 st:1", "st:1 st:1");
    EXPECT_EQ(outcome(check(instance, RoutingCertificate{routing(paths)})), "bound e2");
    instance.totals[ArcId(2)] += step;
    EXPECT_EQ(outcome(check(instance, RoutingCertificate{routing(paths)})), "accepted");
  }
  EXPECT_EQ(outcome(check(network("st:0 st:1/2 st:1/2", "st:1"), RoutingCertificate{routing("0")})),
            "bound e0");
}

TEST(SingleRouting, StatesTheRightTotalsAndCosts) {
  const auto with = [](const std::function<void(RoutingCertificate&)>& change) {
    RoutingCertificate certificate = stated();
    change(certificate);
    return outcome(check(uneven(), certificate));
  };
  for (const Rational& error : {hair(), -hair()}) {
    EXPECT_EQ(with([&](auto& it) { it.totals[ArcId(0)] += error; }), "routing-totals e0");
    EXPECT_EQ(with([&](auto& it) { it.totals[ArcId(1)] += error; }), "routing-totals e1");
    EXPECT_EQ(with([&](auto& it) { *it.cost += error; }), "routing-cost");
    EXPECT_EQ(with([&](auto& it) { *it.fractional_cost += error; }), "routing-fractional-cost");
  }
  EXPECT_EQ(with([](auto& it) { it.totals.resize(2); }), "routing-totals-size");
  EXPECT_EQ(with([](auto& it) { it.totals.resize(4); }), "routing-totals-size");
}

TEST(SingleRouting, HasAPossiblePlaceAndWeight) {
  const auto from = [](std::size_t term, std::size_t terms, const Rational& weight) {
    return outcome(
        check(network("st:1", "st:1"),
              RoutingCertificate{.paths = routing("0"), .origin = TermOrigin{term, terms, weight}}));
  };
  EXPECT_EQ(from(0, 1, 1), "routing-term");
  EXPECT_EQ(from(1, 1, 1), "accepted");
  EXPECT_EQ(from(2, 1, 1), "routing-term");
  EXPECT_EQ(from(1, 1, 1 - hair()), "routing-weight");
  EXPECT_EQ(from(1, 1, 1 + hair()), "routing-weight");
  EXPECT_EQ(from(2, 2, 0), "routing-weight");
  EXPECT_EQ(from(2, 2, hair()), "accepted");
  EXPECT_EQ(from(2, 2, 1 - hair()), "accepted");
  EXPECT_EQ(from(2, 2, -1), "routing-weight");
  EXPECT_EQ(from(2, 2, 2), "routing-weight");
  EXPECT_EQ(from(2, 2, 1), "routing-weight");
}

TEST(SingleRouting, IsJudgedByItsWorstArc) {
  const RoutingCertificate first{routing("0")};
  EXPECT_EQ(check(network("st:1/2 st:1/3 st:1/6", "st:1"), first).worst_deviation, number("1/2"));
  EXPECT_EQ(check(network("st:1 aa:2", "st:1"), first).message,
            "arc 'e1' carries y = 0 against x = 2: |y - x| = 2 is not below d_max = 1");
}

}  // namespace
}  // namespace spflow::rules
