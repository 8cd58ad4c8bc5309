/// The rules of docs/bound-certificates.md on limits, fixed demands, symmetries, classes and forgetting.
#include "core/check/support/written_steps.hpp"

namespace spflow::rules {
namespace {

using Permutations = std::vector<std::vector<std::size_t>>;

/// "2 1 +- / 1 1 --" has two classes, each with its demands and then its sides. The steps are the first's.
Steps in_classes(Steps steps, const std::string& text) {
  steps.certificate.classes.clear();
  for (const std::string& words : split(text, '/')) {
    BoundClass& own = steps.certificate.classes.emplace_back();
    for (const std::string& word : split(words)) {
      if (word.find_first_not_of("+-") != std::string::npos) {
        own.demands.push_back(numerator(number(word)));
        continue;
      }
      for (const char side : word) own.sides.push_back(side == '+');
    }
  }
  steps.certificate.cases.resize(steps.certificate.classes.size(), {steps.certificate.bound, {}});
  return steps;
}

Steps among(Steps steps, const std::string& demands) {
  for (const std::string& word : split(demands)) steps.certificate.demands.among.push_back(number(word));
  return steps;
}

Steps with_symmetries(Steps steps, Permutations listed) {
  steps.certificate.symmetries = std::move(listed);
  return steps;
}

Steps of_value(Steps steps, std::string_view name) {
  set_value(steps.certificate, value_named(name).value());
  return steps;
}

/// Two commodities on two arcs, with these demands in the instance and in the certificate.
Steps given_pairs(const std::string& first, const std::string& second,
                  BoundedValue value = BoundedValue::best_deviation) {
  Steps steps(network("st st", "st:" + first + " st:" + second), "0|1/0|1", value, "1/2");
  steps.certificate.demands.given = true;
  steps.certificate.given_demands = {number(first), number(second)};
  return steps;
}

/// Each commodity leans to its second path, or to its first.
Steps leaning_pairs(Permutations listed) {
  Steps steps = with_symmetries(two_pairs(), std::move(listed));
  steps.certificate.leanings = {{-1, 1, 0, 0}, {0, 0, -1, 1}};
  return steps;
}

/// Claims that the form is not negative.
Steps assuming(Steps steps, const std::string& negative) { return steps.form(negative).step("5 1"); }

TEST(UpperBoundValue, HasPositiveLimits) {
  const auto with = [](const std::optional<Rational>& below, const std::optional<Rational>& above) {
    Steps steps = one_pair();
    steps.certificate.other_value = {Value::Kind::best, below, above};
    return steps.rule();
  };
  EXPECT_EQ(with(hair(), {}), right_so_far);
  EXPECT_EQ(with({}, hair()), right_so_far);
  for (const std::string& rule : {with(0, 1), with(1, 0), with(-1, {}), with({}, {})})
    EXPECT_EQ(rule, "upper-value");
  Steps costs = of_value(one_pair(), "cost_overload");
  EXPECT_EQ(spflow::check_upper_bound(network("st st", "st:1"), costs.certificate).rule, "upper-value");
}

TEST(UpperBoundValue, HasRowsForEachLimitedSide) {
  // On the first of three arcs, y − x is f_1 + f_2 there, and −f_1 and −f_2 on the others.
  const auto with = [](const char* value, const std::string& form) {
    const Steps three(network("st st st", "st:1"), "0|1|2", BoundedValue::best_deviation, "1/100");
    return of_value(three, value).form(form).step("1 0 1 0").rule();
  };
  EXPECT_EQ(with("best_within(inf, 2)", "0 -2 | 0 1 1"), right_so_far);
  EXPECT_EQ(with("best_within(inf, 2)", "0 -3 | 0 1 1"), "upper-routing");
  EXPECT_EQ(with("best_within(3, 2)", "0 -2 | 0 1 1"), right_so_far);
  EXPECT_EQ(with("best_within(2, 3)", "0 -2 | 0 1 1"), right_so_far);
  EXPECT_EQ(with("best_within(2, 3)", "0 -3 | 0 1 1"), "upper-routing");
  EXPECT_EQ(with("best_within(1/2, 1/3)", "0 -2 | 0 6 6"), right_so_far);
  EXPECT_EQ(with("best_within(1/2, 1/3)", "0 -2 | 0 6 5"), "upper-routing");
  EXPECT_EQ(with("best_underload", "0 -1 | 0 1 1"), right_so_far);
  EXPECT_EQ(with("best_underload", "0 -1 | 0 1 0"), "upper-routing");
  EXPECT_EQ(of_value(half(), "best_underload").verdict().message.substr(0, 21), "best_underload <= 1/2");
  EXPECT_EQ(of_value(half(), "best_within(1, 2)").verdict().message.substr(0, 24),
            "best_within(1, 2) <= 1/2");
}

TEST(UpperBoundDemands, AreListedOrAreThoseOfTheInstance) {
  EXPECT_EQ(in_classes(among(one_pair(), "1/2 3"), "1").rule(), right_so_far);
  for (const char* wrong : {"0 1", "-1", "2 2", "3 2"})
    EXPECT_EQ(in_classes(among(one_pair(), wrong), "1").rule(), "upper-demands") << wrong;
  Steps steps = in_classes(given_pairs("1/2", "3/4"), "2 3");
  EXPECT_EQ(steps.rule(), right_so_far);
  EXPECT_EQ(among(steps, "1").rule(), "upper-demands");
  steps.certificate.given_demands.back() += hair();
  EXPECT_EQ(steps.rule(), "upper-demands");
  steps.certificate.given_demands = {2, 3};
  EXPECT_EQ(steps.rule(), "upper-demands");
  steps.certificate.given_demands = {ratio(1, 2)};
  EXPECT_EQ(steps.rule(), "upper-demands");
}

TEST(UpperBoundDemands, AreNamedInTheVerdict) {
  // With the demand 2, the rows are twice a share, and twice the bound is their limit.
  Steps steps = in_classes(among(one_pair(), "1 3"), "2");
  steps.form("0 -2 | 0 2").form("0 -2 | 2 0").step("1 0 1 0").step("1 1 1 2").step("2 2 0 1 2 1");
  steps.step("4 4 0").step("4 6 0").step("7 4").step("7 6").step("3 5 4 3 2 1 0");
  EXPECT_EQ(
      steps.verdict().message,
      "best_deviation <= 1/2 for all demands among 1, 3 and all path flows on this digraph, in 10 steps");
  steps.certificate.demands = {.given = true};
  steps.certificate.given_demands = {1};
  EXPECT_EQ(steps.verdict().message,
            "best_deviation <= 1/2 for the demands 1 and all path flows on this digraph, in 10 steps");
  steps.certificate.bound = steps.certificate.cases[0].bound -= hair();
  EXPECT_EQ(steps.rule(), "upper-sum");
}

TEST(UpperBoundDemands, ScaleTheRowsAndTheBound) {
  // With both on the first arc, its overload is 2 λ_1 + 3 λ_3.
  const auto with = [](const std::string& form) {
    return in_classes(given_pairs("2", "3", BoundedValue::best_overload), "2 3")
        .form(form)
        .step("1 0 0 1 0")
        .rule();
  };
  EXPECT_EQ(with("0 -3 | 0 2 0 3"), right_so_far);
  EXPECT_EQ(with("2 -3 | -2 0 0 3"), right_so_far);
  for (const char* wrong : {"0 -4 | 0 2 0 3", "0 -3 | 0 1 0 3", "0 -3 | 0 2 0 2", "0 -3 | 0 3 0 2"})
    EXPECT_EQ(with(wrong), "upper-routing") << wrong;
}

TEST(UpperBoundDemands, MeetTheFloor) {
  const auto with = [](Steps steps, const Rational& least, bool strict) {
    steps.certificate.floor = {least, strict};
    return steps.rule();
  };
  const Steps given = in_classes(given_pairs("1", "2"), "1 2");
  EXPECT_EQ(with(given, ratio(1, 2), false), right_so_far);
  EXPECT_EQ(with(given, ratio(1, 2), true), "upper-floor");
  EXPECT_EQ(with(given, ratio(1, 2) + hair(), false), "upper-floor");
  const Steps equal = in_classes(among(two_pairs(), "1 2"), "1 1");
  EXPECT_EQ(with(equal, ratio(1, 2), true), right_so_far);
  EXPECT_EQ(with(equal, ratio(1, 2) + hair(), false), right_so_far);
  EXPECT_EQ(with(equal, ratio(1, 2), false), "upper-classes");
  EXPECT_EQ(with(equal, ratio(1, 2) - hair(), true), "upper-classes");
}

TEST(UpperBoundClasses, HaveEveryChoiceOfDemandsUpToScale) {
  const auto with = [](const std::string& classes, const Permutations& listed = {}) {
    return in_classes(with_symmetries(among(two_pairs(), "1/2 1"), listed), classes).rule();
  };
  EXPECT_EQ(with("1 1 / 1 2 / 2 1"), right_so_far);
  EXPECT_EQ(with("7 7 / 4 2 / 3 6 / 1 9"), right_so_far);
  for (const char* wrong : {"1 2 / 2 1", "1 1 / 2 1", "1 1 / 1 2", "1 1 / 1 2 / 3 1", "1 1 / 1 2 / 2 1 / 0 1",
                            "1 1 / 1 2 / -2 -1", "1 1 / 1 2 / 2 1 / 1", "1 1 / 1 2 / 2 1 / 1 1 +"})
    EXPECT_EQ(with(wrong), "upper-classes") << wrong;
  const Permutations swap{{2, 3, 0, 1}};
  EXPECT_EQ(with("1 1 / 2 1", swap), right_so_far);
  EXPECT_EQ(with("1 1 / 1 2", swap), "upper-classes");
  EXPECT_EQ(with("2 1", swap), "upper-classes");
  EXPECT_EQ(in_classes(two_pairs(), "1 1").rule(), "upper-classes");
  EXPECT_EQ(in_classes(given_pairs("1", "2"), "2 1").rule(), "upper-classes");
}

TEST(UpperBoundClasses, LeaveOutOnlyWhatASymmetryMakesLarger) {
  EXPECT_EQ(in_classes(leaning_pairs({}), "++ / +- / -+ / --").rule(), right_so_far);
  EXPECT_EQ(in_classes(leaning_pairs({}), "++ / +- / --").rule(), "upper-classes");
  const Steps swapped = leaning_pairs({{2, 3, 0, 1}});
  EXPECT_EQ(in_classes(swapped, "++ / +- / --").rule(), right_so_far);
  EXPECT_EQ(in_classes(swapped, "++ / -+ / --").rule(), "upper-classes");
  const Steps turned = leaning_pairs({{1, 0, 3, 2}});
  EXPECT_EQ(in_classes(turned, "++ / +-").rule(), right_so_far);
  EXPECT_EQ(in_classes(turned, "++ / -+").rule(), "upper-classes");
  EXPECT_EQ(in_classes(turned, "++ / +- / +").rule(), "upper-classes");
  Steps short_leaning = in_classes(turned, "++ / +-");
  short_leaning.certificate.leanings.back().pop_back();
  EXPECT_EQ(short_leaning.rule(), "upper-split");
}

TEST(UpperBoundClasses, CannotReferToThemselvesOrToEachOther) {
  const Steps swapped = leaning_pairs({{2, 3, 0, 1}, {0, 1, 2, 3}});
  for (const char* wrong : {"+- / --", "++ / +-", "++ / --"})
    EXPECT_EQ(in_classes(swapped, wrong).rule(), "upper-classes") << wrong;
  Steps none = with_symmetries(one_pair(), {{1, 0}});
  none.certificate.classes.clear();
  none.certificate.cases.clear();
  EXPECT_EQ(none.rule(), "upper-classes");
}

TEST(UpperBoundClasses, AreNotAllLeftOutByALeaningThatIsListedTwice) {
  Steps steps = with_symmetries(one_pair(BoundedValue::best_deviation, "0"), {{0, 1}});
  steps.certificate.leanings = {{1, 0}, {1, 0}, {0, 1}};
  steps.certificate.classes.clear();
  steps.certificate.cases.clear();
  EXPECT_EQ(steps.rule(), "upper-classes");
}

/// Whether the flows fit one of the classes.
bool has_class_for(const UpperBoundCertificate& certificate, int first, int second) {
  return std::ranges::any_of(certificate.classes, [&](const BoundClass& own) {
    for (std::size_t j = 0; j < own.sides.size(); ++j) {
      const std::vector<Integer>& leaning = certificate.leanings[j];
      if ((own.sides[j] ? 1 : -1) * ((leaning[0] * first) + (leaning[1] * second)) < 0) return false;
    }
    return true;
  });
}

/// Each label is left out in turn, so the second checker must need exactly the same ones.
TEST(UpperBoundClasses, CoverEveryOrbitWithRepeatedAndNegatedLeanings) {
  Draws draws;
  for (int round = 0; round < 30; ++round) {
    Steps steps =
        with_symmetries(one_pair(), round % 3 == 0 ? Permutations{{0, 1}} : Permutations{{0, 1}, {1, 0}});
    auto& leanings = steps.certificate.leanings;
    const int first = static_cast<int>(draws.below(3));
    const int second = static_cast<int>(draws.below(4)) - 2;
    const std::vector<std::vector<Integer>> pool{
        {first, second}, {second, first}, {-first, -second}, {-second, -first}};
    leanings = {pool[2 * draws.below(2)], pool[1 + (2 * draws.below(2))]};
    while (leanings.size() < 4) {
      const auto place = static_cast<std::ptrdiff_t>(draws.below(leanings.size() + 1));
      leanings.insert(leanings.begin() + place, pool[draws.below(4)]);
    }
    std::vector<BoundClass>& classes = steps.certificate.classes = {};
    for (unsigned label = 0; label < 16; ++label)
      classes.push_back({{}, {(label & 1U) != 0, (label & 2U) != 0, (label & 4U) != 0, (label & 8U) != 0}});
    for (std::size_t left = classes.size(); left > 0; --left) {
      const BoundClass last = classes.back();
      classes.pop_back();
      steps.certificate.cases.resize(classes.size(), {steps.certificate.bound, {}});
      const std::string rule = steps.rule();
      if (rule == right_so_far) continue;
      EXPECT_EQ(rule, "upper-classes");
      classes.insert(classes.begin(), last);
    }
    for (const auto& [one, other] : {std::pair(1, 0), {0, 1}, {1, 1}, {3, 2}, {2, 3}, {3, 1}, {1, 3}})
      EXPECT_TRUE(has_class_for(steps.certificate, one, other) ||
                  (round % 3 != 0 && has_class_for(steps.certificate, other, one)));
  }
}

TEST(UpperBoundClasses, EachHaveAllCasesWithTheirOwnPremises) {
  Steps steps = half().form("0 0 | 1 -1").step("5 9").step("3 1 1");
  const BoundCase leaning_on = steps.certificate.cases.front();
  const BoundCase plain = half().certificate.cases.front();
  steps.certificate.leanings = {{-1, 1}};
  steps = in_classes(steps, "+ / -");
  steps.certificate.splits = {{0, 0}};
  EXPECT_EQ(steps.rule(), "upper-cases");
  steps.certificate.cases = {leaning_on, leaning_on, plain, plain};
  EXPECT_EQ(steps.rule(), "accepted");
  steps.certificate.cases[2] = leaning_on;
  EXPECT_EQ(steps.verdict().message, "case 3: step 12: it follows from no premise");
}

TEST(UpperBoundSymmetry, KeepsTheCommoditiesAndTheArcs) {
  EXPECT_EQ(with_symmetries(two_pairs(), {{0, 1, 2, 3}, {1, 0, 3, 2}, {3, 2, 1, 0}}).rule(), right_so_far);
  const Permutations wrong{
      {1, 0, 2, 3}, {0, 3, 2, 1}, {0, 1, 0, 1}, {0, 1, 2}, {0, 1, 2, 4}, {0, 1, 2, 3, 4}, {}};
  for (const std::vector<std::size_t>& one : wrong)
    EXPECT_EQ(with_symmetries(two_pairs(), {{1, 0, 3, 2}, one}).rule(), "upper-symmetry");
  // An arc that a commodity cannot avoid does not count.
  const Steps apart(network("sa at at uv uv", "st:1 uv:1"), "0 1|0 2/3|4", BoundedValue::best_overload, "1");
  EXPECT_EQ(with_symmetries(apart, {{2, 3, 0, 1}}).rule(), right_so_far);
}

TEST(UpperBoundSymmetry, TurnsARowOnlyIfBothLimitsAreEqual) {
  const Steps fork(network("sa ab ac sb sc", "sb:1 sc:1"), "0 1|3/0 2|4", BoundedValue::best_overload, "1");
  for (const char* value : {"best_deviation", "hull_deviation", "best_within(2, 2)"})
    EXPECT_EQ(with_symmetries(of_value(fork, value), {{1, 0, 3, 2}}).rule(), right_so_far) << value;
  for (const char* value : {"best_overload", "hull_underload", "best_within(1, 2)"})
    EXPECT_EQ(with_symmetries(of_value(fork, value), {{1, 0, 3, 2}}).rule(), "upper-symmetry") << value;
}

TEST(UpperBoundSymmetry, KeepsGivenDemandsAndTheLeanings) {
  const Permutations swap{{2, 3, 0, 1}};
  EXPECT_EQ(in_classes(with_symmetries(given_pairs("2", "2"), swap), "1 1").rule(), right_so_far);
  EXPECT_EQ(in_classes(with_symmetries(given_pairs("1", "2"), swap), "1 2").rule(), "upper-symmetry");
  Steps steps = in_classes(leaning_pairs(swap), "++ / +- / -+ / --");
  steps.certificate.leanings.back() = {0, 0, 1, -1};
  EXPECT_EQ(steps.rule(), right_so_far);
  steps.certificate.leanings.back() = {0, 0, -2, 2};
  EXPECT_EQ(steps.rule(), "upper-symmetry");
}

TEST(UpperBoundSymmetry, OrdersTheFirstDemandOrFlowThatItMoves) {
  const Steps turned = with_symmetries(two_pairs(), {{1, 0, 3, 2}});
  EXPECT_EQ(assuming(turned, "0 0 | -1 1 0 0").rule(), right_so_far);
  EXPECT_EQ(assuming(two_pairs(), "0 0 | -1 1 0 0").rule(), "upper-premise");
  EXPECT_EQ(Steps(turned).form("0 0 | 1 -1 0 0").step("5 0").rule(), "upper-premise");
  for (const char* wrong : {"0 0 | 1 -1 0 0", "0 0 | 0 0 -1 1"})
    EXPECT_EQ(assuming(turned, wrong).rule(), "upper-premise") << wrong;
  const Steps swapped = with_symmetries(two_pairs(), {{2, 3, 0, 1}});
  EXPECT_EQ(assuming(swapped, "0 0 | -1 -1 1 1").rule(), right_so_far);
  for (const char* wrong : {"0 0 | 1 1 -1 -1", "0 0 | -1 0 1 0"})
    EXPECT_EQ(assuming(swapped, wrong).rule(), "upper-premise") << wrong;
  const std::string shares = "0 0 | 0 0 0 0 | ";
  EXPECT_EQ(assuming(of_value(turned, "hull_overload"), shares + "-1 1 0 0").rule(), right_so_far);
  EXPECT_EQ(assuming(of_value(swapped, "hull_overload"), shares + "-1 0 1 0").rule(), "upper-premise");
  // The image has on path 0 what path 1 has, and not what path 2 has.
  const Steps three(network("st st st", "st:1"), "0|1|2", BoundedValue::best_deviation, "1");
  EXPECT_EQ(assuming(with_symmetries(three, {{1, 2, 0}}), "0 0 | -1 1 0").rule(), right_so_far);
  EXPECT_EQ(assuming(with_symmetries(three, {{1, 2, 0}}), "0 0 | -1 0 1").rule(), "upper-premise");
}

TEST(UpperBoundSymmetry, OrdersOnlyWithinAClassThatItKeeps) {
  const Permutations swap{{2, 3, 0, 1}};
  const Steps leaning = assuming(leaning_pairs(swap), "0 0 | -1 -1 1 1");
  EXPECT_EQ(in_classes(leaning, "++ / +- / --").rule(), right_so_far);
  EXPECT_EQ(in_classes(leaning, "+- / ++ / --").rule(), "upper-premise");
  const Steps fixed = assuming(with_symmetries(among(two_pairs(), "1 2"), swap), "0 0 | -1 0 1 0");
  EXPECT_EQ(in_classes(fixed, "1 1 / 2 1").rule(), right_so_far);
  EXPECT_EQ(in_classes(fixed, "2 1 / 1 1").rule(), "upper-premise");
}

TEST(UpperBoundSymmetry, LeavesBothSidesOfALeaningClosed) {
  for (const auto& [classes, form] : {std::pair("+ / -", "0 0 | -1 1"), {"- / +", "0 0 | 1 -1"}}) {
    Steps steps = one_pair().form(form).step("5 0");
    steps.certificate.leanings = {{-1, 1}};
    EXPECT_EQ(in_classes(steps, classes).rule(), "upper-premise");
  }
}

TEST(UpperBoundSymmetry, GoesWithAnExchangeOnlyIfThatKeepsTheLeanings) {
  Steps steps = with_symmetries(two_pairs(), {{1, 0, 3, 2}, {2, 3, 0, 1}});
  steps.form("0 0 | 0 1 0 0").form("0 0 | 0 0 1 0").step("6 1 2 0 3 1 3");
  EXPECT_EQ(steps.rule(), right_so_far);
  steps.certificate.leanings = {{-1, 1, -1, 1}};
  EXPECT_EQ(in_classes(steps, "+").rule(), right_so_far);
  steps.certificate.leanings = {{-1, 1, 0, 0}, {0, 0, -1, 1}};
  EXPECT_EQ(in_classes(steps, "++ / +-").verdict().message, "case 1: step 3: it changes a leaning");
}

TEST(UpperBoundMixture, NeedsOnlyTheTotalsOfFixedDemands) {
  // The routings 0 and 2 have both commodities on one arc, and 4 and 6 are weights.
  const auto with = [](const std::string& demands, const std::string& first, const std::string& second,
                       const std::string& scale) {
    const std::vector<std::string> own = split(demands);
    Steps steps = in_classes(given_pairs(own[0], own[1], BoundedValue::hull_overload), demands);
    steps.certificate.bound = steps.certificate.cases[0].bound = 9;
    return steps.step("1 0 0 0")
        .step("1 1 1 0")
        .form(first)
        .form(second)
        .step("8 " + scale + " 2 0 4 1 0 2 6 1 2")
        .rule();
  };
  EXPECT_EQ(with("1 1", "0 0 | 1 0 1 0", "0 0 | 0 1 0 1", "2"), right_so_far);
  EXPECT_EQ(with("1 2", "0 0 | 1 0 2 0", "0 0 | 0 1 0 2", "3"), right_so_far);
  EXPECT_EQ(with("1 2", "0 0 | 1 0 1 0", "0 0 | 0 1 0 1", "2"), "upper-mixture");
  EXPECT_EQ(with("1 2", "0 0 | 1 0 2 0", "0 0 | 0 1 0 2", "4"), "upper-mixture");
  Steps free = two_pairs(BoundedValue::hull_overload);
  free.certificate.bound = free.certificate.cases[0].bound = 9;
  free.step("1 0 0 0").step("1 1 1 0").form("0 0 | 0 0 0 0 | 1 0 1 0").form("0 0 | 0 0 0 0 | 0 1 0 1");
  EXPECT_EQ(free.step("8 2 2 0 4 1 0 2 6 1 2").rule(), "upper-mixture");
}

TEST(UpperBoundMixture, HasWeightsThatSumToOne) {
  Steps steps = one_pair(BoundedValue::hull_overload, "9");
  steps = in_classes(among(steps, "1"), "1").step("1 0 0").step("1 1 0").form("0 0 | 1 0").form("0 0 | 0 1");
  EXPECT_EQ(Steps(steps).step("8 1 2 0 4 1 0 2 6 1 2").rule(), right_so_far);
  EXPECT_EQ(steps.step("8 1 2 0 4 2 0 2 6 2 2").verdict().message,
            "case 1: step 5: the weights do not sum to 1");
}

TEST(UpperBoundForget, TakesClausesAwayAndKeepsTheNumbers) {
  // The proof has six clauses.
  const auto with = [](const std::string& step, bool forgets = true) {
    Steps steps = half().step(step);
    steps.certificate.cases.front().forgets = forgets;
    return steps.rule();
  };
  EXPECT_EQ(with("10 0", false), "upper-bytes");
  EXPECT_EQ(with("11 0"), "upper-bytes");
  for (const char* step : {"10 0", "10 1 5", "10 6 0 0 0 0 0 0", "10 2 1 3 3 1 0"})
    EXPECT_EQ(with(step), "accepted") << step;
  for (const char* step : {"10 2 1 1 3 1 2", "10 2 1 1 3 1 4", "10 1 0 7 4"})
    EXPECT_EQ(with(step), right_so_far) << step;
  for (const char* step :
       {"10 1 6", "10 2 1 4", "10 1 1 10 1 1", "10 2 1 1 3 1 1", "10 2 1 1 3 1 3", "10 1 1 3 2 5 1"})
    EXPECT_EQ(with(step), "upper-reference") << step;
}

TEST(UpperBoundForget, FreesTheCheckersMemory) {
  const auto fits = [](const std::string& step) {
    Steps steps = half();
    steps.certificate.cases.front().forgets = true;
    for (int i = 0; i < 1'000; ++i) steps.step(step);
    try {
      (void)spflow::check_upper_bound(network("st st", "st:1"), steps.certificate, {.max_bytes = 20'000});
      return true;
    } catch (const LimitError&) {
      return false;
    }
  };
  EXPECT_TRUE(fits("7 4 10 1 0"));
  EXPECT_FALSE(fits("7 4"));
}

TEST(UpperBound, ReadsNumbersAcrossThePiecesOfAStream) {
  Steps steps = half();
  for (const char* multiplier : {"9223372036854775807", "9223372036854775808", "18446744073709551615"})
    steps.step(fmt::format("2 2 0 {0} 2 {0}", multiplier));
  BoundCase& one = steps.step("3 1 3").certificate.cases.front();
  EXPECT_EQ(steps.rule(), "accepted");
  const std::string bytes = std::exchange(one.steps, {});
  const auto with = [&](std::size_t stated, std::size_t given) {
    one.stored = {stated, [&bytes, given] {
                    return [rest = std::string_view(bytes).substr(0, given)]() mutable {
                      return std::exchange(rest, rest.substr(rest.empty() ? 0 : 1)).substr(0, 1);
                    };
                  }};
    return outcome(spflow::check_upper_bound(network("st st", "st:1"), steps.certificate));
  };
  EXPECT_EQ(with(bytes.size(), bytes.size()), "accepted");
  EXPECT_EQ(with(bytes.size(), bytes.size() - 1), "upper-bytes");
  EXPECT_EQ(with(bytes.size() - 1, bytes.size()), "upper-bytes");
}

}  // namespace
}  // namespace spflow::rules
