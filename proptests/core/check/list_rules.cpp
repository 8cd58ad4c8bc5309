/// The rules on a claim about a list of graphs, with fixed demands, or with separate limits.
#include "core/check/support/proved_members.hpp"
#include "spflow/io/graph_list.hpp"

namespace spflow::rules {
namespace {

FamilyClaim on_list(const std::vector<std::string>& texts, const std::string& terminals = "",
                    std::size_t max_commodities = 0) {
  FamilyClaim claim{.conjecture = "best_deviation <= 5",
                    .family = "list",
                    .max_commodities = max_commodities,
                    .terminals = terminals,
                    .read = read_listed};
  for (const std::string& text : texts) claim.graphs.push_back({"g", text});
  return claim;
}

std::string text_of(const std::string& arcs, const std::string& commodities = "") {
  return listed_graph({}, network(arcs, commodities)).text;
}

std::string parallel_arcs(std::size_t count) {
  return fmt::format("{}", fmt::join(std::vector<std::string>(count, "st"), " "));
}

TEST(ListCover, NeedsAMemberForEachGraphWhereverItStands) {
  const std::vector texts{text_of("st st", "st:1"), text_of("ab ab ab", "ab:1"),
                          text_of("sa at st", "st:1 sa:1"), text_of("st", "st:1")};
  expect_each_is_needed(on_list(texts), {bundle_of(2), bundle_of(3), bundle_of(1)});
  EXPECT_EQ(check_family_of(on_list({texts[0]}), {bundle_of(2)}).message,
            "best_deviation <= 5 for all demands and path flows on a list of 1 graph, by 1 proof");
  EXPECT_EQ(on_family(on_list({texts[1]}), {bundle_of(2)}, {{0, {0, 1}}}), "family-renumbering");
}

TEST(ListCover, NeedsEachPlacementOfItsKindAndNoOther) {
  // Two arcs from a to b, and three from c to b and from c to d.
  const std::string graph = "ab ab cb cb cb cd cd cd";
  Family members{proved(graph, "ab"), proved(graph, "cb")};
  for (const char* kind : {"one-pair", "one-source", "any-pairs"})
    expect_each_is_needed(on_list({text_of(graph)}, kind, 1), members);
  for (const auto& [kind, ends] :
       {std::pair("one-pair", "ab ab,cb cb"), {"one-source", "cb cd"}, {"any-pairs", "ab cb"}}) {
    for (const std::string& pairs : split(ends, ',')) members.push_back(proved(graph, pairs));
    expect_each_is_needed(on_list({text_of(graph)}, kind, 2), members);
  }
}

TEST(ListCover, CountsACommodityWithOnePathAmongTheSizes) {
  for (const char* kind : {"one-source", "any-pairs"}) {
    // Only the second source has a pair with a choice, beside one without.
    FamilyClaim claim = on_list({text_of("ab cd cd ce")}, kind, 2);
    claim.where = "commodities = 2 and routings = 2 and arcs = 4 and nodes = 5 and paths = 2";
    expect_each_is_needed(claim, {bundle_of(2)});
  }
}

TEST(ListCover, ReadsEachOfNautysFormats) {
  // The triangle with an isolated node, a double edge, the transitive triangle, and a graph without arcs.
  for (const char* line : {"Cw", ":Ab", "&BX?"})
    expect_each_is_needed(
        [&] {
          FamilyClaim claim = on_list({"B?", line}, "any-pairs", 1);
          claim.where = "paths = 2";
          return claim;
        }(),
        {bundle_of(2)});
  FamilyClaim isolated = on_list({"Cw"}, "one-source", 1);
  isolated.where = "nodes = 4";
  EXPECT_EQ(on_family(isolated, {bundle_of(2)}), "accepted");
  for (const char* line : {"Bww", "Bx", "B w", ":B~~", ";Bw", "&~", ""})
    EXPECT_THROW((void)check_family_of(on_list({"Bw", line}, "any-pairs", 1), {bundle_of(2)}), InputError)
        << line;
}

TEST(ListCover, TakesTheVerySamePathsPast64) {
  const auto with_one_before = [](std::size_t arcs) {
    return on_list({text_of("ab " + parallel_arcs(arcs), "st:1")});
  };
  EXPECT_EQ(on_family(with_one_before(64), {bundle_of(64)}), "accepted");
  EXPECT_EQ(on_family(with_one_before(65), {bundle_of(65)}), "family-cover");
  EXPECT_EQ(on_family(with_one_before(65), {bundle_of(65)}, {{0, {}}}), "family-renumbering");
  EXPECT_EQ(on_family(with_one_before(65), {proved("ab " + parallel_arcs(65), "ab st")}), "accepted");
}

/// `demands` are those of its only class.
ProvedMember with_fixed(ProvedMember member, const std::string& fixed, const std::vector<int>& demands) {
  UpperBoundCertificate& proof = member.certificate;
  proof.demands = parse_demands(fixed);
  proof.classes = {{{demands.begin(), demands.end()}}};
  for (std::size_t i = 0; i < demands.size() && proof.demands.given; ++i)
    member.digraph.commodities[CommodityId(i)].demand = proof.given_demands.emplace_back(demands[i]);
  return member;
}

TEST(ListCover, NeedsTheGivenDemandsUpToTheirScale) {
  const ProvedMember member = with_fixed(proved("st st ab", "st st ab"), "given", {1, 2, 3});
  const auto on = [&](const std::string& commodities, const std::optional<checking::Match>& proposal = {}) {
    FamilyClaim claim = on_list({text_of("st st ab", commodities)});
    claim.demands = "given";
    return on_family(claim, {member}, proposal);
  };
  EXPECT_EQ(on("st:4 ab:6 st:2"), "accepted");
  for (const char* other : {"st:1 st:2 ab:2", "st:1 st:2", "st:1 st:2000001/1000000 ab:3"}) {
    EXPECT_EQ(on(other), "family-cover") << other;
    EXPECT_EQ(on(other, {{0, {}}}), "family-renumbering") << other;
  }
  EXPECT_EQ(on_family(on_list({text_of("st st ab", "st:1 st:2 ab:3")}), {member}, {{0, {0, 1, 2, 3}}}),
            "family-cover");
}

TEST(FamilyCover, NeedsTheSameSetOfDemands) {
  const ProvedMember member = with_fixed(bundle_of(2), "1,2", {1});
  for (const auto& [demands, rule] : {std::pair("2, 1.0", "accepted"),
                                      {"1,2,3", "family-cover"},
                                      {"1", "family-cover"},
                                      {"", "family-cover"},
                                      {"1,1,2", "bad input"},
                                      {"0,1", "bad input"},
                                      {"given", "bad input"}})
    EXPECT_EQ(on_family({.conjecture = "best_deviation <= 5",
                         .family = "two-paths",
                         .max_commodities = 1,
                         .demands = demands},
                        {member}),
              rule)
        << demands;
}

TEST(FamilyCover, NeedsTheSameLimits) {
  ProvedMember member = bundle_of(2, 20);
  set_value(member.certificate, value_named("best_within(1/2, 2)").value());
  for (const auto& [value, rule] : {std::pair("best_within(1/2, 2)", "accepted"),
                                    {"best_within ( 0.5,4 / 2 )", "accepted"},
                                    {"best_within(2, 1/2)", "family-cover"},
                                    {"hull_within(1/2, 2)", "family-cover"},
                                    {"best_within(1/2, inf)", "family-cover"},
                                    {"best_underload", "family-cover"},
                                    {"best_within(1/2 0, 2)", "bad input"},
                                    {"best_within(0, 2)", "bad input"},
                                    {"best_within(1/2, 2", "bad input"},
                                    {"cost_overload", "bad input"}})
    EXPECT_EQ(on_family({fmt::format("{} <= 20", value), "", "two-paths", 1}, {member}), rule) << value;
}

TEST(FamilyCover, CountsOppositeRowsOnlyUnderEqualLimits) {
  // Two of the three paths share an arc. That row is the opposite of the third path's.
  for (const auto& [value, rule] :
       {std::pair("best_within(2, 2)", "accepted"), {"best_within(2, 3)", "family-cover"}}) {
    ProvedMember member = bundle_of(3);
    set_value(member.certificate, value_named(value).value());
    FamilyClaim claim = on_list({text_of("sa at at st", "st:1")});
    claim.conjecture = fmt::format("{} <= 5", value);
    EXPECT_EQ(on_family(claim, {member}), rule) << value;
  }
}

TEST(ListClaims, ThatCannotBeHeededAreBadInput) {
  const FamilyClaim own = on_list({text_of("st st", "st:1")});
  const FamilyClaim placed = on_list({text_of("st st")}, "one-pair", 1);
  const auto after = [](FamilyClaim claim, const std::function<void(FamilyClaim&)>& change) {
    change(claim);
    return on_family(claim, {bundle_of(2)});
  };
  for (const FamilyClaim& claim : {own, placed}) {
    EXPECT_EQ(on_family(claim, {bundle_of(2)}), "accepted");
    EXPECT_EQ(after(claim, [](FamilyClaim& it) { it.max_arcs = 2; }), "bad input");
    EXPECT_EQ(after(claim, [](FamilyClaim& it) { it.where = "depth = 1"; }), "bad input");
    EXPECT_EQ(after(claim, [](FamilyClaim& it) { it.graphs.clear(); }), "bad input");
    EXPECT_EQ(after(claim, [](FamilyClaim& it) { it.family = "two-paths", it.max_commodities = 1; }),
              "bad input");
  }
  EXPECT_EQ(after(own, [](FamilyClaim& it) { it.max_commodities = 1; }), "bad input");
  EXPECT_EQ(after(own, [](FamilyClaim& it) { it.terminals = "one-pair", it.max_commodities = 1; }),
            "bad input");
  EXPECT_EQ(after(own, [](FamilyClaim& it) { it.demands = "given", it.where = "d_min >= d_max / 2"; }),
            "bad input");
  EXPECT_EQ(after(placed, [](FamilyClaim& it) { it.terminals = "", it.max_commodities = 0; }), "bad input");
  EXPECT_EQ(after(placed, [](FamilyClaim& it) { it.terminals = "relay"; }), "bad input");
  EXPECT_EQ(after(placed, [](FamilyClaim& it) { it.demands = "given"; }), "bad input");
}

TEST(NeededMembers, AreEqualAndHaveExactlyTheBound) {
  FamilyClaim claim =
      on_list({text_of("st st", "st:1"), text_of("st st ab", "st:1"), text_of("st st st", "st:1"),
               text_of("st", "st:1"), text_of("sa at at st", "st:1")});
  claim.conjecture = "best_deviation <= 3 + arcs";
  claim.where = "arcs > 1";
  const std::vector<NeededMembers> needed =
      needed_members(claim, {bundle_of(2, 6).certificate, bundle_of(2, 5).certificate,
                             bundle_of(3, 5).certificate, bundle_of(3, 7).certificate});
  std::vector<std::string> found;
  found.reserve(needed.size());
  for (const auto& [members, suffice] : needed) found.push_back(fmt::format("{} {}", members, suffice));
  EXPECT_EQ(found, (std::vector<std::string>{"[1] true", "[0] true", "[] false", "[] true", "[3] true"}));
}

}  // namespace
}  // namespace spflow::rules
