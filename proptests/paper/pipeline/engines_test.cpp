#include "benchmarks/shapes.hpp"
#include "paper/proof/engine.hpp"
#include "spflow/check/check.hpp"
#include "spflow/pipeline/round.hpp"
#include "spflow/pipeline/solve.hpp"
#include "spflow/sp/recognize.hpp"
#include "support/properties.hpp"

namespace spflow::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

/// Half as many commodities as parallel arcs, each spread over all of them.
Instance dense_bundle(std::size_t arcs) {
  Instance instance = benchmarks::flow_instance("bundle", arcs);
  instance.commodities.resize(arcs / 2);
  for (const CommodityId id : instance.commodities.ids()) {
    std::vector<ArcFlow> flow;
    Rational& demand = instance.commodities[id].demand = 0;
    for (const ArcId arc : instance.graph.arcs.ids())
      demand += flow.emplace_back(ArcFlow{arc, 1 + ((id.value * 7 + arc.value * arc.value) % 11)}).amount;
    instance.multiflow.add(std::move(flow));
  }
  instance.totals = totals_of(instance.graph, instance.multiflow);
  return instance;
}

std::size_t terms_without_caratheodory(const Instance& instance) {
  paper::Proof proof =
      paper::prove(instance, std::get<SpTree>(recognize(instance.graph)), paper::Steps::keep);
  for (const ComponentId id : proof.tree.bottom_up()) {
    if (proof.tree[id].kind == Composition::arc) continue;
    proof.terms[id] = paper::combine(proof.splits[id].rows, proof.terms[SpTree::first_child(id)],
                                     proof.terms[proof.tree.second_child(id)]);
  }
  return proof.terms[SpTree::root].size();
}

TEST(PaperEngine, Algorithm2AloneGrowsExponentially) {
  std::vector<std::size_t> counts;
  for (const std::size_t arcs : {10U, 20U, 30U})
    counts.push_back(terms_without_caratheodory(dense_bundle(arcs)));
  EXPECT_GT(counts[1], 30 * counts[0]);
  EXPECT_GT(counts[2], 30 * counts[1]);
}

TEST(PaperEngine, StaysWithinItsTermsOnFortyParallelArcs) {
  const Instance instance = dense_bundle(40);
  const Verdict verdict = check(instance, decompose(instance, Engine::paper));
  EXPECT_TRUE(verdict.accepted) << verdict.message;
  EXPECT_LE(verdict.terms, 81);
}

TEST(PaperEngine, ALargeInstanceIsUndecided) {
  EXPECT_THROW((void)decompose(benchmarks::flow_instance("chain", 3'000), Engine::paper), LimitError);
}

TEST(WrapEngine, NothingRecursesOnTheDepthOfTheTree) {
  Instance ladder = benchmarks::flow_instance("ladder", 200'000);
  EXPECT_TRUE(check(ladder, decompose(ladder)).accepted);
  EXPECT_TRUE(std::holds_alternative<Solution>(solve(ladder)));
  // A pendant arc sends it through the search for blocks as well.
  ladder.graph.arcs.add({"pendant", NodeId(5), ladder.graph.nodes.add("leaf")});
  ladder.totals.add(0);
  EXPECT_TRUE(check(ladder, decompose_integer(ladder)).accepted);
}

TEST(WrapEngine, GenericTotalsNeedAllTheTerms) {
  const Instance bundle = benchmarks::flow_instance("bundle", 12);
  EXPECT_EQ(decompose(bundle).terms.size(), 12 - 2 + 2);
}

TEST(WrapEngine, SortsPointsThatAgreeInTheirFirstHundredBits) {
  const Instance instance = parse(R"({"arcs": [
      {"from": "s", "to": "v", "flow": "0.5000000000000000000000000000000000000002"}, {"from": "s", "to": "v", "flow": "0.4999999999999999999999999999999999999998"},
      {"from": "v", "to": "w", "flow": "0.5"}, {"from": "v", "to": "w", "flow": "0.5"},
      {"from": "w", "to": "t", "flow": "0.5000000000000000000000000000000000000001"}, {"from": "w", "to": "t", "flow": "0.4999999999999999999999999999999999999999"}],
      "commodities": [{"from": "s", "to": "t", "demand": 1}]})");
  EXPECT_EQ(check(instance, decompose(instance)).terms, 4);
}

TEST(Engines, RefuseConservedTotalsOfNoMultiflow) {
  Instance instance = example("cancelling-supply");
  for (const int total : {0, 1, 1}) instance.totals.add(total);
  EXPECT_THAT(complaint([&] { (void)decompose(instance); }),
              AllOf(HasSubstr("no multiflow"), HasSubstr("arc 'b'"), HasSubstr("commodity '2'")));
  EXPECT_THAT(complaint([&] { (void)decompose(instance, Engine::paper); }), HasSubstr("no multiflow"));
}

TEST(Engines, IntegerNeedsIntegerDemands) {
  const Instance instance = parse(
      R"({"arcs": [{"from": "s", "to": "t", "flow": "1/2"}], "commodities": [{"from": "s", "to": "t", "demand": "1/2"}]})");
  EXPECT_THAT(complaint([&] { (void)decompose_integer(instance); }),
              HasSubstr("commodity '1' has the demand 1/2"));
}

TEST(Round, DrawsEachTermAboutAsOftenAsItsWeight) {
  const Instance instance = example("example-1");
  const UnsplittableCertificate certificate = decompose(instance);
  constexpr int draws = 3'000;
  std::vector<int> counts(certificate.terms.size());
  for (std::uint64_t seed = 0; seed < draws; ++seed)
    ++counts.at(random_term(instance, certificate, seed).index);
  ASSERT_GT(counts.size(), 2);
  for (std::size_t j = 0; j < counts.size(); ++j)
    EXPECT_LT(abs(ratio(counts[j], draws) - certificate.terms[j].weight), ratio(3, 100));
}

TEST(Round, TakesTheCheapestTermWithNegativeCosts) {
  const Instance instance = parse(
      R"({"arcs": [{"from": "s", "to": "t", "flow": 0.5, "cost": 1}, {"from": "s", "to": "t", "flow": 0.1, "cost": -3},
      {"from": "s", "to": "t", "flow": 0.4, "cost": -2}], "commodities": [{"from": "s", "to": "t", "demand": 1}]})");
  const Rounding term = cheapest_term(instance, decompose(instance));
  EXPECT_EQ(term.cost, -3);
  EXPECT_EQ(*term.routing.begin(), Path{ArcId(1)});
}

}  // namespace
}  // namespace spflow::testing
