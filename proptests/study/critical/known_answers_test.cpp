/// Values from the literature; `spflow generate --example` has the credits.
#include "spflow/check/check.hpp"
#include "spflow/critical/critical.hpp"
#include "spflow/io/write.hpp"
#include "spflow/pipeline/solve.hpp"
#include "study/generators/box.hpp"
#include "support/properties.hpp"

namespace spflow::testing {
namespace {

std::string constants_of(const Instance& instance) { return check(instance, critical(instance)).message; }

TEST(KnownAnswers, Constants) {
  using ::testing::HasSubstr;
  EXPECT_EQ(constants_of(example("goemans-16-15")),
            "8 routings, best_deviation 2/5, cost_overload 16/15, hull_overload 16/15, hull_deviation 16/15");
  EXPECT_EQ(constants_of(example("four-intervals")),
            "16 routings, best_deviation 259/650, cost_overload 8867/7800, hull_overload 8867/7800, "
            "hull_deviation 8867/7800");
  EXPECT_EQ(constants_of(example("spider")),
            "16 routings, best_deviation 4/5, hull_overload 4/5, hull_deviation 4/5");
  EXPECT_THAT(constants_of(example("example-1")), HasSubstr("390625 routings, best_deviation 1/4,"));
  EXPECT_THAT(constants_of(example("figure-2")), ::testing::MatchesRegex("729 routings.*hull_deviation 1/2"));
  EXPECT_THAT(constants_of(example("pendant-sink")),
              ::testing::MatchesRegex("2 routings.*hull_deviation 1/2"));
}

TEST(KnownAnswers, FlowOnACycleIsInNoHull) {
  const Instance instance = parse(
      R"({"arcs": [{"from": "s", "to": "t", "flow": 2, "cost": -1}, {"from": "t", "to": "s", "flow": 1}],
      "commodities": [{"from": "s", "to": "t", "demand": 1}]})");
  EXPECT_EQ(constants_of(instance),
            "1 routing, best_deviation 1, cost_overload none, hull_overload none, hull_deviation none");
}

TEST(KnownAnswers, TheRoutingLimitIsExact) {
  EXPECT_THROW((void)critical(example("figure-2"), {.max_routings = 728}), LimitError);
  const CriticalCertificate found = critical(example("figure-2"), {.max_routings = 729});
  EXPECT_THROW((void)check(example("figure-2"), found, 728), LimitError);
  EXPECT_TRUE(check(example("figure-2"), found, 729).accepted);
}

TEST(KnownAnswers, Cuts) {
  const Instance figure = example("figure-1");
  EXPECT_THAT(to_json(figure, std::get<CutCertificate>(solve(figure))),
              ::testing::HasSubstr("[\"b\"],\n \"commodities\": [\"1\", \"2\"]"));
  const Instance cancelling = example("cancelling-supply");
  EXPECT_THAT(to_json(cancelling, std::get<CutCertificate>(solve(cancelling))),
              ::testing::HasSubstr("[\"b\"],\n \"commodities\": [\"2\"]"));
}

TEST(KnownAnswers, TheWiderClass) {
  const Instance pendant = example("pendant-sink");
  for (const Engine engine : {Engine::wrap, Engine::paper})
    EXPECT_EQ(check(pendant, decompose(pendant, engine)).worst_deviation, ratio(1, 2));
  EXPECT_THAT(complaint([] { (void)decompose(example("spider")); }),
              ::testing::ContainsRegex("4 sinks \\('t1', 't2', 't3', 't4'\\).*spflow critical"));
  EXPECT_THAT(complaint([] { (void)solve(example("goemans-16-15")); }),
              ::testing::ContainsRegex("3 sinks \\('t1', 't2', 't3'\\).*spflow critical"));
}

TEST(KnownAnswers, ABridgeWithoutFlowIsSetAside) {
  Instance instance = parse(
      R"({"arcs": [{"from": "a", "to": "b", "flow": 0.5}, {"from": "a", "to": "c", "flow": 0.5}, {"from": "b", "to": "c", "flow": 0},
      {"from": "b", "to": "d", "flow": 0.5}, {"from": "c", "to": "d", "flow": 0.5}], "commodities": [{"from": "a", "to": "d", "demand": 1}]})");
  EXPECT_EQ(check(instance, decompose(instance)).terms, 2);
  EXPECT_TRUE(std::holds_alternative<Solution>(solve(instance)));
  // With a cost on it, the cheapest flow might need the bridge.
  for (const int cost : {0, 0, -1, 0, 0}) instance.costs.add(cost);
  EXPECT_THAT(complaint([&] { (void)solve(instance); }),
              ::testing::HasSubstr("Wheatstone bridge: the paths 'a' -> 'b'; 'a' -> 'c'; 'b' -> 'c'"));
}

TEST(Exhaustive, CountsTheSeriesParallelDigraphs) {
  const generators::SpDigraphs digraphs(9);
  std::vector<int> counts(9);
  for (std::size_t i = 0; i < digraphs.size(); ++i) ++counts.at(digraphs[i].arcs.size() - 1);
  EXPECT_THAT(counts, ::testing::ElementsAre(1, 2, 5, 15, 48, 167, 602, 2256, 8660));
}

TEST(Exhaustive, ListsEachCaseOfABoxOnce) {
  // With halves and demands 1 or 2, one commodity has 2 choices on the single arc, and 6 on each digraph of
  // two arcs. That makes 5 + 27 + 27 multisets of one or two. Without flow they number 5, 5 and 27, times 3,
  // 9 and 9.
  generators::BoxCases cases({2, 2, 2, 2, true, true});
  EXPECT_EQ(cases.size(), (5 + 27 + 27) + (15 + 45 + 243));
  std::set<std::string> distinct;
  for (std::uint64_t index = 0; index < cases.size(); ++index)
    distinct.insert(to_json(parse(to_json(cases.at(index)))));
  EXPECT_EQ(distinct.size(), cases.size());
}

}  // namespace
}  // namespace spflow::testing
