/// The rules of docs/bound-certificates.md, on steps that are written out by hand.
#include "core/check/support/written_steps.hpp"

namespace spflow::rules {
namespace {

TEST(UpperBound, IsAcceptedWithWhatItShows) {
  EXPECT_EQ(half().verdict().message,
            "best_deviation <= 1/2 for all demands and path flows on this digraph, in 10 steps");
  Steps steps = half("2/3", true);
  steps.certificate.floor = {ratio(1, 3), false};
  EXPECT_EQ(steps.verdict().message,
            "best_deviation < 2/3 for all demands and path flows on this digraph with d_min >= 1/3 * d_max, "
            "in 10 steps");
  steps.certificate.floor.strict = true;
  EXPECT_NE(steps.verdict().message.find("d_min > 1/3"), std::string::npos);
}

TEST(UpperBound, IsSharp) {
  const Verdict below = half((ratio(1, 2) - hair()).str()).verdict();
  EXPECT_EQ(below.rule, "upper-sum");
  EXPECT_EQ(below.message, "case 1: step 5: its inequalities add up to no contradiction");
  EXPECT_EQ(half("1/2", true).rule(), "upper-sum");
  EXPECT_EQ(half((ratio(1, 2) + hair()).str(), true).rule(), "accepted");
}

TEST(UpperBound, IsStrictOnlyInACaseThatReachesTheBound) {
  Steps steps = half();
  steps.certificate.strict = true;
  EXPECT_EQ(steps.rule(), "upper-routing");
  steps.certificate.bound += hair();
  EXPECT_EQ(steps.rule(), "accepted");
}

TEST(UpperBound, NeedsCasesWithinItsBound) {
  Steps steps = half();
  steps.certificate.bound -= hair();
  EXPECT_EQ(steps.rule(), "upper-bound");
  // With one path there are no rows, so the steps are right for any bound.
  const auto alone = [](const Rational& bound, bool strict) {
    Steps one(network("st", "st:1"), "0", BoundedValue::best_overload, bound.str());
    one.certificate.strict = strict;
    return one.step("1 0 0").step("4 0 0").step("7 0").step("3 2 0 1").rule();
  };
  EXPECT_EQ(alone(0, false), "accepted");
  EXPECT_EQ(alone(-hair(), false), "upper-bound");
  EXPECT_EQ(alone(0, true), "upper-bound");
  EXPECT_EQ(alone(hair(), true), "accepted");
}

TEST(UpperBound, SpeaksOfSomeInstance) {
  const auto with = [](const Rational& least, bool strict) {
    Steps steps = half();
    steps.certificate.floor = {least, strict};
    return steps.rule();
  };
  EXPECT_EQ(with(1, false), "accepted");
  EXPECT_EQ(with(1 - hair(), true), "accepted");
  EXPECT_EQ(with(1, true), "upper-floor");
  EXPECT_EQ(with(1 + hair(), false), "upper-floor");
}

TEST(UpperBound, ListsEachPathOnce) {
  const auto with = [](const std::string& arcs, const std::string& commodities, const std::string& paths) {
    return Steps(network(arcs, commodities), paths, BoundedValue::best_deviation, "1").rule();
  };
  EXPECT_EQ(with("st st", "st:1", "1|0"), right_so_far);
  EXPECT_EQ(with("st st st", "st:1", "0|1"), "upper-paths c0");
  EXPECT_EQ(with("st st", "st:1", "0|0"), "upper-paths c0");
  EXPECT_EQ(with("st st", "st:1 st:1", "0|1"), "upper-paths");
  EXPECT_EQ(with("st st", "st:1", "0|1/0|1"), "upper-paths");
  EXPECT_EQ(with("st st", "st:1 st:1", "0|1/0"), "upper-paths c1");
  EXPECT_EQ(with("st sa at", "st:1", "0|1"), "path-end c0");
  EXPECT_EQ(with("st sa at", "st:1", "1|0"), "path-end c0");
  EXPECT_EQ(with("st ts", "st:1", "1"), "path-connected e1 c0");
}

TEST(UpperBound, CoversEverySideOfItsSplits) {
  Steps steps = half();
  steps.certificate.splits = {{1, -1}};
  EXPECT_EQ(steps.rule(), "upper-cases");
  steps.certificate.cases.resize(2, BoundCase(steps.certificate.cases.front()));
  EXPECT_EQ(steps.verdict().message.substr(68), ", in 20 steps");
  steps.certificate.cases.back().steps.clear();
  EXPECT_EQ(steps.verdict().message, "case 2: its last clause is not the empty one");
  steps.certificate.cases.resize(3, BoundCase(steps.certificate.cases.front()));
  EXPECT_EQ(steps.rule(), "upper-cases");
  steps.certificate.cases.pop_back();
  for (const std::size_t size : {1U, 3U}) {
    steps.certificate.splits.front().resize(size);
    EXPECT_EQ(steps.rule(), "upper-split");
  }
}

TEST(UpperBound, EndsWithTheEmptyClause) {
  EXPECT_EQ(one_pair().rule(), "upper-open");
  EXPECT_EQ(half().step("7 4").rule(), "upper-open");
  EXPECT_EQ(half().form("0 0 | 0 0").rule(), "accepted");
}

TEST(UpperBound, HasWholeSteps) {
  EXPECT_EQ(half().step("10").rule(), "upper-bytes");
  EXPECT_EQ(half().step("7").rule(), "upper-bytes");
  EXPECT_EQ(half().step("2 1000000000000000000000000000000 0 1").rule(), "upper-bytes");
  Steps cut = half().step("7 300");
  cut.certificate.cases.front().steps.pop_back();
  EXPECT_EQ(cut.rule(), "upper-bytes");
}

TEST(UpperBound, NamesOnlyWhatExists) {
  for (const char* step : {"7 8", "7 0", "7 5", "7 18446744073709551620", "5 4", "5 5", "2 1 4 1", "4 4 2",
                           "4 0 0", "1 2 0", "1 0 1 4", "3 1 6", "6 0 2 0 0 1 1", "9 0 0 4"})
    EXPECT_EQ(half().step(step).rule(), "upper-reference") << step;
  EXPECT_EQ(half().step("3 1 5").step("4 4 1").rule(), right_so_far);
}

TEST(UpperBoundSum, MustBeImpossibleAtEveryPoint) {
  const auto alone = [](const std::string& form, const std::string& step) {
    return two_pairs(BoundedValue::hull_overload).form(form).step(step).rule();
  };
  // Each commodity gains 2 + 3 on its second path, or 1 on its first; and C = 1/2.
  EXPECT_EQ(alone("-7 2 | -9 2 1 -9 | 4 3 0 0", "2 1 0 1"), right_so_far);
  EXPECT_EQ(alone("-6 2 | -9 2 1 -9 | 4 3 0 0", "2 1 0 1"), "upper-sum");
  EXPECT_EQ(alone("-4 0 | -9 0 0 0 | 5 3 0 0", "2 1 0 1"), "upper-sum");
  EXPECT_EQ(alone("3 0 | 0 0 0 0 | -1 -4 -3 -2", "2 1 0 1"), right_so_far);
  EXPECT_EQ(alone("4 0 | 0 0 0 0 | -1 -4 -3 -2", "2 1 0 1"), "upper-sum");
  // The negation is not strict.
  EXPECT_EQ(alone("1 0 | -1 0 0 0 | 0 0 0 0", "2 1 1 1"), "upper-sum");
  EXPECT_EQ(alone("2 0 | -1 0 0 0 | 0 0 0 0", "2 1 1 1"), right_so_far);
}

TEST(UpperBoundSum, IsStrictOnlyThroughAPositiveMultiplier) {
  const auto sum = [](const std::string& step) { return one_pair().form("0 0 | 1 -1").step(step).rule(); };
  EXPECT_EQ(sum("2 2 0 3 1 3"), right_so_far);
  EXPECT_EQ(sum("2 2 1 127 0 127"), right_so_far);
  EXPECT_EQ(sum("2 2 0 0 1 0"), "upper-sum");
  EXPECT_EQ(sum("2 0"), "upper-sum");
  EXPECT_EQ(sum("2 2 0 3 1 3 2 0"), "upper-sum");
  EXPECT_EQ(sum("2 2 0 100000000000000000000000000001 1 100000000000000000000000000000"), "upper-sum");
}

TEST(UpperBoundResolve, NeedsExactlyOneOpposedLiteral) {
  // The routing 4 gives the clauses {0, 2, 5}, {4, 1} and {4, 3}.
  const auto resolve = [](const std::string& step) {
    Steps steps = one_pair().form("0 -1 | 0 1").form("0 0 | 1 0").step("1 0 3 0 2 0");
    return steps.step("4 4 0").step("4 4 1").step("4 4 2").step("7 4").step(step).rule();
  };
  EXPECT_EQ(resolve("3 2 3 0"), right_so_far);
  EXPECT_EQ(resolve("3 2 0 3"), right_so_far);
  EXPECT_EQ(resolve("3 2 3 2"), "upper-resolve");
  EXPECT_EQ(resolve("3 2 2 1"), "upper-resolve");
  EXPECT_EQ(resolve("3 3 3 0 0"), "upper-resolve");
  EXPECT_EQ(resolve("3 3 3 0 2"), right_so_far);
  EXPECT_EQ(resolve("3 3 0 3 2"), right_so_far);
  EXPECT_EQ(resolve("3 0"), "upper-resolve");
  EXPECT_EQ(half().step("3 2 1 1").verdict().message,
            "case 1: step 11: its clause number 2 opposes 0 literals, not one");
}

TEST(UpperBoundRouting, ListsEveryRowThatCanBeHigh) {
  // With both on the first arc, its overload is the sum of the flows on the second.
  const auto with = [](BoundedValue value, const std::string& form, const std::string& step) {
    return two_pairs(value).form(form).form("0 -1 | 0 -1 1 0").step(step).rule();
  };
  EXPECT_EQ(with(BoundedValue::best_overload, "0 -1 | 0 1 0 1", "1 0 0 1 0"), right_so_far);
  EXPECT_EQ(with(BoundedValue::best_overload, "0 -1 | 1 1 0 1", "1 0 0 1 0"), right_so_far);
  EXPECT_EQ(with(BoundedValue::best_overload, "0 -1 | 0 1 0 0", "1 0 0 1 0"), "upper-routing");
  EXPECT_EQ(with(BoundedValue::best_overload, "0 -2 | 0 1 0 1", "1 0 0 1 0"), "upper-routing");
  EXPECT_EQ(with(BoundedValue::best_overload, "0 -1 | 0 1 -1 0", "1 0 1 2 0 2"), right_so_far);
  EXPECT_EQ(with(BoundedValue::best_overload, "0 -1 | 0 1 -1 0", "1 0 1 1 0"), "upper-routing");
  EXPECT_EQ(with(BoundedValue::best_overload, "0 -1 | 0 1 -1 0", "1 0 1 1 2"), "upper-routing");
}

TEST(UpperBoundRouting, HasRowsOfBothSignsForADeviation) {
  // Both avoid the arc 0, which falls short by more than any other is overloaded.
  const auto with = [](BoundedValue value, const std::string& step) {
    Steps steps(network("sa ab ac sb sc", "sb:1 sc:1"), "0 1|3/0 2|4", value, "1");
    return steps.form(is_hull(value) ? "0 -1 | 1 0 1 0 | 0 0 0 0" : "0 -1 | 1 0 1 0").step(step).rule();
  };
  for (const BoundedValue value : {BoundedValue::best_overload, BoundedValue::hull_overload})
    EXPECT_EQ(with(value, "1 1 1 0"), right_so_far);
  for (const BoundedValue value : {BoundedValue::best_deviation, BoundedValue::hull_deviation}) {
    EXPECT_EQ(with(value, "1 1 1 0"), "upper-routing");
    EXPECT_EQ(with(value, "1 1 1 1 0"), right_so_far);
  }
}

TEST(UpperBoundBad, IsOnlyForValuesWithoutMixtures) {
  EXPECT_EQ(one_pair(BoundedValue::best_overload, "1").step("1 0 0").step("7 0").rule(), right_so_far);
  EXPECT_EQ(one_pair(BoundedValue::hull_overload, "1").step("1 0 0").step("7 0").rule(), "upper-bad");
}

TEST(UpperBoundPremise, ComesFromTheFloor) {
  const auto with = [](const DemandFloor& floor, const std::string& form, const std::string& step) {
    Steps steps = two_pairs();
    steps.certificate.floor = floor;
    return steps.form(form).step(step).rule();
  };
  EXPECT_EQ(with({}, "0 0 | 0 0 1 1", "5 0"), right_so_far);
  EXPECT_EQ(with({}, "0 0 | 0 0 1 0", "5 0"), "upper-premise");
  EXPECT_EQ(with({ratio(2, 3), true}, "-2 0 | 3 3 0 0", "5 0"), right_so_far);
  EXPECT_EQ(with({ratio(2, 3), false}, "-2 0 | 3 3 0 0", "5 0"), "upper-premise");
  EXPECT_EQ(with({ratio(2, 3), false}, "2 0 | -3 -3 0 0", "5 1"), right_so_far);
  EXPECT_EQ(with({ratio(2, 3), false}, "3 0 | -3 -3 0 0", "5 1"), "upper-premise");
  EXPECT_EQ(with({ratio(2, 3), true}, "-2 0 | 0 3 0 0", "5 0"), "upper-premise");
  Steps alone = one_pair();
  alone.certificate.floor = {ratio(2, 3), true};
  EXPECT_EQ(alone.form("-2 0 | 0 0").step("5 0").rule(), "upper-premise");
}

TEST(UpperBoundPremise, ComesFromTheSideOfASplit) {
  const auto in_case = [](std::size_t index, const std::string& step) {
    Steps steps = half();
    steps.form("0 0 | 1 -1").form("0 0 | 1 -2").form("0 0 | -1 1").step(step);
    steps.certificate.splits = {{1, -1}, {1, -2}};
    steps.certificate.cases.insert(steps.certificate.cases.begin(), index, half().certificate.cases.front());
    steps.certificate.cases.resize(4, half().certificate.cases.front());
    return steps.rule();
  };
  for (std::size_t index = 0; index < 4; ++index) {
    EXPECT_EQ(in_case(index, "5 9"), index % 2 == 0 ? right_so_far : "upper-premise");
    EXPECT_EQ(in_case(index, "5 10"), index >= 2 ? right_so_far : "upper-premise");
    EXPECT_EQ(in_case(index, "5 8"), index > 0 ? right_so_far : "upper-premise");
    EXPECT_EQ(in_case(index, "5 12"), "upper-premise");
  }
}

TEST(UpperBoundExchange, KeepsTheTotalsAndMovesFlowForward) {
  const auto with = [](const std::string& step) {
    Steps steps = two_pairs();
    steps.form("0 0 | 1 0 0 0").form("0 0 | 0 1 0 0").form("0 0 | 0 0 1 0").form("0 0 | 0 0 0 1");
    return steps.step(step).rule();
  };
  EXPECT_EQ(with("6 1 2 0 3 3 5"), right_so_far);
  EXPECT_EQ(with("6 2 1 3 0 5 3"), right_so_far);
  for (const char* step :
       {"6 0 3 1 2 1 7", "6 1 2 1 2 3 5", "6 1 3 0 2 3 7", "6 1 2 0 2 3 5", "6 1 2 0 1 3 5", "6 2 1 1 0 5 3",
        "6 1 2 0 3 1 5", "6 1 2 0 3 3 7", "6 1 2 0 3 2 5"})
    EXPECT_EQ(with(step), "upper-exchange") << step;
}

TEST(UpperBoundExchange, SpeaksOfSharesForAHullValue) {
  Steps steps = two_pairs(BoundedValue::hull_deviation);
  steps.form("0 0 | 0 0 0 0 | 0 1 0 0").form("1 0 | 0 0 0 0 | 0 0 0 -1");
  EXPECT_EQ(steps.step("6 1 2 0 3 1 3").rule(), right_so_far);
}

TEST(UpperBoundMixture, GivesEachShareAndExcusesEachCorner) {
  // The routings are 0 and 2, the literals 5 and 7 say that a share is not negative, and 8 that one is
  // positive.
  const auto with = [](const std::string& step, BoundedValue value = BoundedValue::hull_overload) {
    Steps steps = one_pair(value, "1").step("1 0 0").step("1 1 0");
    if (is_hull(value)) steps.form("-1 0 | 0 0 | 0 1").form("0 0 | 0 0 | 0 -1").form("0 0 | 0 0 | 0 1");
    return steps.step(step).rule();
  };
  EXPECT_EQ(with("8 1 2 0 5 1 0 2 7 1 2"), right_so_far);
  EXPECT_EQ(with("8 3 3 0 5 1 0 2 7 3 8 0 5 2 0"), right_so_far);
  for (const char* step : {"8 0 0", "8 1 0", "8 1 1 0 5 1 0", "8 1 1 2 7 1 2", "8 1 2 0 5 2 0 2 7 1 2",
                           "8 2 2 0 5 1 0 2 7 2 2", "8 1 2 2 5 1 2 0 7 1 0", "8 1 2 0 5 1 8 2 7 1 2"})
    EXPECT_EQ(with(step), "upper-mixture") << step;
  EXPECT_EQ(with("8 1 2 0 5 1 2 2 7 1 2"), "upper-reference");
  EXPECT_EQ(with("8 1 2 0 5 1 0 2 7 1 0"), "upper-reference");
  EXPECT_EQ(
      one_path(BoundedValue::hull_overload).step("1 0 0").form("1 0 | 0 | 0").step("8 1 1 0 2 1 0").rule(),
      right_so_far);
  EXPECT_EQ(one_path(BoundedValue::best_overload).step("1 0 0").form("1 0 | 0").step("8 1 1 0 2 1 0").rule(),
            "upper-mixture");
  EXPECT_EQ(with("8 1 0", BoundedValue::best_overload), "upper-mixture");
}

TEST(UpperBoundProduct, IsOfOneCommoditysDemandAndShares) {
  const auto with = [](const std::string& demand, const std::string& shares, const std::string& negative,
                       const std::string& step = "9 0 2 5") {
    return two_pairs(BoundedValue::hull_overload).form(demand).form(shares).form(negative).step(step).rule();
  };
  // (3d − 2)(5λ − 1) = 2 − 10λ − 3f₀ + 12f₁ for the second commodity.
  const std::string demand = "-2 0 | 0 0 3 3 | 0 0 0 0";
  const std::string shares = "-1 0 | 0 0 0 0 | 0 0 0 5";
  const std::string negative = "-2 0 | 0 0 3 -12 | 0 0 0 10";
  EXPECT_EQ(with(demand, shares, negative), right_so_far);
  for (const char* wrong : {"-1 0 | 0 0 3 -12 | 0 0 0 10", "-2 0 | 0 0 4 -12 | 0 0 0 10",
                            "-2 0 | 0 0 3 -11 | 0 0 0 10", "-2 0 | 0 0 3 -12 | 0 0 0 11"})
    EXPECT_EQ(with(demand, shares, wrong), "upper-product") << wrong;
  EXPECT_EQ(with(demand, shares, "2 0 | 0 0 -3 12 | 0 0 0 -10", "9 0 2 4"), "upper-product");
  const std::string always = "-1000 0 | 0 0 0 0 | 0 0 0 0";
  EXPECT_EQ(with(demand, shares, always), right_so_far);
  Steps first = one_path(BoundedValue::hull_overload).form("-2 0 | 3 | 0").form("-1 0 | 0 | 5");
  EXPECT_EQ(first.form("-2 0 | -12 | 10").step("9 0 2 5").rule(), right_so_far);
  for (const char* wrong :
       {"-2 1 | 0 0 3 3 | 0 0 0 0", "-2 0 | 0 0 3 2 | 0 0 0 0", "-2 0 | 0 1 3 3 | 0 0 0 0",
        "-2 0 | 3 3 0 0 | 0 0 0 0", "-2 0 | 0 0 3 3 | 0 0 1 0"})
    EXPECT_EQ(with(wrong, shares, always), "upper-product") << wrong;
  for (const char* wrong :
       {"-1 1 | 0 0 0 0 | 0 0 0 5", "-1 0 | 0 0 0 1 | 0 0 0 5", "-1 0 | 0 0 0 0 | 1 0 0 5"})
    EXPECT_EQ(with(demand, wrong, always), "upper-product") << wrong;
}

TEST(UpperBound, StopsAtALimit) {
  const Instance instance = network("st st", "st:1");
  EXPECT_THROW((void)check_upper_bound(instance, half().certificate, {.max_routings = 1}), LimitError);
  const Instance two = network("st st", "st:1 st:1");
  EXPECT_THROW((void)check_upper_bound(two, two_pairs().certificate, {.max_routings = 3}), LimitError);
  EXPECT_EQ(check_upper_bound(two, two_pairs().certificate, {.max_routings = 4}).rule, right_so_far);
  EXPECT_THROW((void)check_upper_bound(instance, half().certificate, {.max_steps = 20}), LimitError);
  EXPECT_THROW((void)check_upper_bound(instance, half().certificate, {.max_bytes = 600}), LimitError);
}

TEST(UpperBound, JudgesEveryCaseAndEveryCommodity) {
  Steps steps = two_pairs();
  steps.certificate.splits = {{1, -1, 0, 0}};
  steps.certificate.cases.resize(2, BoundCase(steps.certificate.cases.front()));
  EXPECT_EQ(steps.rule(), right_so_far);
  steps.certificate.cases.back().bound += hair();
  EXPECT_EQ(steps.rule(), "upper-bound");
}

TEST(UpperBound, SaysThatItsGraphIsUndirected) {
  Instance edges = network("st ts", "st:1");
  edges.graph.directed = false;
  EXPECT_NE(check_upper_bound(edges, half().certificate).message.find("this undirected graph"),
            std::string::npos);
}

TEST(UpperBoundRouting, HasARowForEachArcOfItsPaths) {
  // Only the last arc is shared, so only there can the overload exceed 1.
  const Steps steps(network("sm um mt st ut", "st:1 ut:1"), "0 2|3/1 2|4", BoundedValue::best_overload, "1");
  EXPECT_EQ(Steps(steps).step("1 0 0 0").rule(), "upper-routing");
  EXPECT_EQ(Steps(steps).step("1 0 1 0").rule(), right_so_far);
}

TEST(UpperBoundRouting, OwesNothingToAnEarlierSum) {
  EXPECT_EQ(one_pair().form("-5 0 | 0 0").step("2 1 0 1").step("1 0 0").rule(), "upper-routing");
}

TEST(UpperBoundExchange, NeitherAddsNorDropsACycle) {
  for (const char* paths : {"0 4 3|1 5 2|0 2|1 3/6", "0 2|1 3|0 4 3|1 5 2/6"}) {
    Steps steps(network("sa sb at bt ab ba uv", "st:1 uv:1"), paths, BoundedValue::best_overload, "1");
    steps.form("0 0 | 0 0 1 0 0").form("0 0 | 0 0 0 1 0").step("6 2 3 0 1 1 3");
    EXPECT_EQ(steps.verdict().message, "case 1: step 3: it changes the totals");
  }
}

TEST(UpperBoundExchange, TakesNoMultipleOfItsInequality) {
  EXPECT_EQ(two_pairs().form("0 0 | 0 2 0 0").form("0 0 | 0 0 1 0").step("6 1 2 0 3 1 3").rule(),
            "upper-exchange");
}

TEST(UpperBound, ReadsSevenBitsFromEachByte) {
  Steps steps = one_pair().form("100 0 | 0 0").form("-1 0 | 0 0");
  EXPECT_EQ(steps.step("2 2 0 1 2 100").rule(), right_so_far);
  EXPECT_EQ(steps.step("2 2 0 1 2 99").rule(), "upper-sum");
}

}  // namespace
}  // namespace spflow::rules
