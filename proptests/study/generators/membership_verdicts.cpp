/// Whether an instance belongs to a family: each trait, just inside and just outside.
#include <set>

#include "core/model/spine.hpp"
#include "study/generators/membership.hpp"
#include "support/verdicts.hpp"

namespace spflow::testing {
namespace {

using generators::parse_family;

/// Arcs and commodities as pairs of letters, such as "sa at". It need not be valid.
Instance sketched(const std::string& arcs, const std::string& commodities = "") {
  Instance instance;
  const auto node = [&](char letter) {
    auto& nodes = instance.graph.nodes;
    const auto found = std::ranges::find(nodes, std::string(1, letter));
    return found == nodes.end() ? nodes.add(std::string(1, letter))
                                : NodeId(static_cast<std::size_t>(found - nodes.begin()));
  };
  for (std::size_t at = 0; at < arcs.size(); at += 3)
    instance.graph.arcs.add({std::to_string(at), node(arcs[at]), node(arcs[at + 1])});
  for (std::size_t at = 0; at < commodities.size(); at += 3)
    instance.commodities.add({std::to_string(at), node(commodities[at]), node(commodities[at + 1]), 1});
  return instance;
}

/// Those of the traits that the instance has.
std::string traits_of(const Instance& instance, std::initializer_list<const char*> traits) {
  std::string found;
  for (const char* trait : traits) {
    if (belongs_to(instance, parse_family(trait))) found += (found.empty() ? "" : " ") + std::string(trait);
  }
  return found;
}

TEST(Families, Terminals) {
  const auto of = [](const char* commodities) {
    return traits_of(sketched("sa at", commodities), {"one-pair", "one-source", "any-pairs", "relay"});
  };
  EXPECT_EQ(of("st st"), "one-pair one-source any-pairs relay");
  EXPECT_EQ(of("st st sa"), "one-source any-pairs relay");
  EXPECT_EQ(of("st st at"), "any-pairs relay");
}

TEST(Families, Demands) {
  const auto of = [](const Rational& first, const Rational& second) {
    Instance instance = sketched("st", "st st");
    instance.commodities[CommodityId(0)].demand = first;
    instance.commodities[CommodityId(1)].demand = second;
    return traits_of(instance, {"unit", "integer", "huge", "fractional", "unit,huge"});
  };
  const Rational huge = parse_rational("1e99");
  EXPECT_EQ(of(1, 1), "unit integer fractional unit,huge");
  EXPECT_EQ(of(1, 2), "integer fractional");
  EXPECT_EQ(of(1, ratio(1, 2)), "fractional");
  EXPECT_EQ(of(huge + 1, huge), "integer huge fractional unit,huge");
  EXPECT_EQ(of(huge, huge - 1), "integer fractional");
  EXPECT_EQ(of(huge, huge + ratio(1, 2)), "fractional");
}

TEST(Families, TiesAreSharesInAtMostFourParts) {
  const auto of = [](const std::string& first, const std::string& second) {
    return traits_of(
        instance_from(fmt::format(
            R"({{"arcs": [["s", "t"], ["s", "t"], ["s", "t"]], "commodities": [{{"from": "s", "to": "t", "demand": 60, "flow": {{{}}}}},
            {{"from": "s", "to": "t", "demand": 60, "flow": {{{}}}}}]}})",
            first, second)),
        {"ties", "spread", "near-edge"});
  };
  const std::string quarters = R"("e1": 15, "e2": 45)";
  EXPECT_EQ(of(quarters, R"("e1": 20, "e2": 40)"), "ties spread near-edge");
  EXPECT_EQ(of(quarters, R"("e1": 12, "e2": 48)"), "spread near-edge");
  EXPECT_EQ(of(R"("e1": 30, "e2": 20, "e3": 10)", quarters), "spread near-edge");
  EXPECT_EQ(of(R"("e1": 30, "e2": 30)", R"("e1": 20, "e2": 20, "e3": 20)"), "ties spread near-edge");
  EXPECT_EQ(of(R"("e1": 10, "e2": 20, "e3": 30)", quarters), "spread near-edge");
}

TEST(Families, CapacitiesAndCosts) {
  const auto of = [](const std::string& amounts) {
    return traits_of(
        instance_from(R"({"arcs": [["s", "t"], ["s", "t"]], "source": "s", "demands": {"t": 4}, )" + amounts +
                      "}"),
        {"no-capacities", "ample", "scarce", "no-costs", "costs", "negative-costs"});
  };
  EXPECT_EQ(of(R"("flows": [2, 2])"), "no-capacities ample no-costs");
  EXPECT_EQ(of(R"("flows": [2, 2], "capacities": [2, 3], "costs": [0, 1])"), "ample costs negative-costs");
  EXPECT_EQ(of(R"("flows": [2, 2], "capacities": [1, null], "costs": [1, "-1/2"])"), "scarce negative-costs");
  EXPECT_EQ(of(R"("flows": [2, 2], "capacities": [null, 1])"), "scarce no-costs");
  EXPECT_EQ(of(R"("capacities": [1, 1])"), "ample scarce no-costs");
}

TEST(Families, Outlines) {
  const auto of = [](const char* arcs) {
    return traits_of(sketched(arcs, std::string(arcs, 2)),
                     {"two-terminal", "blocks", "no-k4-minor", "planar", "acyclic", "intervals"});
  };
  EXPECT_EQ(of("st st"), "two-terminal blocks no-k4-minor planar acyclic intervals");
  EXPECT_EQ(of("st"), "two-terminal blocks no-k4-minor planar acyclic");
  EXPECT_EQ(of("st sa"), "blocks no-k4-minor planar acyclic");
  EXPECT_EQ(of("sa sb ab at bt"), "no-k4-minor planar acyclic");
  EXPECT_EQ(of("sa sb ab at bt st"), "planar acyclic");
  EXPECT_EQ(of("ax ay az bx by bz cx cy"), "planar acyclic");
  EXPECT_EQ(of("ax ay az bx by bz cx cy cz"), "acyclic");
  EXPECT_EQ(of("st ts"), "");
}

TEST(Families, BlocksLeaveOutArcsWithoutCapacity) {
  Instance bridge = sketched("sa sb ab at bt", "st");
  bridge.capacities.resize(5);
  for (const Rational& capacity : {Rational(0), ratio(1, 2)}) {
    bridge.capacities[ArcId(2)] = capacity;
    EXPECT_EQ(belongs_to(bridge, parse_family("blocks")), capacity == 0);
  }
}

TEST(Families, AMinorIsFoundWhateverTheOrderAndTheDetours) {
  for (const auto& [arcs, has_none] :
       std::initializer_list<std::pair<const char*, bool>>{{"ab ac ad bc bd ce ed", false},
                                                           {"ea ab ac ad bc bd cd", false},
                                                           {"aa ab ac ad bc bd", true},
                                                           {"ab ac ad bc cd de ae ef df", true},
                                                           {"ab ac bc ad bd be ce af cf", true},
                                                           {"fa fb ab bc ac cd ad", true}})
    EXPECT_EQ(generators::has_no_k4_minor(sketched(arcs).graph), has_none) << arcs;
  EXPECT_TRUE(generators::is_planar(sketched("aa bb cc ab ba ac ca bc cb ad bd cd de ae be").graph));
}

TEST(Families, IntervalsHangEachSinkByTwoArcsOnOnePath) {
  const auto spine = [](const char* arcs, const char* commodities) {
    const Instance instance = sketched(arcs, commodities);
    std::string names;
    for (const NodeId node : spine_of(instance).value_or(std::vector<NodeId>()))
      names += instance.graph.nodes[node];
    return names;
  };
  EXPECT_EQ(spine("sa ab sx ax ay by", "sx sy"), "sab");
  for (const auto& [arcs, commodities] :
       std::initializer_list<std::pair<const char*, const char*>>{{"sa ab sx ax ay by", ""},
                                                                  {"sa ab sx ax ay by", "sx ay"},
                                                                  {"sa sx ax", "sx sx"},
                                                                  {"sa sx ax ay", "sx sy"},
                                                                  {"sx sx sx", "sx"},
                                                                  {"sx sx xa", "sx"},
                                                                  {"sx sx xy sy", "sx sy"},
                                                                  {"sa as sx ax", "sx"},
                                                                  {"sa sb ax bx", "sx"},
                                                                  {"sa sa sx ax", "sx"},
                                                                  {"sa ab ba sx bx", "sx"},
                                                                  {"sx bx", "sx"},
                                                                  {"sx sx ab", "sx"}})
    EXPECT_EQ(spine(arcs, commodities), "") << arcs << " for " << commodities;
}

TEST(Families, NeedEveryAspectAndKeepThoseThatHold) {
  const Instance instance = bundle(5);
  const std::string met = "one-pair,unit,spread,ample,no-costs,planar";
  EXPECT_TRUE(belongs_to(instance, parse_family(met)));
  EXPECT_FALSE(belongs_to(instance, parse_family(edited(met, "ample", "scarce"))));
  const generators::Family kept = part_that_holds(parse_family(edited(met, "unit", "huge")), instance);
  EXPECT_TRUE(kept.demands.empty() && kept.costs == std::vector{generators::Costs::none});
}

TEST(Families, AreParsedOrRefused) {
  const generators::Family family = parse_family("chains,any,deep,relay,huge,ties,scarce,costs,blocks");
  EXPECT_EQ(family.shapes, (std::vector{generators::Shape::chain, generators::Shape::deep}));
  EXPECT_FALSE(family.is_general());
  EXPECT_TRUE(parse_family("blocks,acyclic").is_general() && parse_family("planar").is_general());
  const auto error = [](const char* traits) { return error_of([&] { return parse_family(traits); }); };
  EXPECT_TRUE(has_part(error("unit,units"), "no trait 'units'"));
  for (const char* traits :
       {"intervals,one-pair", "intervals,one-source,relay", "intervals,intervals,any-pairs"})
    EXPECT_TRUE(has_part(error(traits), "have one source"));
  EXPECT_TRUE(has_part(error("intervals,deep"), "a shape of their own"));
  for (const char* traits :
       {"intervals,one-source", "intervals,planar,deep", "intervals,random,deep", "deep", "any,unit"})
    EXPECT_EQ(error(traits), "none");
}

TEST(Families, NeedRoomForTheirInstances) {
  const auto fits = [](const GeneratorOptions& options) {
    return error_of([&] { generators::require_drawable(options); }) == "none";
  };
  EXPECT_TRUE(fits({1, 1}) && fits({2, 3, false, "intervals"}) && fits({6, 3, true, "intervals"}) &&
              fits({7, 3, true, "intervals"}));
  EXPECT_FALSE(fits({0, 1}) || fits({1, 0}) || fits({1, 1, false, "intervals,intervals"}) ||
               fits({5, 3, true, "intervals"}));
}

/// After the node `gone` is merged into `kept`, or removed if they are the same.
std::size_t edges_left(const std::string& arcs, char gone, char kept) {
  std::set<std::pair<char, char>> left;
  for (std::size_t at = 0; at < arcs.size(); at += 3) {
    const char one = arcs[at] == gone ? kept : arcs[at];
    const char other = arcs[at + 1] == gone ? kept : arcs[at + 1];
    if (one != other && one != gone && other != gone) left.insert(std::minmax(one, other));
  }
  return left.size();
}

TEST(Families, HaveNoK4MinorExactlyIfNoFourPartsTouchEachOther) {
  // On five nodes, a minor is K4 itself or K4 after contracting one edge.
  const std::string edges = "ab ac ad ae bc bd be cd ce de ";
  for (unsigned chosen = 1; chosen < 1024; chosen += 3) {
    std::string arcs;
    for (std::size_t i = 0; i < 10; ++i) arcs += ((chosen >> i) & 1U) != 0 ? edges.substr(3 * i, 3) : "";
    bool has_minor = false;
    for (const char gone : std::string("abcde")) {
      for (const char kept : std::string("abcde")) {
        if (gone != kept && arcs.find({std::min(gone, kept), std::max(gone, kept)}) == std::string::npos)
          continue;
        has_minor = has_minor || edges_left(arcs, gone, kept) == 6;
      }
    }
    EXPECT_EQ(generators::has_no_k4_minor(sketched(arcs).graph), !has_minor) << arcs;
  }
  EXPECT_TRUE(generators::has_no_k4_minor(sketched("ab bc cd de ef fg ac bd ce df eg").graph));
}

TEST(Families, DrawScarceCapacitiesOnlyIfAnyIsNamed) {
  for (const std::string family : {"unit", "any,unit", "unit,any"}) {
    generators::PortableRandom random(1, 0);
    bool scarce = false;
    for (int i = 0; i < 20; ++i)
      scarce = scarce || generators::draw_traits(family, random).capacities == generators::Capacities::scarce;
    EXPECT_EQ(scarce, family != "unit");
  }
}

TEST(Families, TwoPathsAreATreeAndTwoArcsToEachSink) {
  for (const auto& [arcs, commodities] :
       {std::pair("st st", "st"), {"sa at st ab", "st"}, {"sa sb at bt au su", "st su"}})
    EXPECT_EQ(traits_of(sketched(arcs, commodities), {"two-paths"}), "two-paths") << arcs;
  for (const auto& [arcs, commodities] : {std::pair("st", "st"),
                                          {"st st st", "st"},
                                          {"st st", "st st"},
                                          {"st st au au sa", "st au"},
                                          {"st su su", "st su"},
                                          {"st st su", "st su"},
                                          {"st st ab ba", "st"},
                                          {"st st tb", "st"},
                                          {"at st", "st"},
                                          {"st st as", "st"},
                                          {"st st sa sa", "st"},
                                          {"sa sa at st", "st"}})
    EXPECT_EQ(traits_of(sketched(arcs, commodities), {"two-paths"}), "") << arcs;
}

TEST(Families, ARingIsOneUndirectedCycleAndNothingElse) {
  const auto of = [](const char* edges) {
    Instance instance = sketched(edges, "st");
    EXPECT_EQ(traits_of(instance, {"ring"}), "");
    instance.graph.directed = false;
    EXPECT_FALSE(spine_of(instance));
    return traits_of(instance, {"ring", "two-terminal", "acyclic", "intervals"});
  };
  EXPECT_EQ(of("st st") + of("sa at ts"), "ringring");
  EXPECT_EQ(of("st") + of("st st st") + of("st st ab ab"), "");
  EXPECT_TRUE(has_part(error_of([] { return parse_family("ring,deep"); }), "a shape of their own"));
  for (const std::size_t edges : {1U, 2U, 3U})
    EXPECT_EQ(error_of([&] { generators::require_drawable({edges, 1, false, "ring"}); }) == "none",
              edges > 1);
}

}  // namespace
}  // namespace spflow::testing
