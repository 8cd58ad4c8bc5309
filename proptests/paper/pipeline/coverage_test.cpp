/// `covered` and `round` give witnesses that the checker takes, also after a round trip through a file.
#include "paper/sp/embedding.hpp"
#include "spflow/spflow.hpp"
#include "support/digraphs.hpp"

namespace spflow::testing {
namespace {

void assert_accepted_from_file(const Instance& instance, const AnyCertificate& certificate) {
  const std::string text = to_json(instance, certificate);
  const AnyCertificate again = read_any_certificate({"file", text}, instance);
  RC_ASSERT(again.index() == certificate.index());
  RC_ASSERT(to_json(instance, again) == text);
  const Verdict verdict = check(instance, again);
  RC_LOG() << verdict.message;
  RC_ASSERT(verdict.accepted);
}

TEST(Covered, GivesTreesOrAnObstructionOnAnyDigraph) {
  std::map<std::size_t, std::size_t> shapes;
  for_all({.max_arcs = 10, .family = "any"}, [&](const Instance& instance) {
    for (int round = 0; round < 5; ++round) {
      Instance bare;
      bare.graph = with_random_arcs(instance.graph, any_below(4), any_below(3));
      const AnyCertificate answer = covered(bare);
      assert_accepted_from_file(bare, answer);
      RC_ASSERT(theorem_2_applies(answer) == sp::has_series_parallel_blocks(bare.graph));
      if (const auto* obstruction = std::get_if<ObstructionCertificate>(&answer))
        ++shapes[obstruction->witness.index()];
    }
  });
  EXPECT_EQ(shapes.size(), 3);
}

TEST(Covered, SetsAsideArcsWithoutFlow) {
  for_all({.family = "any"}, [](const Instance& original) {
    Instance instance{
        with_random_arcs(original.graph, 4, 1), original.commodities, original.totals, {}, {}, {}};
    instance.totals.resize(instance.graph.arcs.size());
    const AnyCertificate answer = covered(instance);
    RC_ASSERT(theorem_2_applies(answer));
    assert_accepted_from_file(instance, answer);
  });
}

/// Exchanging the sinks of two commodities, for a part of their demand, keeps the totals conserved.
Instance with_crossed_sinks(Instance instance) {
  instance.multiflow = {};
  const CommodityId one(any_below(instance.commodities.size()));
  const CommodityId other(any_below(instance.commodities.size()));
  const Commodity p = instance.commodities[one];
  const Commodity q = instance.commodities[other];
  if (one == other || p.source == q.sink || q.source == p.sink) return instance;
  const Rational amount = std::min(p.demand, q.demand) * ratio(1 + any_below(9), 10);
  instance.commodities[one].demand -= amount;
  instance.commodities[other].demand -= amount;
  instance.commodities.add({"pq", p.source, q.sink, amount});
  instance.commodities.add({"qp", q.source, p.sink, amount});
  return instance;
}

TEST(Covered, GivesACutExactlyIfDecomposeFindsNoMultiflow) {
  std::size_t narrow = 0;
  std::size_t stranded = 0;
  for_all({.family = "any"}, [&](const Instance& original) {
    for (int round = 0; round < 20; ++round) {
      Instance instance = with_crossed_sinks(original);
      // Arcs without flow give some commodities their only path.
      instance.graph = with_random_arcs(instance.graph, any_below(2) * 12, 0);
      instance.totals.resize(instance.graph.arcs.size());
      instance.capacities = {};
      instance.costs = {};
      const std::string refusal = complaint([&] { (void)decompose(instance); });
      if (!refusal.empty() && !refusal.starts_with("the totals belong to no multiflow")) {
        RC_ASSERT(complaint([&] { (void)covered(instance); }).find("has no path") != std::string::npos);
        continue;
      }
      const AnyCertificate answer = covered(instance);
      assert_accepted_from_file(instance, answer);
      RC_ASSERT(theorem_2_applies(answer) == refusal.empty());
      if (refusal.empty()) continue;
      RC_ASSERT(std::holds_alternative<NoMultiflowCertificate>(answer));
      ++(refusal.ends_with("every arc has flow") ? stranded : narrow);
    }
  });
  EXPECT_GT(narrow, 10);
  EXPECT_GT(stranded, 10);
}

TEST(Covered, RefusesTotalsThatAreNotConserved) {
  Instance instance = example("example-1");
  instance.multiflow = {};
  *instance.totals.begin() += 1;
  EXPECT_THAT(complaint([&] { (void)covered(instance); }), ::testing::HasSubstr("not conserved"));
}

TEST(Covered, TakesATreeOfAnyDepth) {
  constexpr std::size_t depth = 30'000;
  Instance bare;
  for (std::size_t i = 0; i <= depth; ++i) bare.graph.nodes.add(std::to_string(i));
  for (std::size_t i = 0; i < depth; ++i) {
    bare.graph.arcs.add({fmt::format("next{}", i), NodeId(i), NodeId(i + 1)});
    bare.graph.arcs.add({fmt::format("last{}", i), NodeId(i), NodeId(depth)});
  }
  const AnyCertificate answer = read_any_certificate({"file", to_json(bare, covered(bare))}, bare);
  EXPECT_TRUE(theorem_2_applies(answer));
  EXPECT_TRUE(check(bare, answer).accepted);
}

TEST(RoutingWitness, EveryRoundedTermIsAccepted) {
  for_all({.family = "any"}, [](const Instance& instance) {
    const UnsplittableCertificate terms = decompose(instance);
    const RoutingCertificate cheapest = routing_certificate(instance, terms, cheapest_term(instance, terms));
    assert_accepted_from_file(instance, cheapest);
    RC_ASSERT(check(instance, cheapest).message.find(", more than") == std::string::npos);
    assert_accepted_from_file(
        instance, routing_certificate(instance, terms, random_term(instance, terms, any_below(99))));
  });
}

constexpr const char* two_arcs = R"({"arcs": [{"from": "s", "to": "t", "flow": "1/3", "cost": 5},
  {"from": "s", "to": "t", "flow": "5/3", "cost": 2}], "commodities": [{"from": "s", "to": "t", "demand": 2}]})";

TEST(RoutingWitness, HasTheBytesOfTheFirstRelease) {
  const std::string released =
      R"({"format": "spflow-routing", "version": 1, "term": 2, "terms": 2, "weight": "5/6",
 "cost": "4", "fractional_cost": "5",
 "paths": {"1": ["e2"]},
 "totals": {"e2": "2"}}
)";
  const Instance instance = parse(two_arcs);
  const UnsplittableCertificate terms = decompose(instance);
  EXPECT_EQ(to_json(instance, routing_certificate(instance, terms, cheapest_term(instance, terms))),
            released);
  EXPECT_TRUE(check(instance, read_any_certificate({"file", released}, instance)).accepted);
  EXPECT_THAT(complaint([&] { (void)read_certificate({"file", released}, instance); }),
              ::testing::StartsWith("file: a certificate of the kind"));
}

TEST(AnyCertificate, MalformedFilesAreRefusedWithTheirPlace) {
  const Instance instance = parse(two_arcs);
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {R"({"format": "spflow-routing", "paths": {}, "cots": 1})", "but not 'cots'"},
           {R"({"format": "spflow-routing", "paths": {}, "term": 1})", "the key \"terms\""},
           {R"({"format": "spflow-routing", "paths": {}, "term": -1, "terms": 1})", "whole number"},
           {R"({"format": "spflow-routing", "version": 2, "paths": {}})", "version 1"},
           {R"({"kind": "series-parallel", "trees": [[{"series": 2, "parallel": 2}]]})", "one key"},
           {R"({"kind": "series-parallel", "trees": [[{}]]})", "one key"},
           {R"({"kind": "series-parallel", "trees": [[{"series": 1e30}]]})", "whole number"},
           {R"({"kind": "series-parallel", "trees": [["e3"]]})", "no arc 'e3'"},
           {R"({"kind": "not-series-parallel", "obstruction": "K4"})", "not one of cycle"},
           {R"({"kind": "not-series-parallel", "obstruction": "terminals", "arcs": [], "sources": ["u"]})",
            "no node 'u'"},
           {R"({"kind": "no-multiflow", "arcs": []})", "the key \"commodities\""}}) {
    const Source source{"file", text};
    const std::string message = complaint([&] { (void)read_any_certificate(source, instance); });
    EXPECT_THAT(message, ::testing::StartsWith("file:1:"));
    EXPECT_THAT(message, ::testing::HasSubstr(cause));
  }
}

TEST(AnyCertificate, LeavesTheCallsOfTheFirstReleaseUnambiguous) {
  static_assert(std::variant_size_v<Certificate> == 5);
  const Instance instance = parse(two_arcs);
  EXPECT_EQ(check(instance, CutCertificate(), 10).rule, "cut-capacity");
  EXPECT_EQ(to_json(instance, CutCertificate()), to_json(instance, AnyCertificate(CutCertificate())));
  EXPECT_EQ(to_json(instance, {}), to_json(instance, UnsplittableCertificate()));
}

}  // namespace
}  // namespace spflow::testing
