#include "core/check/support/notation.hpp"

namespace spflow::rules {
namespace {

Term whole(const std::string& weight, const std::string& paths) {
  Term term{number(weight), {}, {}};
  const Routing all = routing(paths);
  for (const CommodityId id : all.ids()) term.paths.push_back({id, all[id]});
  return term;
}

Term swapped(const std::string& weight, const std::string& drop, const std::string& add, std::size_t id = 0) {
  return {number(weight), {}, {{CommodityId(id), arcs(drop), arcs(add)}}};
}

Verdict combine(const Instance& instance, const std::string& flows, std::vector<Term> terms) {
  return check(instance, UnsplittableCertificate{multiflow(flows), std::move(terms)});
}

/// Terms for one unit that is split evenly over two arcs.
Verdict halves(std::vector<Term> terms, const std::string& flows = "0:1/2 1:1/2") {
  return combine(network("st:1/2 st:1/2", "st:1"), flows, std::move(terms));
}

TEST(Unsplittable, ReportsTheFirstWorstDeviation) {
  const Verdict verdict = combine(network("sa:2 at:1/2 at:3/2", "st:2"), "2:3/2 0:2 1:1/2",
                                  {whole("3/4", "0 2"), swapped("1/4", "2", "1")});
  EXPECT_EQ(outcome(verdict), "accepted");
  EXPECT_EQ(verdict.message, "2 terms, worst deviation 3/4 of d_max");
  EXPECT_EQ(verdict.terms, 2);
  EXPECT_EQ(verdict.worst_deviation, number("3/4"));
  EXPECT_EQ(verdict.term, 2);
  EXPECT_EQ(verdict.arc, ArcId(1));
}

TEST(Unsplittable, WeightsArePositive) {
  const Verdict zero = halves({whole("1/2", "0"), whole("1/2", "1"), whole("0", "0")});
  EXPECT_EQ(outcome(zero), "weight-sign term 3");
  EXPECT_EQ(zero.message, "term 3: the weight 0 is not positive");
  EXPECT_EQ(outcome(halves({whole("-1/2", "0"), whole("1/2", "1"), whole("1", "0")})), "weight-sign term 1");
  std::vector terms{whole("1/2", "0"), whole("1/2", "1"), whole("0", "0")};
  terms[0].weight -= hair();
  terms[2].weight += hair();
  EXPECT_EQ(outcome(halves(terms)), "accepted");
}

TEST(Unsplittable, WeightsSumToOne) {
  for (const Rational& sum : {1 - hair(), 1 + hair()}) {
    Instance instance = network("st:1", "st:1");
    instance.totals[ArcId(0)] = sum;
    EXPECT_EQ(outcome(combine(instance, "0:" + sum.str(), {whole(sum.str(), "0")})), "weight-sum");
  }
  EXPECT_EQ(halves({}).message, "the weights sum to 0, not 1");
}

TEST(Unsplittable, TheMultiflowIsWellFormed) {
  const std::vector terms{whole("1/2", "0"), whole("1/2", "1")};
  EXPECT_EQ(outcome(halves(terms, "0:1/2 1:1/2 | ")), "multiflow-size");
  EXPECT_EQ(outcome(halves(terms, "")), "multiflow-size");
  EXPECT_EQ(outcome(halves(terms, "0:1/2 1:1/2 2:0")), "unknown-arc");
  EXPECT_EQ(outcome(halves(terms, "1:1/2 0:1/2 1:0")), "multiflow-repeat e1 c0");
  const Instance spare = network("st:1 st:0", "st:1/2 st:1/2");
  EXPECT_EQ(outcome(combine(spare, "0:1/2 1:0 | 0:1/2 1:0", {whole("1", "0|0")})), "accepted");
  EXPECT_EQ(outcome(combine(spare, "0:1/2 1:1/9 | 0:1/2 1:-1/9", {whole("1", "0|0")})),
            "multiflow-sign e1 c1");
}

TEST(Unsplittable, TheMultiflowHasTheTotalsX) {
  for (const Rational& error : {hair(), -hair()}) {
    for (const ArcId arc : arcs("0 1")) {
      Instance instance = network("st:1/2 st:1/2", "st:1");
      instance.totals[arc] += error;
      EXPECT_EQ(outcome(combine(instance, "0:1/2 1:1/2", {whole("1/2", "0"), whole("1/2", "1")})),
                fmt::format("multiflow-totals e{}", arc.value));
    }
  }
}

TEST(Unsplittable, PathsRunFromSourceToSink) {
  EXPECT_EQ(outcome(combine(network("sa:1 at:1", "st:1"), "0:1 1:1", {whole("1", "1 0")})),
            "path-connected term 1 e1 c0");
  EXPECT_EQ(outcome(combine(network("sa:1 bt:1", "st:1"), "0:1 1:1", {whole("1", "0 1")})),
            "path-connected term 1 e1 c0");
  EXPECT_EQ(outcome(combine(network("sa:1 at:0", "st:1"), "0:1", {whole("1", "0")})), "path-end term 1 c0");
  EXPECT_EQ(outcome(combine(network("st:1 ta:1", "st:1"), "0:1 1:1", {whole("1", "0 1")})),
            "path-end term 1 c0");
  EXPECT_EQ(outcome(halves({whole("1/2", "0"), whole("1/2", "2")})), "unknown-arc term 2");
}

TEST(Unsplittable, APathVisitsNoNodeTwice) {
  EXPECT_EQ(
      outcome(combine(network("sa:1 ab:1 ba:1 at:1", "st:1"), "0:1 1:1 2:1 3:1", {whole("1", "0 1 2 3")})),
      "path-simple term 1 e2 c0");
  EXPECT_EQ(outcome(combine(network("sa:1 as:1 st:1", "st:1"), "0:1 1:1 2:1", {whole("1", "0 1 2")})),
            "path-simple term 1 e1 c0");
  EXPECT_EQ(outcome(combine(network("st:1 tt:1", "st:1"), "0:1 1:1", {whole("1", "0 1")})),
            "path-simple term 1 e1 c0");
}

TEST(Unsplittable, EachCommodityHasOnePathInATerm) {
  const Instance two = network("st:1 st:0", "st:1 st:1");
  EXPECT_EQ(outcome(combine(two, "0:1 | ", {whole("1", "0")})), "path-missing term 1 c1");
  EXPECT_EQ(outcome(combine(two, " | 0:1", {{1, {{CommodityId(1), arcs("0")}}, {}}})),
            "path-missing term 1 c0");
  EXPECT_EQ(outcome(halves({whole("1/2", "0"), whole("1/2", "1 | 1")})), "unknown-commodity term 2");
  EXPECT_EQ(outcome(halves({whole("1/2", "0"), swapped("1/2", "0", "1", 1)})), "unknown-commodity term 2");
  Term twice = whole("1/2", "1");
  twice.paths.push_back(twice.paths[0]);
  EXPECT_EQ(outcome(halves({whole("1/2", "0"), twice})), "term-repeat term 2 c0");
  twice = whole("1/2", "1");
  twice.swaps.push_back({CommodityId(0), {}, {}});
  EXPECT_EQ(outcome(halves({whole("1/2", "0"), twice})), "term-repeat term 2 c0");
}

TEST(Unsplittable, PathsStayOnTheMultiflow) {
  // The two commodities trade arcs, which keeps the totals.
  const Instance two = network("st:1 st:1", "st:1 st:1");
  EXPECT_EQ(outcome(combine(two, "0:1 | 1:1", {whole("1", "1 | 0")})), "path-support term 1 e1 c0");
  EXPECT_EQ(outcome(combine(two, "1:1 | 0:1", {whole("1", "0 | 1")})), "path-support term 1 e0 c0");
  EXPECT_EQ(outcome(combine(two, "0:0 1:1 | 0:1", {whole("1", "0 | 1")})), "path-support term 1 e0 c0");
}

TEST(Unsplittable, ASwapDropsArcsOfThePathAndAddsOthers) {
  const Term first = whole("1/2", "0");
  EXPECT_EQ(outcome(halves({first, swapped("1/2", "0", "1")})), "accepted");
  EXPECT_EQ(outcome(halves({first, swapped("1/2", "1", "1")})), "swap-drop term 2 e1 c0");
  EXPECT_EQ(outcome(halves({first, swapped("1/2", "0 0", "1 0")})), "swap-drop term 2 e0 c0");
  EXPECT_EQ(outcome(halves({first, swapped("1/2", "0", "1 1")})), "swap-add term 2 e1 c0");
  EXPECT_EQ(outcome(halves({first, swapped("1/2", "2", "1")})), "unknown-arc term 2");
  EXPECT_EQ(outcome(combine(network("st:1 st:0", "st:1"), "0:1", {first, swapped("1/2", "1", "")})),
            "swap-drop term 2 e1 c0");
}

TEST(Unsplittable, ASwapLeavesOnePath) {
  const Term first = whole("1/2", "0");
  EXPECT_EQ(outcome(combine(network("st:1/2", "st:1"), "0:1/2", {first, swapped("1/2", "0", "")})),
            "swap-balance term 2 e0 c0");
  EXPECT_EQ(outcome(combine(network("st:1 st:1/2", "st:1"), "0:1 1:1/2", {first, swapped("1/2", "", "1")})),
            "swap-balance term 2 e1 c0");
  for (const std::string other : {"sa:1/2", "at:1/2"}) {
    EXPECT_EQ(outcome(combine(network("st:1/2 " + other, "st:1"), "0:1/2 1:1/2",
                              {first, swapped("1/2", "0", "1")})),
              "swap-balance term 2 e0 c0");
  }
  EXPECT_EQ(outcome(combine(network("st:1/2 st:1/2 ab:1/2", "st:1"), "0:1/2 1:1/2 2:1/2",
                            {first, swapped("1/2", "0", "1 2")})),
            "swap-balance term 2 e2 c0");
}

TEST(Unsplittable, ASwapAddsNoCycle) {
  const std::vector terms{whole("1/2", "0"), swapped("1/2", "", "1 2")};
  EXPECT_EQ(outcome(combine(network("st:1 ab:1/2 ba:1/2", "st:1"), "0:1 1:1/2 2:1/2", terms)),
            "path-connected term 2 e1 c0");
  EXPECT_EQ(outcome(combine(network("st:1 ta:1/2 at:1/2", "st:1"), "0:1 1:1/2 2:1/2", terms)),
            "path-simple term 2 e2 c0");
  EXPECT_EQ(
      outcome(combine(network("st:1 aa:1/2", "st:1"), "0:1 1:1/2", {terms[0], swapped("1/2", "", "1")})),
      "path-connected term 2 e1 c0");
}

TEST(Unsplittable, SwapsWorkWhereTheFlowHasACycle) {
  const Instance instance = network("bt:1/2 at:1/2 ab:1/2 ba:1/2 sa:1/2 sb:1/2", "st:1");
  const Term first = whole("1/4", "4 2 0");
  const Term there = swapped("1/4", "4 2 0", "1 3 5");
  EXPECT_EQ(outcome(combine(instance, "0:1/2 1:1/2 2:1/2 3:1/2 4:1/2 5:1/2",
                            {first, there, swapped("1/4", "3 5 1", "0 4 2"), there})),
            "accepted");
}

TEST(Unsplittable, TheBoundIsStrictOnBothSides) {
  // In the second term, e0 is exactly d_max above x, or below it; the other arcs take half of that each.
  const Instance above = network("st:1 st:1/2 st:1/2", "st:1 st:1");
  const Verdict verdict =
      combine(above, "0:1/2 1:1/2 | 0:1/2 2:1/2",
              {whole("1/4", "0|2"), whole("1/4", "0|0"), whole("1/4", "1|0"), whole("1/4", "1|2")});
  EXPECT_EQ(outcome(verdict), "bound term 2 e0");
  EXPECT_EQ(verdict.message,
            "term 2: arc 'e0' carries y = 2 against x = 1: |y - x| = 1 is not below d_max = 1");
  EXPECT_EQ(outcome(combine(above, "0:1/2 1:1/2 | 0:1/2 2:1/2", {whole("1/2", "1|2"), whole("1/2", "0|0")})),
            "bound term 1 e0");
  // The first term is a hair less than d_max above x on one arc, and below it on the other.
  const std::string flows = fmt::format("0:{} 1:{}", hair().str(), (1 - hair()).str());
  const Verdict nearly = combine(with_multiflow(network("st st", "st:1"), flows), flows,
                                 {whole(hair().str(), "0"), whole((1 - hair()).str(), "1")});
  EXPECT_EQ(outcome(nearly), "accepted");
  EXPECT_EQ(nearly.worst_deviation, 1 - hair());
}

TEST(Unsplittable, TheBoundHoldsOnAnArcThatATermOnlyLeaves) {
  const std::string flows = "2:2/3 0:1/3 | 2:2/3 1:1/3";
  const Instance instance = with_multiflow(network("st st st", "st:1 st:1"), flows);
  EXPECT_EQ(outcome(combine(instance, flows, {whole("2/3", "2|2"), whole("1/3", "0|1")})), "bound term 2 e2");
  EXPECT_EQ(outcome(combine(instance, flows, {whole("1/3", "0|1"), whole("2/3", "2|2")})), "bound term 1 e2");
}

TEST(Unsplittable, TheBoundHoldsOnAnArcThatATermOnlyEnters) {
  const std::string flows = "2:1/3 0:2/3 | 2:1/3 1:2/3";
  const Instance instance = with_multiflow(network("st st st", "st:1 st:1"), flows);
  EXPECT_EQ(outcome(combine(instance, flows, {whole("2/3", "0|1"), whole("1/3", "2|2")})), "bound term 2 e2");
}

TEST(Unsplittable, TheTermsAverageToTheMultiflow) {
  for (const Rational& shift : {hair(), -hair()}) {
    std::vector terms{whole("1/2", "0"), whole("1/2", "1")};
    terms[0].weight += shift;
    terms[1].weight -= shift;
    EXPECT_EQ(outcome(halves(terms)), "average e0 c0");
  }
  // The totals are right, and so are the first commodity and the first arc.
  EXPECT_EQ(outcome(combine(network("sa:3 at:3/2 at:3/2", "st:1 st:1 st:1"),
                            "0:1 1:1/2 2:1/2 | 0:1 1:1/3 2:2/3 | 0:1 1:2/3 2:1/3",
                            {whole("1/2", "0 1|0 1|0 2"), whole("1/2", "0 2|0 2|0 1")})),
            "average e1 c1");
}

TEST(Unsplittable, SwapsAndWholePathsMayFollowEachOther) {
  const std::string flows = "0:2/3 1:1/3 2:1 | 0:1/3 1:2/3 2:1";
  Term both = swapped("1/3", "0", "1");
  both.swaps.push_back({CommodityId(1), arcs("1"), arcs("0")});
  const Verdict verdict = combine(with_multiflow(network("sa sa at", "st:1 st:1"), flows), flows,
                                  {whole("1/3", "0 2 | 1 2"), both, whole("1/3", "0 2 | 1 2")});
  EXPECT_EQ(outcome(verdict), "accepted");
  EXPECT_EQ(combine(network("st:1/4 st:3/4", "st:1"), "0:1/4 1:3/4", {whole("1/4", "0"), whole("3/4", "1")})
                .worst_deviation,
            number("3/4"));
}

TEST(Unsplittable, TheFirstEntryOfTheMultiflowIsJudgedToo) {
  EXPECT_EQ(outcome(combine(network("st:1 st:0", "st:1/2 st:1/2"), "1:-1/9 0:1/2 | 0:1/2 1:1/9",
                            {whole("1", "0|0")})),
            "multiflow-sign e1 c0");
  // The terms give too little on one arc, or too much, and nothing makes up for it on another.
  EXPECT_EQ(outcome(combine(network("aa:1/2 st:1", "st:1"), "0:1/2 1:1", {whole("1", "1")})),
            "average e0 c0");
  EXPECT_EQ(outcome(combine(network("st:1/2", "st:1"), "0:1/2", {whole("1", "0")})), "average e0 c0");
}

TEST(Unsplittable, ASwapFindsTheOrderOfItsArcs) {
  EXPECT_EQ(
      outcome(combine(network("ct:1/2 bc:1/2 ab:1/2 sa:1/2 st:1/2", "st:1"), "0:1/2 1:1/2 2:1/2 3:1/2 4:1/2",
                      {whole("1/2", "4"), swapped("1/2", "4", "0 1 2 3")})),
      "accepted");
}

}  // namespace
}  // namespace spflow::rules
