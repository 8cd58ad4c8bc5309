/// What `prove` and `supremum` take a claim to say, and of which digraphs.
#include "study/prove/proof_pieces.hpp"
#include "support/verdicts.hpp"

namespace spflow::testing {
namespace {

using proving::BoundClaim;

BoundClaim on_intervals(BoundPlan plan) {
  plan.family = "intervals";
  return BoundClaim(plan);
}

std::string scope_of(BoundPlan plan) {
  plan.value = "best_overload";
  return BoundClaim(plan).scope();
}

BoundClaim claim_where(const std::string& where) {
  return on_intervals({.value = "best_overload", .where = where});
}

/// As ">= 1/2" or "> 0 at 3", with the scale last; or the error.
std::string floor_of(const std::string& where) {
  try {
    const BoundClaim claim = claim_where(where);
    return fmt::format("{} {}{}", claim.floor.strict ? ">" : ">=", claim.floor.ratio,
                       claim.d_max ? " at " + to_string(*claim.d_max) : "");
  } catch (const InputError& error) {
    return error.what();
  }
}

/// Each member as its arcs, commodities and bound.
std::string listed(const BoundPlan& given) {
  Meter meter({});
  std::string text;
  for (const proving::Member& one : proving::members_of(BoundClaim(given), meter))
    text += fmt::format("{},{},{} ", one.digraph.graph.arcs.size(), one.digraph.commodities.size(),
                        one.bound.value_or(-1));
  return text;
}

Instance bare_bundle(int arcs, std::size_t commodities) {
  Instance instance = proving::bare_digraph(bundle(arcs));
  while (instance.commodities.size() < commodities)
    instance.commodities.add({"c" + std::to_string(instance.commodities.size()), NodeId(0), NodeId(1), 1});
  return instance;
}

TEST(BoundClaims, AreOneUpperBoundEitherWayRound) {
  for (const auto& [text, strict] : {std::pair("hull_deviation <= 2", false),
                                     {"hull_deviation < 2", true},
                                     {"2 >= hull_deviation", false},
                                     {"2 > hull_deviation", true}}) {
    const BoundClaim claim = on_intervals({.conjecture = text});
    EXPECT_EQ(name_of(claim.value), "hull_deviation");
    EXPECT_EQ(claim.bound_for({}), 2);
    EXPECT_EQ(claim.is_broken_by(2, 2), strict);
    EXPECT_TRUE(claim.is_broken_by(3, 2) && !claim.is_broken_by(1, 2));
  }
  for (const auto& [text, cause] : {std::pair("best_overload = 1", "only an upper"),
                                    {"best_overload >= 1", "only an upper"},
                                    {"best_overload < arcs + d_min", "only an upper"},
                                    {"best_overload < 1 and 1 < 2", "each part"},
                                    {"best_overload + 0 < 1", "on its own"},
                                    {"1 < 2", "on its own"},
                                    {"terms < 2", "must be one of"},
                                    {"cost_overload < 1", "over all costs"}})
    EXPECT_TRUE(has_part(error_of([&] { return on_intervals({.conjecture = text}); }), cause)) << text;
}

TEST(BoundClaims, UseTheNamesThatADigraphFixes) {
  const Instance digraph =
      instance_from(R"({"arcs": [["s", "m"], ["s", "m"], ["s", "m"], ["m", "t"], ["m", "t"],
      ["t", "u"], ["s", "u"]], "commodities": [{"from": "s", "to": "t", "demand": 1},
      {"from": "m", "to": "u", "demand": 1}]})");
  for (const auto& [name, value] :
       {std::pair("arcs", 7), {"nodes", 4}, {"commodities", 2}, {"paths", 6}, {"routings", 12}, {"depth", 3}})
    EXPECT_EQ(
        listed({.conjecture = std::string("best_overload < ") + name, .digraph = GivenInstance{digraph}}),
        fmt::format("7,2,{} ", value));
  const auto error_for = [](const char* text, const proving::Sizes& sizes) {
    return error_of([&] { return on_intervals({.conjecture = text}).bound_for(sizes); });
  };
  EXPECT_TRUE(
      has_part(error_for("best_overload < 1 / depth", {}), "divides by 0 for 0 arcs, 0 nodes and 0 comm"));
  EXPECT_TRUE(has_part(error_for("best_overload < 1 / paths", {.depth = {}}), "divides by 0"));
  EXPECT_TRUE(has_part(error_for("best_overload < depth", {.depth = {}}), "needs an sp-tree"));
  EXPECT_TRUE(claim_where("arcs > 1 and 2 = nodes").admits({2, 2}));
  for (const char* where : {"arcs > 2 and 2 = nodes", "arcs > 1 and 3 = nodes", "depth < 9", "9 > depth"})
    EXPECT_FALSE(claim_where(where).admits({.arcs = 2, .nodes = 2, .depth = {}})) << where;
}

TEST(BoundClaims, HeedAFloorAndAScale) {
  for (const auto& [where, floor] :
       {std::pair("", "> 0"),
        {"d_min >= 0", "> 0"},
        {"d_min > 0 - d_max", "> 0"},
        {"d_min >= d_max / 2", ">= 1/2"},
        {"d_max < 3 * d_min", "> 1/3"},
        {"d_max * 2 <= d_min * 5", ">= 2/5"},
        {"d_min + d_min + 1 > d_max + 1", "> 1/2"},
        {"d_max - d_min <= d_max / 4", ">= 3/4"},
        {"d_min = d_max", ">= 1"},
        {"d_min / 4 >= d_max / 8", ">= 1/2"},
        {"0 - d_min <= d_max / (0 - 2)", ">= 1/2"},
        {"d_max = d_min", ">= 1"},
        {"d_min / d_max > 0.9", "> 9/10"},
        {"1/2 <= d_min / d_max", ">= 1/2"},
        {"(1 + 1) * (d_min + 1) >= d_max + 2", ">= 1/2"},
        {"d_min >= d_max / 2 and d_min > d_max / 2 and d_min > d_max / 3", "> 1/2"},
        {"d_min > d_max / 2 and d_min >= d_max / 2", "> 1/2"},
        {"2 * d_max = 1", "> 0 at 1/2"},
        {"d_min >= 1 and 4 = d_max", ">= 1/4 at 4"},
        {"d_max = 3 and d_min = 3", ">= 1 at 3"},
        {"d_min = 3 and d_max = 3", ">= 1 at 3"},
        {"d_min + d_max = 6 and d_max = 3", ">= 1 at 3"},
        {"6 = d_min + d_max and d_max = 3", ">= 1 at 3"}})
    EXPECT_EQ(floor_of(where), floor) << where;
  for (const char* where :
       {"d_min > d_max", "d_min >= 2 * d_max", "d_min = 2 * d_max", "d_max = 0", "d_max = 0 - 1"})
    EXPECT_TRUE(has_part(floor_of(where), "no instance")) << where;
  for (const char* where : {"d_min <= d_max / 2",
                            "d_min = d_max / 2",
                            "d_min != d_max",
                            "d_min >= 1",
                            "d_min + 1 >= d_max",
                            "d_max >= 1",
                            "d_max >= 0",
                            "d_max = 1 and d_max = 2",
                            "d_min >= arcs",
                            "arcs <= d_min",
                            "d_min * d_max >= 0",
                            "d_min * d_min >= 0",
                            "d_min >= max(d_max, 2)",
                            "d_min >= d_max / 0",
                            "d_min >= d_max / (1 + d_min)",
                            "d_min >= d_max / (1 - d_max)",
                            "d_min / d_max >= d_min",
                            "d_max / d_min >= 1/2",
                            "d_min - d_min = 1",
                            "d_min >= d_max / (1 - d_min)",
                            "d_min * (1 + d_max) >= 0"})
    EXPECT_TRUE(has_part(floor_of(where), "a proof can heed")) << where;
  for (const char* where : {"d_min / d_max * 2 >= 1", "2 * d_min / d_max >= 1", "d_max / d_min <= 2"})
    EXPECT_EQ(floor_of(where), ">= 1/2") << where;
  EXPECT_EQ(floor_of("d_min - d_max >= 0"), ">= 1");
  EXPECT_EQ(floor_of("d_min >= d_max / 1000000"), ">= 1/1000000");
  EXPECT_TRUE(has_part(floor_of("d_min >= d_max / 1000001"), "denominator"));
}

TEST(BoundClaims, HaveAPrecisionThatCanBeReached) {
  const auto error_for = [](const char* value, const char* precision) {
    return error_of([&] { return on_intervals({.value = value, .precision = parse_rational(precision)}); });
  };
  EXPECT_EQ(claim_where("").precision, parse_rational("1e-6"));
  for (const char* precision : {"-1", "0", "1", "2"})
    EXPECT_TRUE(has_part(error_for("best_overload", precision), "between"));
  EXPECT_EQ(error_for("best_overload", "1e-30") + error_for("hull_overload", "1e-8"), "nonenone");
  EXPECT_TRUE(has_part(error_for("hull_overload", "1/100000001"), "only to 1e-8"));
}

TEST(BoundClaims, AreShownOnlyByAProofThatSaysAsMuch) {
  const auto shows = [](const char* conjecture, const char* where, const UpperBoundCertificate& certificate) {
    const BoundClaim claim = on_intervals({.conjecture = conjecture, .where = where});
    return proving::shows(certificate, claim, claim.bound_for({}));
  };
  constexpr BoundedValue value = BoundedValue::best_overload;
  EXPECT_TRUE(shows("best_overload <= 1", "", {value, 1}) &&
              shows("best_overload < 1", "", {value, 1, true}));
  EXPECT_TRUE(shows("best_overload < 2", "", {value, 1}));
  EXPECT_FALSE(shows("best_overload < 1", "", {value, 1}) ||
               shows("best_overload <= 1", "", {value, 2, true}));
  EXPECT_FALSE(shows("best_deviation <= 1", "", {value, 1}) || shows("hull_overload <= 1", "", {value, 1}));
  const UpperBoundCertificate above_half{value, 1, false, {ratio(1, 2), true}};
  EXPECT_TRUE(shows("best_overload <= 1", "d_min > d_max / 2", above_half));
  EXPECT_TRUE(shows("best_overload <= 1", "d_min = d_max", above_half));
  EXPECT_FALSE(shows("best_overload <= 1", "d_min >= d_max / 2", above_half));
  EXPECT_TRUE(proving::shows({value, 9}, claim_where(""), std::nullopt));
}

TEST(BoundClaims, AreShownUnderEveryHeadingThatSaysAsMuchAndNoOther) {
  // Each list is in the order from what says most to what says least.
  const std::vector<std::string> bounds{" < 1/2", " <= 1/2", " < 2/3", " <= 2/3"};
  const std::vector<std::string> floors{"", "d_min >= d_max / 2", "d_min > d_max / 2", "d_min = d_max"};
  std::vector<std::pair<BoundClaim, UpperBoundCertificate>> headings;
  for (std::size_t n = 0; n < 64; ++n) {
    const std::size_t bound = n / 4 % 4;
    headings.emplace_back(
        on_intervals(
            {.conjecture = std::string(bounded_value_names[n / 16]) + bounds[bound], .where = floors[n % 4]}),
        UpperBoundCertificate{static_cast<BoundedValue>(n / 16),
                              bound < 2 ? ratio(1, 2) : ratio(2, 3),
                              bound % 2 == 0,
                              {ratio((n % 4 + 1) / 2, 2), n % 2 == 0}});
  }
  for (std::size_t asked = 0; asked < 64; ++asked) {
    const BoundClaim& claim = headings[asked].first;
    for (std::size_t given = 0; given < 64; ++given) {
      const bool applies = given / 16 == asked / 16 && given % 4 <= asked % 4;
      ASSERT_EQ(proving::shows(headings[given].second, claim, claim.bound_for({})),
                applies && given / 4 <= asked / 4)
          << given << " for " << asked;
      ASSERT_EQ(proving::shows(headings[given].second, claim, std::nullopt), applies);
    }
  }
}

TEST(Members, OfTwoTerminalEachGetTheLeastBoundOfTheirKind) {
  const auto box = [](const char* bound, std::size_t arcs, std::size_t commodities, const char* where = "") {
    return listed({.conjecture = std::string("best_deviation <= ") + bound,
                   .where = where,
                   .family = "two-terminal",
                   .max_arcs = arcs,
                   .max_commodities = commodities});
  };
  EXPECT_EQ(box("arcs", 3, 1), "1,1,1 2,1,2 3,1,3 ");
  EXPECT_EQ(box("9 - arcs", 3, 1), "3,1,6 3,1,6 3,1,6 ");
  EXPECT_EQ(box("1", 3, 1), "1,1,1 2,1,1 3,1,1 ");
  EXPECT_EQ(box("commodities", 2, 3), "1,1,1 2,1,1 2,2,2 2,3,3 ");
  EXPECT_EQ(box("depth", 3, 2, "routings = 2 and commodities = 2"), "3,2,2 ");
  EXPECT_EQ(box("1", 2, 2, "arcs = 2 and nodes = 3"), "2,1,1 ");
  // One or two commodities on two paths, and on three. On two pairs in series: both across both, one across
  // both, and one on each.
  EXPECT_EQ(box("routings", 4, 2, "depth = 2 and nodes = 3 and commodities = 2 and paths > 1"),
            "3,2,4 3,2,2 4,2,9 4,2,3 4,2,16 4,2,8 4,2,4 ");
}

TEST(Members, OfTreesAreListedForEachNumberOfTerminals) {
  EXPECT_EQ(listed({.conjecture = "best_deviation <= routings + paths / 10", .family = "two-paths"}),
            "2,1,11/5 6,2,21/5 10,3,41/5 10,3,41/5 ");
  EXPECT_EQ(listed({.value = "best_overload", .where = "commodities = 3", .family = "intervals"}),
            "10,3,-1 ");
  for (const char* where : {"arcs > 0", "0 < nodes", "1 = 1 and depth > 0"})
    EXPECT_TRUE(has_part(
        error_of([&] { return listed({.value = "best_overload", .where = where, .family = "intervals"}); }),
        "every size"));
  EXPECT_TRUE(
      has_part(error_of([] { return listed({.conjecture = "best_overload < arcs", .family = "intervals"}); }),
               "every size"));
  const auto up_to = [](std::size_t most) {
    return listed({.value = "best_overload",
                   .where = "commodities = 1",
                   .family = "two-paths",
                   .max_commodities = most});
  };
  EXPECT_EQ(up_to(6), "2,1,-1 ");
  EXPECT_TRUE(has_part(error_of<LimitError>([&] { return up_to(7); }), "up to 6"));
}

TEST(Members, NeedOneSubjectAndItsOwnSizes) {
  const GivenInstance given{bundle(2), "two"};
  for (const auto& [plan, cause] : std::vector<std::pair<BoundPlan, std::string>>{
           {{}, "either"},
           {{.digraph = given, .family = "intervals"}, "either"},
           {{.digraph = given, .max_arcs = 2}, "are given"},
           {{.digraph = given, .max_commodities = 2}, "are given"},
           {{.family = "ring"}, "but not"},
           {{.family = "acyclic"}, "but not"},
           {{.family = "wide"}, "but not"},
           {{.family = "intervals", .max_arcs = 2}, "any number of arcs"},
           {{.family = "two-terminal", .max_arcs = 0}, "empty"},
           {{.family = "two-paths", .max_commodities = 0}, "empty"}})
    EXPECT_TRUE(has_part(error_of([&] { return scope_of(plan); }), cause));
  EXPECT_EQ(scope_of({.family = "two-terminal"}),
            "every digraph of the family two-terminal with at most 4 arcs and 3 commodities");
  EXPECT_EQ(scope_of({.family = "intervals", .max_commodities = 1}),
            "every digraph of the family intervals with at most 1 commodity");
  EXPECT_EQ(scope_of({.digraph = given}), "the digraph of two");
  GivenInstance edges = given;
  edges.instance.graph.directed = false;
  EXPECT_EQ(scope_of({.digraph = edges}), "the undirected graph of two");
  EXPECT_TRUE(has_part(
      error_of([&] { return listed({.value = "best_overload", .where = "arcs > 2", .digraph = given}); }),
      "nothing to prove"));
}

TEST(Members, StayWithinTheLimitsOfTheProver) {
  const auto limit_for = [](const Instance& digraph) {
    return error_of<LimitError>(
        [&] { return listed({.value = "best_overload", .digraph = GivenInstance{digraph}}); });
  };
  EXPECT_EQ(limit_for(bare_bundle(256, 1)) + limit_for(bare_bundle(2, 16)), "nonenone");
  EXPECT_TRUE(has_part(limit_for(bare_bundle(257, 1)), "256 paths"));
  EXPECT_TRUE(has_part(limit_for(bare_bundle(129, 2)), "256 paths"));
  EXPECT_TRUE(has_part(limit_for(bare_bundle(2, 17)), "65536 routings"));
  EXPECT_TRUE(has_part(
      error_of<LimitError>([] {
        return listed(
            {.value = "best_overload", .family = "two-terminal", .max_arcs = 2, .max_commodities = 17});
      }),
      "65536 routings"));
  Instance backwards = bare_bundle(2, 2);
  std::swap(backwards.commodities[CommodityId(1)].source, backwards.commodities[CommodityId(1)].sink);
  EXPECT_TRUE(has_part(error_of([&] { return limit_for(backwards); }), "no path"));
  backwards.commodities[CommodityId(1)].sink = NodeId(1);
  EXPECT_NE(error_of([&] { return proving::bare_digraph(backwards); }), "none");
}

TEST(Members, HaveUnitDemandsAndEachSinglePathOnce) {
  Instance given = bare_bundle(2, 2);
  for (Commodity& commodity : given.commodities) commodity.demand = 5;
  EXPECT_EQ(proving::bare_digraph(given), bare_bundle(2, 2));
  EXPECT_EQ(max_demand(proving::bare_digraph(given)), 1);
  Meter meter({});
  const BoundPlan plan{.value = "best_overload",
                       .where = "commodities = 2",
                       .family = "two-terminal",
                       .max_arcs = 1,
                       .max_commodities = 2};
  const Instance member = proving::members_of(BoundClaim(plan), meter).at(0).digraph;
  EXPECT_EQ(member.commodities[CommodityId(1)], (Commodity{"2", NodeId(0), NodeId(1), 1}));
}

}  // namespace
}  // namespace spflow::testing
