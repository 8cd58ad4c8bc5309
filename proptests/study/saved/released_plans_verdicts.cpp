/// A plan is data. Only the sentences of releases are read, and they stand for that same data.
#include "study/saved/released_plans.hpp"

#include "spflow/campaign/search.hpp"
#include "study/verify/summary.hpp"
#include "support/verdicts.hpp"

namespace spflow::testing {
namespace {

using saved::PlanData;

/// What the upgrade adds or changes, or the key that does not fit.
std::string upgraded(const PlanData& released, bool is_search = false) {
  PlanData plan = released;
  std::string text = saved::upgrade(plan, is_search);
  if (!text.empty()) return text + " does not fit";
  for (const auto& [key, value] : plan) {
    if (value != saved::text_in(released, key)) text += fmt::format("{}={} ", key, value);
  }
  return text;
}

TEST(ReleasedPlans, HaveTheirSentencesTurnedIntoData) {
  const std::string random = "random instances of the family deep,unit with at most 1 arc and 6 commodities";
  const std::string box =
      "every two-terminal series-parallel digraph with at most 4 arcs, up to isomorphism; every multiset of "
      "at most 1 "
      "commodity between any nodes that a path joins, with integer demands from 1 to 2; ";
  const std::string flows =
      "every flow in which each commodity's shares are multiples of 1/g for some g <= 3";
  const std::string capacities = "no flow and every integer capacity from 0 to 2 on each arc";
  const std::string sizes = "max_arcs=4 max_commodities=1 max_demand=2 ";
  EXPECT_EQ(upgraded({{"scope", random}}), "family=deep,unit max_arcs=1 max_commodities=6 ");
  EXPECT_EQ(upgraded({{"scope", random + ", from case 7"}}),
            "family=deep,unit first=7 max_arcs=1 max_commodities=6 ");
  EXPECT_EQ(upgraded({{"scope", box + flows}}), "grid=3 " + sizes);
  EXPECT_EQ(upgraded({{"scope", box + capacities}}), "capacities=all " + sizes);
  EXPECT_EQ(upgraded({{"scope", box + flows + "; and " + capacities}}), "capacities=all grid=3 " + sizes);
  EXPECT_EQ(
      upgraded({{"scope", "the family intervals with at most 9 arcs and 2 to 3 commodities, at any prices"}},
               true),
      "family=intervals free_prices=yes max_arcs=9 max_commodities=3 min_commodities=2 ");
  EXPECT_EQ(upgraded({{"scope", random}, {"files", "a hash"}}), "");
  EXPECT_EQ(upgraded({{"scope", random + " or so"}}), "");
  EXPECT_EQ(upgraded({{"scope", random}, {"max_arcs", "1"}}), "scope does not fit");
}

TEST(ReleasedPlans, HaveTheirCommandLinesTurnedIntoData) {
  const PlanData plan{{"conjecture", "--conjecture 'arcs < 9' --engine wrap --where 'arcs > 1'"},
                      {"bound", "--bound 1/2 --where 'arcs > 1'"},
                      {"where", "arcs > 1"}};
  EXPECT_EQ(upgraded(plan), "bound=1/2 conjecture=arcs < 9 ");
  EXPECT_EQ(upgraded({{"conjecture", plan.at("conjecture")}}), "conjecture does not fit");
  EXPECT_EQ(upgraded({{"bound", "--bound 1"}, {"where", "arcs > 1"}}), "bound does not fit");
  EXPECT_EQ(upgraded({{"conjecture", "--conjecture 'arcs < 9'"}}, true), "");
}

TEST(SavedPlans, GiveTheSameVerdictHoweverTheirScopeIsWorded) {
  const ClaimSettings settings{.conjecture = "arcs < 99"};
  for (const Plan& plan :
       {Plan{.settings = settings, .first = 3, .cases = 2}, Plan{.settings = settings, .box = Box{2, 1}}}) {
    Summary summary = verify(plan);
    const std::string scope = std::exchange(summary.plan["scope"], "all digraphs whatever");
    const Summary merged = merge({{"file", read_summary({"file", to_json(summary)})}});
    EXPECT_EQ(outcome_of(merged), outcome_of(summary));
    EXPECT_EQ(merged.scope, scope);
  }
  SearchResult result = search({.settings = settings, .max_commodities = 1, .steps = 1});
  const std::string scope = std::exchange(result.summary.plan["scope"], "all digraphs whatever");
  EXPECT_EQ(merge_searches({{"file", to_json(result)}}).summary.scope, scope);
}

}  // namespace
}  // namespace spflow::testing
