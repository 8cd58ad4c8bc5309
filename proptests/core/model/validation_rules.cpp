#include "core/check/support/notation.hpp"
#include "core/model/validate.hpp"

namespace spflow::rules {
namespace {

std::string validated(const Instance& instance) {
  return broken_rule([&] { validate(instance); });
}

std::string complaint_about(const Instance& instance) {
  return refusal([&] { validate(instance); });
}

/// Validates a sound instance with two arcs, two nodes and two commodities, after a change.
std::string after(const std::function<void(Instance&)>& change) {
  Instance instance = with_costs(
      with_capacities(with_multiflow(network("st st", "st:1 st:1"), "0:1 1:0 | 0:1"), "0 -"), "-1 1");
  change(instance);
  return validated(instance);
}

TEST(Validation, NeedsArcsAndCommodities) {
  EXPECT_EQ(validated(network("st", "st:1")), "valid");
  EXPECT_EQ(validated(network("", "st:1")), "no-arcs");
  EXPECT_EQ(validated(network("st")), "no-commodities");
}

TEST(Validation, TablesAreEmptyOrComplete) {
  EXPECT_EQ(after([](Instance&) {}), "valid");
  for (const std::size_t size : {1U, 3U}) {
    EXPECT_EQ(after([&](Instance& it) { it.totals.resize(size); }), "table-size");
    EXPECT_EQ(after([&](Instance& it) { it.capacities.resize(size); }), "table-size");
    EXPECT_EQ(after([&](Instance& it) { it.costs.resize(size); }), "table-size");
    EXPECT_EQ(after([&](Instance& it) { it.multiflow.resize(size); }), "table-size");
  }
  EXPECT_EQ(after([](Instance& it) { it.totals = {}; }), "totals-missing");
}

TEST(Validation, EndsAreKnownNodes) {
  for (const std::size_t place : {0U, 1U}) {
    EXPECT_EQ(after([&](Instance& it) { it.graph.arcs[ArcId(place)].from = NodeId(2); }), "arc-ends");
    EXPECT_EQ(after([&](Instance& it) { it.graph.arcs[ArcId(place)].to = NodeId(2); }), "arc-ends");
    EXPECT_EQ(after([&](Instance& it) { it.commodities[CommodityId(place)].source = NodeId(2); }),
              "commodity-ends");
    EXPECT_EQ(after([&](Instance& it) { it.commodities[CommodityId(place)].sink = NodeId(2); }),
              "commodity-ends");
  }
  EXPECT_EQ(validated(network("st", "st:1 ss:1")), "commodity-loop");
}

TEST(Validation, OnlyCostsMayBeNegative) {
  const std::string tiny = hair().str();
  EXPECT_EQ(validated(network("st:1 aa:0", "st:1")), "valid");
  EXPECT_EQ(validated(network("st:1 aa:-" + tiny, "st:1")), "total-sign");
  EXPECT_EQ(validated(with_capacities(network("st", "st:1"), "-" + tiny)), "capacity-sign");
  EXPECT_EQ(validated(with_capacities(network("st st", "st:1"), "1 -" + tiny)), "capacity-sign");
  EXPECT_EQ(validated(with_multiflow(network("st aa", "st:1 st:1"), "1:-" + tiny + " 0:1 | 0:1 1:1")),
            "entry-sign");
  EXPECT_EQ(validated(network("st", "st:" + tiny)), "valid");
  EXPECT_EQ(validated(network("st", "st:0")), "demand-sign");
  EXPECT_EQ(validated(network("st", "st:-1")), "demand-sign");
  EXPECT_EQ(validated(with_multiflow(network("st aa", "st:1 st:1"), "0:1 1:1 | 0:1 1:-" + tiny)),
            "entry-sign");
}

TEST(Validation, EntriesNameKnownArcsOnce) {
  EXPECT_EQ(after([](Instance& it) { it.multiflow = multiflow("0:1 | 0:1 2:0"); }), "entry-arc");
  EXPECT_EQ(after([](Instance& it) { it.multiflow = multiflow("0:1/2 1:0 0:1/2 | 0:1"); }), "entry-repeat");
}

TEST(Validation, TotalsAreConserved) {
  EXPECT_EQ(validated(network("sa:3 at:2", "sa:1 st:2")), "valid");
  EXPECT_EQ(validated(network("sa:1 at:" + (1 + hair()).str(), "st:1")), "conservation");
  EXPECT_EQ(validated(network("sa:1 at:" + (1 - hair()).str(), "st:1")), "conservation");
  EXPECT_EQ(complaint_about(network("st:101", "st:100")),
            "the total flow is not conserved at node 's': the residual is 1 (too much flow leaves)");
  EXPECT_EQ(complaint_about(network("st:99", "st:100")),
            "the total flow is not conserved at node 's': the residual is 1 (too little flow leaves)");
  EXPECT_EQ(complaint_about(network("st:101", "st:201/2")),
            "the total flow is not conserved at node 's': the residual is 1/2 (too much flow leaves); if the "
            "numbers come from a floating-point solver, try --snap N");
  EXPECT_TRUE(complaint_about(network("st:199/2", "st:201/2")).ends_with("--snap N"));
}

TEST(Validation, EachCommodityIsConserved) {
  const auto fails_at = [](const std::string& network_arcs, const std::string& flows) {
    const Instance instance = with_multiflow(network(network_arcs, "st:1"), flows);
    EXPECT_EQ(validated(instance), "conservation");
    const std::string message = complaint_about(instance);
    return message.at(message.find("node '") + 6);
  };
  EXPECT_EQ(fails_at("ab", "0:0"), 's');
  EXPECT_EQ(fails_at("sa", "0:1"), 'a');
  EXPECT_EQ(fails_at("st ab", "0:1 1:1"), 'a');
  // The totals are conserved.
  EXPECT_EQ(
      complaint_about(with_multiflow(network("st", "st:1 st:1 st:2"), "0:1 | 0:2 | 0:1")),
      "the flow of commodity 'c1' is not conserved at node 's': the residual is 1 (too much flow leaves)");
}

TEST(Validation, TotalsAgreeWithTheMultiflow) {
  for (const Rational& error : {hair(), -hair()}) {
    for (const ArcId loop : arcs("0 2")) {
      Instance instance = with_multiflow(network("aa st aa", "st:1"), "0:1 1:1 2:1");
      instance.totals[loop] += error;
      EXPECT_EQ(validated(instance), "totals-agree");
    }
  }
}

TEST(Validation, ComesBeforeEveryCheck) {
  const std::vector<AnyCertificate> kinds{
      UnsplittableCertificate(),   IntegerCertificate(),     CutCertificate(),
      TollCertificate(),           CriticalCertificate(),    RoutingCertificate(),
      SeriesParallelCertificate(), ObstructionCertificate(), NoMultiflowCertificate()};
  ASSERT_EQ(kinds.size(), std::variant_size_v<AnyCertificate>);
  std::string without_flow;
  for (const AnyCertificate& kind : kinds) {
    EXPECT_EQ(broken_rule([&] { (void)check(network("st:1", "st:0"), kind); }), "demand-sign");
    EXPECT_EQ(broken_rule([&] { (void)check(network("st:-1"), kind); }), "total-sign");
    if (!std::holds_alternative<TollCertificate>(kind))
      without_flow += broken_rule([&] { (void)check(network("st", "st:1"), kind); }) + " ";
  }
  EXPECT_EQ(without_flow, "no-flow no-flow valid no-flow no-flow valid valid no-flow ");
}

}  // namespace
}  // namespace spflow::rules
