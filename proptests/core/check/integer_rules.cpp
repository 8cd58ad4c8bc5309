#include "core/check/support/notation.hpp"

namespace spflow::rules {
namespace {

IntegerTerm units(const std::string& weight, const std::string& flows) {
  IntegerTerm term{number(weight), {}};
  const Multiflow all = multiflow(flows);
  for (const CommodityId id : all.ids().reversed()) {
    for (const auto& [arc, amount] : all[id]) term.flows.push_back({id, arc, amount});
  }
  return term;
}

Verdict mix(const Instance& instance, std::vector<IntegerTerm> terms) {
  return check(instance, IntegerCertificate{std::move(terms)});
}

TEST(IntegerTerms, ReportTheirWorstDeviation) {
  const Verdict verdict = mix(network("st:9/4 st:7/4", "st:3 st:1"),
                              {units("3/4", "0:1 1:2 | 0:1"), units("1/4", "0:3 1:0 | 0:0 1:1")});
  EXPECT_EQ(outcome(verdict), "accepted");
  EXPECT_EQ(verdict.message, "2 terms of integer multiflows, worst deviation 1/4 of d_max");
  EXPECT_EQ(verdict.terms, 2);
  EXPECT_EQ(verdict.worst_deviation, number("1/4"));
}

TEST(IntegerTerms, HaveConvexWeights) {
  const Instance one = network("st:1", "st:1");
  EXPECT_EQ(outcome(mix(one, {units("1", "0:1"), units("0", "")})), "weight-sign term 2");
  EXPECT_EQ(outcome(mix(one, {units("1/2", "0:1")})), "weight-sum");
}

TEST(IntegerTerms, NameEachEntryOnce) {
  const Instance one = network("st:1 st:0", "st:1");
  EXPECT_EQ(outcome(mix(one, {units("1", "0:1 2:0")})), "unknown-arc term 1");
  EXPECT_EQ(outcome(mix(one, {units("1", "0:1 | 0:0")})), "unknown-commodity term 1");
  EXPECT_EQ(outcome(mix(one, {units("1", "0:1 1:0 0:1")})), "integer-repeat term 1 e0 c0");
}

TEST(IntegerTerms, GiveEveryCommodityAFlow) {
  const Instance three = network("st:2", "st:1 st:1 st:1");
  EXPECT_EQ(outcome(mix(three, {units("1", " | 0:1 | 0:1")})), "integer-missing term 1 c0");
  EXPECT_EQ(outcome(mix(three, {units("1", "0:1 | | 0:1")})), "integer-missing term 1 c1");
  EXPECT_EQ(outcome(mix(three, {units("1", "0:1 | 0:1")})), "integer-missing term 1 c2");
}

TEST(IntegerTerms, MayChangeOnlyALaterCommodity) {
  EXPECT_EQ(outcome(mix(network("st:3/2 st:1/2", "st:1 st:1"),
                        {units("1/2", "0:1 | 0:1"), units("1/2", " | 0:0 1:1")})),
            "accepted");
}

TEST(IntegerTerms, HoldWholeNumbersFromZero) {
  EXPECT_EQ(outcome(mix(network("st:1/2 st:1/2", "st:1"), {units("1", "0:1/2 1:1/2")})),
            "integer-whole term 1 e0 c0");
  const Instance two = network("st:2 st:0", "st:1 st:1");
  EXPECT_EQ(outcome(mix(two, {units("1", "0:2 1:-1 | 1:1")})), "integer-sign term 1 e1 c0");
  EXPECT_EQ(outcome(mix(two, {units("1", "0:1 1:0 | 0:1")})), "accepted");
}

TEST(IntegerTerms, AreConserved) {
  const auto fails_at = [](const std::string& network_arcs, const std::string& flows) {
    const Verdict verdict = mix(with_multiflow(network(network_arcs, "st:1"), flows), {units("1", flows)});
    EXPECT_EQ(outcome(verdict), "integer-conservation term 1 c0");
    return verdict.message.substr(verdict.message.find("node"));
  };
  EXPECT_EQ(fails_at("st", "0:2"), "node 's': the residual is 1");
  EXPECT_EQ(fails_at("ab", "0:0"), "node 's': the residual is -1");
  EXPECT_EQ(fails_at("sa", "0:1"), "node 't': the residual is 1");
  EXPECT_EQ(fails_at("st ab", "0:1 1:1"), "node 'a': the residual is 1");
  EXPECT_EQ(fails_at("ab ca st ad", "0:1 1:1 2:1"), "node 'b': the residual is -1");
  EXPECT_EQ(outcome(mix(network("st:1 st:1/2", "st:1"), {units("1/2", "0:1"), units("1/2", "1:1")})),
            "integer-conservation term 2 c0");
  // The totals are conserved, but neither commodity is.
  EXPECT_EQ(outcome(mix(network("st:3", "st:1 st:2"), {units("1", "0:2 | 0:1")})),
            "integer-conservation term 1 c0");
}

TEST(IntegerTerms, StayLessThanOneFromX) {
  EXPECT_EQ(outcome(mix(network("st:1 st:1", "st:2"), {units("1/2", "0:2"), units("1/2", "0:0 1:2")})),
            "integer-rounding term 1 e0");
  // Only e2 is 1 away: above x or below it, and in the first term without being listed.
  const Instance three = network("st:1/2 st:1/2 st:1", "st:2");
  const IntegerTerm above = units("1/4", "0:0 1:0 2:2");
  const IntegerTerm below = units("1/4", "0:1 1:1 2:0");
  const IntegerTerm left = units("1/4", "0:1 1:0 2:1");
  const IntegerTerm right = units("1/4", "0:0 1:1 2:1");
  EXPECT_EQ(outcome(mix(three, {left, above, below, right})), "integer-rounding term 2 e2");
  EXPECT_EQ(outcome(mix(three, {left, right, below, above})), "integer-rounding term 3 e2");
  EXPECT_EQ(outcome(mix(three, {units("1/4", "0:1 1:1"), left, right, above})), "integer-rounding term 1 e2");
  EXPECT_EQ(outcome(mix(network("st:1 st:1/2 st:1/2", "st:2"),
                        {units("1/2", "1:1 2:1"), units("1/2", "0:2 1:0 2:0")})),
            "integer-rounding term 1 e0");
  EXPECT_EQ(outcome(mix(three, {left, units("1/4", "2:2 0:0"), below, right})), "integer-rounding term 2 e2");
  Instance nearly = network("st:0 st:1", "st:1");
  nearly.totals[ArcId(0)] += hair();
  nearly.totals[ArcId(1)] -= hair();
  EXPECT_EQ(outcome(mix(nearly, {units(hair().str(), "0:1"), units((1 - hair()).str(), "0:0 1:1")})),
            "accepted");
}

TEST(IntegerTerms, AverageToX) {
  for (const Rational& error : {hair(), -hair()}) {
    for (const ArcId arc : arcs("0 1")) {
      Instance instance = network("st:1/2 st:1/2", "st:1");
      instance.totals[arc] += error;
      EXPECT_EQ(outcome(mix(instance, {units("1/2", "0:1"), units("1/2", "0:0 1:1")})),
                fmt::format("integer-average e{}", arc.value));
    }
  }
}

TEST(IntegerTerms, AreRoundedOnEveryArcForEveryCommodity) {
  EXPECT_EQ(outcome(mix(network("st:1 aa:1", "st:1"), {units("1", "0:1")})), "integer-rounding term 1 e1");
  EXPECT_EQ(outcome(mix(network("st:1/2 st:1/2 st:1", "st:1 st:1"),
                        {units("1/2", "0:1 | 2:1"), units("1/2", "0:1 | 2:0 1:1")})),
            "integer-rounding term 2 e2");
}

}  // namespace
}  // namespace spflow::rules
