/// The rules of docs/bound-certificates.md that only a case with `ties` has.
#include "core/check/support/written_steps.hpp"

namespace spflow::rules {
namespace {

Steps with_ties(Steps steps, bool ties = true) {
  steps.certificate.cases.front().ties = ties;
  return steps;
}

/// The literals 0, 2, 4 and 6 are d_1 − d_2, λ_3, d_1 and λ_1 − λ_3 > 0. The products of the first two and of
/// the last two sum to f_1 − f_3.
Steps ordered_pairs(const std::vector<std::string>& changed = {}) {
  std::vector<std::string> forms{"0 0 | 1 1 -1 -1 | 0 0 0 0", "0 0 | 0 0 0 0 | 0 0 0 1",
                                 "0 0 | 1 1 0 0 | 0 0 0 0", "0 0 | 0 0 0 0 | 0 1 0 -1"};
  Steps steps = with_ties(two_pairs(BoundedValue::hull_overload));
  for (std::size_t i = 0; i < forms.size(); ++i)
    steps.form(i < changed.size() && !changed[i].empty() ? changed[i] : forms[i]);
  return steps;
}

TEST(UpperBoundProducts, NeedTheirFlag) {
  const Steps steps = ordered_pairs().form("0 0 | 0 1 0 -1 | 0 0 0 0").step("11 2 0 2 1 4 6 1 8");
  EXPECT_EQ(steps.rule(), right_so_far);
  EXPECT_EQ(with_ties(steps, false).rule(), "upper-bytes");
  EXPECT_EQ(with_ties(half().step("10 0")).rule(), "upper-bytes");
  EXPECT_EQ(with_ties(half().step("12 0")).rule(), "upper-bytes");
}

TEST(UpperBoundProducts, LeaveNoDemandWithAnotherCommoditysShare) {
  const auto with = [](const std::string& step, const std::vector<std::string>& changed = {}) {
    return ordered_pairs(changed).form("1000 0 | 0 0 0 0 | 0 0 0 0").step(step).rule();
  };
  EXPECT_EQ(with("11 2 0 2 3 4 6 3 8"), right_so_far);
  for (const char* step : {"11 1 0 2 1 8", "11 1 4 6 1 8", "11 2 0 2 2 4 6 3 8", "11 2 0 2 3 4 6 2 8"})
    EXPECT_EQ(with(step), "upper-products") << step;
  for (const char* wrong :
       {"0 1 | 1 1 -1 -1 | 0 0 0 0", "0 0 | 1 1 -1 0 | 0 0 0 0", "0 0 | 1 1 -1 -1 | 0 0 0 1"})
    EXPECT_EQ(with("11 2 0 2 1 4 6 1 8", {wrong}), "upper-products") << wrong;
  for (const char* wrong : {"0 1 | 0 0 0 0 | 0 1 0 -1", "0 0 | 0 0 0 1 | 0 1 0 -1"})
    EXPECT_EQ(with("11 2 0 2 1 4 6 1 8", {"", "", "", wrong}), "upper-products") << wrong;
}

TEST(UpperBoundProducts, GiveOnlyWhatFollowsFromTheirSum) {
  const auto with = [](const std::string& form) {
    return ordered_pairs().form(form).step("11 2 0 2 2 4 6 2 8").rule();
  };
  EXPECT_EQ(with("0 0 | 0 2 0 -2 | 0 0 0 0"), right_so_far);
  for (const char* wrong :
       {"0 0 | 0 1 0 -2 | 0 0 0 0", "0 0 | 0 2 0 -3 | 0 0 0 0", "0 0 | 0 2 -1 -2 | 0 0 0 0"})
    EXPECT_EQ(with(wrong), "upper-products") << wrong;
  // (3d − 2)(5λ − 1) = 2 − 10λ − 3f₀ + 12f₁ for the second commodity.
  const auto alone = [](const std::string& form) {
    return ordered_pairs({"-2 0 | 0 0 3 3 | 0 0 0 0", "-1 0 | 0 0 0 0 | 0 0 0 5"})
        .form(form)
        .step("11 1 0 2 1 8")
        .rule();
  };
  EXPECT_EQ(alone("2 0 | 0 0 -3 12 | 0 0 0 -10"), right_so_far);
  for (const char* wrong : {"1 0 | 0 0 -3 12 | 0 0 0 -10", "2 0 | 0 0 -4 12 | 0 0 0 -10",
                            "2 0 | 0 0 -3 11 | 0 0 0 -10", "2 0 | 0 0 -3 12 | 0 0 0 -11"})
    EXPECT_EQ(alone(wrong), "upper-products") << wrong;
}

TEST(UpperBoundProducts, AreStrictOnlyThroughTwoStrictFactors) {
  // The literals 4 and 1 say that d_1 > 0 and ≥ 0; 2 and 7 the same of λ_1; and 8 and 11 of f_1.
  const auto with = [](const std::string& step) {
    Steps steps = ordered_pairs(
        {"0 0 | -1 -1 0 0 | 0 0 0 0", "0 0 | 0 0 0 0 | 0 1 0 0", "", "0 0 | 0 0 0 0 | 0 -1 0 0"});
    return steps.form("0 0 | 0 1 0 0 | 0 0 0 0").form("0 0 | 0 -1 0 0 | 0 0 0 0").step(step).rule();
  };
  for (const char* step : {"11 1 4 2 1 8", "11 1 1 7 1 11", "11 2 4 2 1 1 7 0 8"})
    EXPECT_EQ(with(step), right_so_far) << step;
  for (const char* step : {"11 1 1 2 1 8", "11 1 4 7 1 8", "11 2 4 2 0 1 7 1 8"})
    EXPECT_EQ(with(step), "upper-products") << step;
}

TEST(UpperBoundProducts, DenyEveryFactorInTheirClause) {
  for (const int factor : {0, 2, 4, 6}) {
    // The sum gives a clause with the factor itself, which opposes only its negation.
    Steps steps = ordered_pairs().form("0 0 | 0 1 0 -1 | 0 0 0 0").form("-1 0 | 0 0 0 0 | 0 0 0 0");
    steps.step("11 2 0 2 1 4 6 1 8").step(fmt::format("2 2 {} 0 10 1", factor + 1));
    EXPECT_EQ(steps.step("3 2 1 0").rule(), right_so_far) << factor;
  }
}

TEST(UpperBoundMixture, WithTiesGivesEachCommoditysShareOnEachArc) {
  // Two pairs of arcs in series. The routings 0, 2 and 4 take the paths 0, 1 and 3.
  const auto with = [](const std::string& last, bool ties) {
    Steps steps(network("sm sm mt mt", "st:1"), "0 2|0 3|1 2|1 3", BoundedValue::hull_overload, "9");
    steps.step("1 0 0").step("1 1 0").step("1 3 0").form("0 0 | 0 0 0 0 | 1 0 1 0").form(last);
    return with_ties(steps.form("0 0 | 0 0 0 0 | 0 0 1 1").step("8 1 3 0 6 1 0 2 8 1 2 4 10 1 4"), ties)
        .rule();
  };
  EXPECT_EQ(with("0 0 | 0 0 0 0 | 0 1 -1 0", true), right_so_far);
  EXPECT_EQ(with("0 0 | 0 0 0 0 | 0 1 -1 0", false), "upper-mixture");
  EXPECT_EQ(with("0 0 | 0 0 0 0 | 0 1 0 0", true), "upper-mixture");
  // These weights would give the totals of equal demands.
  Steps pairs = with_ties(two_pairs(BoundedValue::hull_overload));
  pairs.certificate.bound = pairs.certificate.cases[0].bound = 9;
  pairs.step("1 0 0 0").step("1 1 1 0").form("0 0 | 0 0 0 0 | 1 0 1 0").form("0 0 | 0 0 0 0 | 0 1 0 1");
  EXPECT_EQ(pairs.step("8 2 2 0 4 1 0 2 6 1 2").verdict().message,
            "case 1: step 5: the weights do not give a commodity's share on an arc");
}

}  // namespace
}  // namespace spflow::rules
