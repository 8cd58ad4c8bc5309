/// The lower bounds of `critical`: all routings at once, in any order, within limits.
#include "core/check/support/notation.hpp"

// So that the second checker faces these inputs too.
namespace spflow::plain {
using rules::check;  // NOLINT(misc-unused-using-decls)
}

#include "support/plain_routings.hpp"

namespace spflow::rules {
namespace {

// In parts, so that a mutant meets a short test first.
TEST(AllRoutings, AgreeWithAPlainList) { plain::compare_on_seeds(0, 6); }
TEST(AllRoutings, AgreeWithALongerPlainList) { plain::compare_on_seeds(6, 60); }

std::string outcome_in_order(const std::string& order) {
  CriticalCertificate certificate{4, {}, {}, {}, {}};
  certificate.best_overload = {0, routing("0 | 1"), commodities(order)};
  CriticalCertificate hull{4, {}, {}, {}, {}};
  hull.hull_deviation = {0, {{1, routing("0 | 1")}}, values("0 0"), commodities(order)};
  const Instance instance = network("st:1 st:1", "st:1 st:1");
  EXPECT_EQ(outcome(check(instance, certificate)), outcome(check(instance, hull)));
  return outcome(check(instance, certificate));
}

TEST(AllRoutings, AnOrderListsEachCommodityOnce) {
  for (const char* order : {"", "0 1", "1 0"}) EXPECT_EQ(outcome_in_order(order), "accepted") << order;
  for (const char* order : {"0", "1", "0 0", "1 1", "0 1 1", "0 2", "0 1 2"})
    EXPECT_EQ(outcome_in_order(order), "critical-order") << order;
}

TEST(AllRoutings, BestOverloadIsAttainedAndLeastWhateverTheCosts) {
  const Instance instance = with_costs(network("st:3/4 st:1/4 aa:1", "st:1"), "9 0 0");
  const auto claim = [&](const Rational& value) {
    CriticalCertificate certificate{2, {}, {}, {}, {}};
    certificate.best_overload = {value, routing("0")};
    return check(instance, certificate);
  };
  EXPECT_EQ(claim(number("1/4")).message, "2 routings, best_overload 1/4");
  EXPECT_EQ(outcome(claim(number("1/4") - hair())), "critical-within e0");
  EXPECT_EQ(outcome(claim(number("1/4") + hair())), "critical-least");
}

/// Pairs of parallel arcs in series, for one commodity.
Instance diamonds(std::size_t count) {
  Instance instance;
  for (std::size_t node = 0; node <= count; ++node) instance.graph.nodes.add(std::to_string(node));
  for (std::size_t arc = 0; arc < 2 * count; ++arc) {
    instance.graph.arcs.add({std::to_string(arc), NodeId(arc / 2), NodeId((arc / 2) + 1)});
    instance.totals.add(ratio(1 + (arc % 2), 3));
  }
  instance.commodities.add({"c", NodeId(0), NodeId(count), 1});
  return instance;
}

TEST(AllRoutings, AreCountedWithoutBeingListed) {
  const CriticalCertificate count{Integer(1) << 65U, {}, {}, {}, {}};
  Instance instance = diamonds(65);
  EXPECT_TRUE(check(instance, count, WorkLimits{.max_steps = 300}).accepted);
  EXPECT_THROW((void)check(instance, count, no_limit - 1), LimitError);
  EXPECT_THROW((void)check(instance, count, WorkLimits{.max_steps = 100}), LimitError);
  EXPECT_THROW((void)check(instance, AnyCertificate(count), WorkLimits{.max_bytes = 1000}), LimitError);
  instance.graph.arcs.add({"back", NodeId(2), NodeId(1)});
  instance.totals.add(0);
  // Not for the second checker, which lists the paths if there is a cycle.
  EXPECT_TRUE(spflow::check(instance, count, WorkLimits{.max_steps = 100'000}).accepted);
}

TEST(AllRoutings, TooManyAreRefusedBeforeTheyAreCounted) {
  std::string complete;
  for (char from = 'a'; from < 'z'; ++from) {
    for (char to = 'a'; to < 'z'; ++to) complete += std::string{from, to} + ":0 ";
  }
  try {
    (void)check(network(complete, "ab:1"), CriticalCertificate{},
                WorkLimits{.max_routings = 10, .max_steps = 10'000});
    FAIL();
  } catch (const LimitError& limit) {
    EXPECT_STREQ(limit.what(), "the instance has more than 10 routings; --max-routings raises this limit");
  }
}

TEST(AllRoutings, TheCheckerSaysWhereItIs) {
  const Instance instance = diamonds(8);
  const CriticalCertificate found = critical(instance, {true, false, false, false});
  std::string first_line;
  EXPECT_TRUE(check(instance, found,
                    WorkLimits{.progress =
                                   [&](const std::string& line) {
                                     if (first_line.empty()) first_line = line;
                                   }})
                  .accepted);
  EXPECT_EQ(first_line, "checking the number of routings; 1 steps");
  try {
    (void)check(instance, found, WorkLimits{.max_steps = 20});
    FAIL();
  } catch (const LimitError& limit) {
    EXPECT_STREQ(limit.what(),
                 "checking best_deviation: this takes more than 20 steps; --max-steps raises this limit");
  }
}

/// Terminals that leave a spine early, at a price, or late. There are `kinds` of demands.
Instance intervals(std::size_t count, std::size_t kinds) {
  Draws draws;
  Instance instance;
  for (std::size_t node = 0; node < 3 * count; ++node) instance.graph.nodes.add(std::to_string(node));
  const auto add_arc = [&](std::size_t from, std::size_t to, const Rational& flow, const Rational& cost) {
    instance.graph.arcs.add({std::to_string(instance.graph.arcs.size()), NodeId(from), NodeId(to)});
    instance.totals.add(flow);
    instance.costs.add(cost);
  };
  for (std::size_t node = 1; node < 2 * count; ++node) add_arc(node - 1, node, 0, 0);
  for (std::size_t i = 0; i < count; ++i) {
    const Rational demand = (3 * kinds) + draws.below(kinds);
    const Rational late = demand * (1 + draws.below(9)) / 13;
    const std::size_t terminal = (2 * count) + i;
    const std::size_t exit = count + (i ^ 3U);
    instance.commodities.add({std::to_string(i), NodeId(0), NodeId(terminal), demand});
    add_arc(i, terminal, demand - late, 1 / demand);
    add_arc(exit, terminal, late, 0);
    for (std::size_t arc = 0; arc < exit; ++arc) instance.totals[ArcId(arc)] += arc < i ? demand : late;
  }
  return instance;
}

TEST(AllRoutings, TakeFewStepsWhereStatesMergeOrTheBudgetBites) {
  for (const std::size_t kinds : {2U, 1'000'000U}) {
    const Instance instance = intervals(24, kinds);
    const WorkLimits limits{.max_steps = 150'000};
    const CriticalCertificate found =
        critical(instance, {.hull_overload = false, .hull_deviation = false, .limits = limits});
    EXPECT_EQ(outcome(check(instance, found, limits)), "accepted");
  }
}

TEST(AllRoutings, OfASingleOneAreDecidedToo) {
  Instance instance = network("st:2", "st:2");
  EXPECT_EQ(check(instance, critical(instance)).message,
            "1 routing, best_deviation 0, hull_overload 0, hull_deviation 0");
  instance.totals = {};
  EXPECT_THROW((void)check(instance, CriticalCertificate{1, {}, {}, {}, {}}), InputError);
}

TEST(AllRoutings, EveryCostCountsInFull) {
  const auto affordable_below = [](const Instance& instance, const std::string& bound) {
    Meter meter({});
    return checking::AllRoutings(instance, meter)
        .find(instance.costs, {.above = 1}, number(bound), commodities("0"))
        .has_value();
  };
  // In each, only the path over e0 is within the bound.
  EXPECT_FALSE(affordable_below(with_costs(network("st:3/4 st:1/4", "st:1"), "1/2 0"), "1/2"));
  EXPECT_FALSE(affordable_below(with_costs(network("st:3/4 st:1/8 st:1/8", "st:1"), "3 0 4"), "1/2"));
  EXPECT_TRUE(affordable_below(with_costs(network("st:1/2 st:1/4 st:1/4", "st:1"), "4 0 8"), "3/4"));
}

/// Eight commodities on stretches of a line of parallel arcs. Their demands repeat, so that states do.
Instance crowded_line(Draws& draws, const Integer& unit) {
  Instance instance = network("ab:0 ab:0 bc:0 bc:0 cd:0 cd:0 de:0 de:0 ac:0 ce:0");
  for (std::size_t arc = 0; arc < instance.totals.size(); ++arc) instance.costs.add(draws.below(4));
  for (std::size_t i = 0; i < 8; ++i) {
    const std::size_t from = draws.below(4);
    const std::size_t to = std::min<std::size_t>(4, from + 1 + (draws.below(4) / 3));
    const Rational demand = (unit * (1 + draws.below(2))) + (i == 0 ? 1 : 0);
    instance.commodities.add({std::to_string(i), NodeId(from), NodeId(to), demand});
    for (std::size_t node = from; node < to; ++node) {
      const Rational part = demand * draws.below(8) / 7;
      instance.totals[ArcId(2 * node)] += part;
      instance.totals[ArcId((2 * node) + 1)] += demand - part;
    }
  }
  return instance;
}

/// The search without its shortcuts has been compared with a plain list, on instances too small to need them.
void compare_shortcuts(int rounds, int first) {
  Draws draws;
  for (int round = 0; round < first + rounds; ++round) {
    Instance instance = crowded_line(draws, Integer(1) << (round % 8 == 7 ? 70 : 0));
    const critical_values::Tuning eager{1, 1, draws.below(2), 1 + draws.below(200), 1 << draws.below(6)};
    if (round < first) continue;
    Meter meter({});
    const critical_values::ScaledInstance scaled(instance, meter);
    const critical_values::WholeCosts costs = critical_values::in_whole_numbers(instance.costs);
    const auto answers = [&](const critical_values::Tuning& tuning) {
      critical_values::RoutingSearch search(
          scaled, value_named(round % 2 == 0 ? "best_overload" : "best_deviation").value(), meter, tuning);
      const Integer least = search.least_measure(costs).value().measure;
      std::vector<Rational> found{Rational(least), Rational(search.least_measure({}).value().measure)};
      for (const Routing& routing : search.cheap_within(costs, least + (scaled.max_demand / 2)))
        found.push_back(total_cost(instance, totals_of(instance, routing)));
      return found;
    };
    ASSERT_EQ(answers(eager), answers({1U << 30U, 1U << 30U, 0, 1U << 30U, 1})) << round;
  }
}

TEST(AllRoutings, ShortcutsOfTheSearchChangeNoAnswer) { compare_shortcuts(20, 0); }
TEST(AllRoutings, ShortcutsOfTheSearchChangeNoneOfMoreAnswers) { compare_shortcuts(130, 20); }

TEST(AllRoutings, TheSearchMergesStatesAndCountsItsSteps) {
  // Twenty-one equal demands cannot be split evenly, in two million ways.
  std::string equal;
  for (int count = 0; count < 21; ++count) equal += "st:1 ";
  const Instance instance = network("st:21/2 st:21/2", equal);
  CriticalOptions options{true, false, false, false};
  options.limits.max_steps = 3000;
  EXPECT_EQ(critical(instance, options).best_deviation->value, number("1/2"));
  options.limits.max_steps = 600;
  EXPECT_THROW((void)critical(instance, options), LimitError);
}

TEST(MachineIntegers, OfTheSearchEndBeforeAnySumOverflows) {
  // Loads, and then regrets, around each power of two.
  for (unsigned bits = 59; bits <= 65; ++bits) {
    const Integer large = (Integer(1) << bits) - 1;
    Instance heavy = network("st:1 st:1", "st:1 st:1");
    heavy.commodities[CommodityId(0)].demand = heavy.totals[ArcId(1)] = large;
    EXPECT_EQ(critical(heavy, {true, false, false, false}).best_deviation->value, Rational(0)) << bits;
    Instance dear = with_costs(network("ab:0 ab:1 bc:0 bc:1 cd:1/2 cd:1/2", "ad:1"), "0 0 0 1 0 0");
    dear.costs[ArcId(1)] = large;
    dear.costs[ArcId(5)] = 2;
    EXPECT_EQ(critical(dear, {false, true, false, false}).cost_overload->value, number("1/2")) << bits;
  }
}

}  // namespace
}  // namespace spflow::rules
