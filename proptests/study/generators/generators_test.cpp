#include "paper/sp/embedding.hpp"
#include "paper/sp/shares.hpp"
#include "spflow/io/write.hpp"
#include "study/generators/candidates.hpp"
#include "support/properties.hpp"

namespace spflow::testing {
namespace {

bool is_two_terminal(const Instance& instance) {
  return std::holds_alternative<SpTree>(recognize(instance.graph));
}

TEST(Generators, GiveValidInstancesOfTheExactSize) {
  for (std::uint64_t index = 0; index < 600; ++index) {
    const Instance instance = random_instance({1 + (index % 40), 1 + (index % 7), true, "any"}, 3, index);
    EXPECT_EQ(complaint([&] { validate(instance), (void)sp::embed_flow(instance); }), "") << index;
    EXPECT_EQ(instance.graph.arcs.size(), 1 + (index % 40));
    EXPECT_EQ(instance.commodities.size(), 1 + (index % 7));
  }
}

TEST(Generators, DependOnlyOnSeedAndIndex) {
  EXPECT_EQ(to_json(random_instance({}, 5, 9)), to_json(random_instance({}, 5, 9)));
  EXPECT_NE(to_json(random_instance({}, 5, 9)), to_json(random_instance({}, 9, 5)));
}

/// Of 50 instances of the family, how many pass the test.
int count_in(const std::string& family, const std::function<bool(const Instance&)>& test) {
  int count = 0;
  for (std::uint64_t index = 0; index < 50; ++index)
    count += test(random_instance({20, 5, true, family}, 1, index)) ? 1 : 0;
  return count;
}

bool any_shares(const Instance& instance, const std::function<bool(const Rational&, const Rational&)>& test) {
  const sp::FlowMatrix flow = sp::dense(instance.graph, instance.multiflow);
  const auto share = [&](std::size_t id, ArcId arc) {
    return flow[CommodityId(id)][arc] / instance.commodities[CommodityId(id)].demand;
  };
  for (const ArcId arc : instance.graph.arcs.ids()) {
    if (!is_integer(share(0, arc)) && test(share(0, arc), share(1, arc))) return true;
  }
  return false;
}

TEST(Generators, TraitsMeanWhatTheySay) {
  const auto every_commodity = [](const std::function<bool(const Commodity&, const Commodity&)>& test) {
    return [test](const Instance& instance) {
      return std::ranges::all_of(instance.commodities, [&](const Commodity& own) {
        return test(own, *instance.commodities.begin());
      });
    };
  };
  EXPECT_EQ(count_in("", is_two_terminal), 50);
  EXPECT_LT(count_in("blocks", is_two_terminal), 10);
  EXPECT_EQ(count_in("unit", every_commodity([](auto& own, auto&) { return own.demand == 1; })), 50);
  EXPECT_EQ(
      count_in("huge", every_commodity([](auto& own, auto&) { return to_string(own.demand).size() == 100; })),
      50);
  EXPECT_LT(count_in("fractional", every_commodity([](auto& own, auto&) { return is_integer(own.demand); })),
            5);
  EXPECT_EQ(count_in("one-source,any",
                     every_commodity([](auto& own, auto& first) { return own.source == first.source; })),
            50);
  EXPECT_EQ(
      count_in("one-pair", every_commodity([](auto& own, auto& first) { return own.sink == first.sink; })),
      50);
  EXPECT_LT(count_in("relay,chain",
                     every_commodity([](auto& own, auto& first) { return own.source != first.sink; })),
            25);
  EXPECT_GT(
      count_in("zero-flow",
               [](const Instance& instance) { return std::ranges::count(instance.totals, Rational()) > 0; }),
      45);
  EXPECT_GT(count_in("ties,one-pair",
                     [](const Instance& instance) {
                       return any_shares(instance, [](auto& p, auto& q) { return p + q == 1; });
                     }),
            10);
  const Rational edge = parse_rational("1e-30");
  EXPECT_GT(count_in("near-edge,one-pair",
                     [&](const Instance& instance) {
                       return any_shares(instance, [&](auto& p, auto&) { return p <= edge; });
                     }),
            20);
  EXPECT_THAT(complaint([] { (void)random_instance({.family = "depe"}, 1); }),
              ::testing::HasSubstr("'depe'"));
}

TEST(Shrinking, EveryCandidateIsValidAndNoLarger) {
  std::size_t seen = 0;
  for_all(
      {.max_arcs = 7, .max_commodities = 3, .family = "any,unit,integer,fractional,spread,ties,zero-flow"},
      [&](const Instance& instance) {
        generators::Candidates candidates(instance, {any_below(2) == 0, 10});
        while (const std::optional<Instance> smaller = candidates.next()) {
          ++seen;
          validate(*smaller);
          (void)sp::embed_flow(*smaller);
          RC_ASSERT(is_two_terminal(*smaller) || !is_two_terminal(instance));
          RC_ASSERT(smaller->graph.arcs.size() <= instance.graph.arcs.size() &&
                    smaller->commodities.size() <= instance.commodities.size());
        }
      });
  EXPECT_GT(seen, 2'000);
}

TEST(Shrinking, EndsAtOneArcWhenEverythingFails) {
  for (std::uint64_t index = 0; index < 30; ++index) {
    const auto start = shrinkable(random_instance({.family = "any"}, 2, index), {.keep_form = false});
    const Instance least = rc::shrinkable::findLocalMin(start, [](const Instance&) { return true; }).first;
    EXPECT_EQ(least.graph.arcs.size(), 1);
    EXPECT_EQ(max_demand(least), 1);
    EXPECT_TRUE(least.costs.empty() && least.capacities.empty());
  }
}

}  // namespace
}  // namespace spflow::testing
