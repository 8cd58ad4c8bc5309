/// The rules on a claim about a family, and its language.
#include <set>

#include "core/check/family_listing.hpp"
#include "core/check/support/proved_members.hpp"

namespace spflow::rules {
namespace {

/// On the trees with one terminal, which are all like two parallel arcs.
std::string on_one_terminal(const std::string& conjecture, const std::string& where = "",
                            const ProvedMember& member = bundle_of(2)) {
  return on_family({conjecture, where, "two-paths", 1}, {member});
}

/// Terminals x and y, whose paths share arcs as far as a tree lets them.
const char* const crossed = "sa sb ax ay bx by";
const char* const chained = "sa ab sx ay bx by";

TEST(FamilyCover, IsAcceptedWithWhatItShows) {
  EXPECT_EQ(
      check_family_of({"best_deviation <= 5", "", "intervals", 1}, {bundle_of(2)}).message,
      "best_deviation <= 5 for all demands and path flows on every digraph of the family intervals with at "
      "most 1 commodity, by 1 proof");
  EXPECT_EQ(
      check_family_of({"best_deviation < 6", "arcs = 1", "two-terminal", 2}, {bundle_of(1), bundle_of(2)})
          .message,
      "best_deviation < 6 for all demands and path flows on every digraph of the family two-terminal with "
      "at most 4 arcs and 2 commodities, where arcs = 1, by 2 proofs");
}

TEST(FamilyCover, NamesWhatIsNotCovered) {
  EXPECT_EQ(check_family_of({"best_deviation <= 5", "", "two-paths", 2}, {bundle_of(2)}).message,
            "no proof shows the claim for a digraph with commodities = 2, paths = 2, routings = 4");
}

TEST(FamilyCover, NeedsEachProofToBeRight) {
  Family members{bundle_of(2), bundle_of(3)};
  members[1].certificate.cases[0].steps.clear();
  const Verdict verdict = check_family_of({"best_deviation <= 5", "", "two-paths", 1}, members);
  EXPECT_EQ(outcome(verdict), "upper-open");
  EXPECT_TRUE(verdict.message.starts_with(quote("1") + ": case 1")) << verdict.message;
  // A proof for two arcs is none for three.
  members[1].certificate = members[0].certificate;
  EXPECT_EQ(on_family({"best_deviation <= 5", "", "two-paths", 1}, members), "upper-paths");
}

TEST(FamilyCover, NeedsTheBoundAndItsStrictness) {
  EXPECT_EQ(on_one_terminal("best_deviation <= 5"), "accepted");
  EXPECT_EQ(on_one_terminal("best_deviation <= 5 - 1e-30"), "family-cover");
  EXPECT_EQ(on_one_terminal("best_deviation < 5"), "family-cover");
  EXPECT_EQ(on_one_terminal("best_deviation < 5 + 1e-30"), "accepted");
  ProvedMember strict = bundle_of(2);
  strict.certificate.strict = true;
  EXPECT_EQ(on_one_terminal("5 > best_deviation", "", strict), "accepted");
  EXPECT_EQ(on_one_terminal("5 - 1e-30 >= best_deviation", "", strict), "family-cover");
  // The best proof counts, wherever it stands.
  const FamilyClaim claim{"best_deviation < 5", "", "two-paths", 1};
  EXPECT_EQ(on_family(claim, {bundle_of(2, 6), bundle_of(2), strict, bundle_of(2)}), "accepted");
}

TEST(FamilyCover, NeedsTheValue) {
  const ProvedMember overload = proved("st st", "st", 5, BoundedValue::best_overload);
  for (const std::string_view name : bounded_value_names) {
    const std::string conjecture = fmt::format("{} <= 5", name);
    EXPECT_EQ(on_one_terminal(conjecture), name == "best_deviation" ? "accepted" : "family-cover");
    EXPECT_EQ(on_one_terminal(conjecture, "", overload),
              name == "best_overload" ? "accepted" : "family-cover");
  }
  const FamilyClaim claim{"best_overload <= 5", "", "two-paths", 1};
  EXPECT_EQ(on_family(claim, {bundle_of(2, 4), overload}), "accepted");
  EXPECT_EQ(on_family(claim, {bundle_of(2, 4), overload}, {{0, {0, 1}}}), "family-cover");
}

/// The floor that the checker reads from `where` is the highest that a proof may have.
void expect_floor(const std::string& where, const Rational& ratio, bool strict) {
  const auto with = [&](const DemandFloor& floor) {
    ProvedMember member = bundle_of(2);
    member.certificate.floor = floor;
    return on_one_terminal("best_deviation <= 5", where, member);
  };
  EXPECT_EQ(with({ratio, strict}), "accepted") << where;
  if (ratio < 1) {
    EXPECT_EQ(with({strict ? ratio + hair() : ratio, !strict}), "family-cover") << where;
  }
}

TEST(FamilyCover, NeedsNoHigherFloor) {
  for (const char* where : {"", "d_min >= 0", "d_min >= -d_max", "d_max = 3", "commodities = 1"})
    expect_floor(where, 0, true);
  for (const char* where :
       {"d_min >= d_max / 2", "d_max <= 2 * d_min", "d_max / d_min <= 2", "d_min / d_max \u2265 0.5",
        "1 / d_min \u2264 2 / d_max", "d_min + d_min \u2212 d_max >= 0", "d_max = 4 and d_min >= 2",
        "d_min >= 1 + d_max / 4 and 8 == 2 * d_max", "1 / d_max = 2 and d_min >= 1/4",
        "d_min > d_max / 3 and d_min >= d_max / 2 and paths = 2 and d_min >= d_max / 4",
        "(d_min - d_max) * (d_min + 1) + d_max >= (d_min - d_max) * d_min + d_max / 2"})
    expect_floor(where, ratio(1, 2), false);
  for (const char* where : {"d_max / d_min < 2", "d_min > d_max / 2 and d_min >= d_max / 2",
                            "d_min >= d_max / 2 and d_min > d_max / 2"})
    expect_floor(where, ratio(1, 2), true);
  for (const char* where : {"d_min = d_max", "d_max = d_min", "d_max = 2 and d_min = 2", "d_min >= d_max"})
    expect_floor(where, 1, false);
}

TEST(FamilyWords, AreRefusedUnlessTheyCanBeHeeded) {
  for (const char* where : {"d_min <= d_max / 2",
                            "d_min = d_max / 2",
                            "d_min != d_max",
                            "d_min > d_max",
                            "d_min >= 1.1 * d_max",
                            "d_min >= 1/2",
                            "d_max >= 1",
                            "d_max = 0",
                            "d_max = -1",
                            "d_max = 1 and d_max = 2",
                            "d_max = d_max",
                            "d_min * d_min >= d_max",
                            "d_min * d_max + d_min >= d_max",
                            "d_min >= d_max / commodities",
                            "d_min >= d_max / 0",
                            "d_min / (d_min + d_max) >= 1/3",
                            "max(d_min, 1) >= d_max",
                            "arcs >= 0",
                            "1 <= nodes",
                            "demands = 1",
                            "commodities > 1",
                            "1 / (paths - 2) != 7",
                            "7 != 1 / (paths - 2)",
                            " ",
                            "paths = 2 and",
                            "1 < 2 < 3",
                            "paths"})
    EXPECT_EQ(on_one_terminal("best_deviation <= 5", where), "bad input") << where;
  for (const char* bound :
       {"depth + 5", "5 + d_max", "5 / (paths - 2)", "1 / 0 + 5", "", "5 5", "(5", "5)", "5 +", "5x", "min 5",
        "min(5,)", "(5, 6)", "= 5", "5 and 1 < 2", "5 or 1 < 2", "5 + ?"})
    EXPECT_EQ(on_one_terminal(fmt::format("best_deviation <= {}", bound)), "bad input") << bound;
  for (const char* conjecture : {"", "best_deviation = 5", "best_deviation != 5", "best_deviation >= 5",
                                 "-best_deviation <= 5", "cost_overload <= 5", "4 <= 5"})
    EXPECT_EQ(on_one_terminal(conjecture), "bad input") << conjecture;
  EXPECT_EQ(on_one_terminal(fmt::format("{:1000}", "best_deviation <= 5")), "accepted");
  EXPECT_EQ(on_one_terminal(fmt::format("{:1001}", "best_deviation <= 5")), "bad input");
  for (const FamilyClaim& claim : std::vector<FamilyClaim>{{"best_deviation <= 5", "", "planar", 1},
                                                           {"best_deviation <= 5", "", "two-paths", 0},
                                                           {"best_deviation <= 5", "", "intervals", 1, 9},
                                                           {"best_deviation <= 5", "", "two-terminal", 1, 0},
                                                           {"best_deviation <= 5", "", "two-terminal", 0, 1}})
    EXPECT_EQ(on_family(claim, {bundle_of(1), bundle_of(2)}), "bad input") << claim.family;
}

TEST(FamilyWords, AreExactArithmetic) {
  for (const char* five : {"1 + 2 * 2", "9 - 3 - 1", "40 / 4 / 2", "(1 + 3/2) * 2", "- -5", "+5", "2 - -3",
                           "-1 + 6", "5e-1 * 1E+1", ".5 * 10.", "min(7, 5, 6)", "max(1, 5, 3)", "min(5)",
                           "0 / 3 + 5", "commodities + paths + routings", "7\u22122"}) {
    EXPECT_EQ(on_one_terminal(fmt::format("(best_deviation)<={}", five)), "accepted") << five;
    EXPECT_EQ(on_one_terminal(fmt::format("best_deviation<{}", five)), "family-cover") << five;
  }
  const std::map<std::string, std::string> holds{{"<", "001"},      {"<=", "011"}, {"=", "010"},
                                                 {"==", "010"},     {"!=", "101"}, {">=", "110"},
                                                 {"\u2260", "101"}, {">", "100"}};
  for (const auto& [sign, by_number] : holds) {
    for (std::size_t number = 1; number <= 3; ++number) {
      EXPECT_EQ(on_one_terminal("best_deviation <= 5", fmt::format("1 = 1 and.0+paths{}{}", sign, number)),
                by_number[number - 1] == '1' ? "accepted" : "bad input");
    }
  }
}

TEST(FamilyCover, NeedsEachNumberOfTerminalsWithItsOwnBound) {
  const Family members{bundle_of(2, 3), proved(crossed, "sx sy", 4)};
  expect_each_is_needed({"best_deviation <= 2 + commodities", "", "two-paths", 2}, members);
  expect_each_is_needed({"best_deviation <= routings", "commodities != 1", "two-paths", 2}, {members[1]});
  EXPECT_EQ(on_family({"best_deviation <= 2 * commodities", "", "two-paths", 2}, members), "family-cover");
  EXPECT_EQ(on_family({"best_deviation <= 5 - commodities", "", "two-paths", 2}, members), "family-cover");
  EXPECT_EQ(on_family({"best_deviation <= 5", "", "two-paths", 3}, members), "family-cover");
}

TEST(FamilyCover, TakesOppositeRowsOnlyForADeviation) {
  const auto with = [](const char* family, const char* arcs, BoundedValue value) {
    return on_family({fmt::format("{} <= 5", name_of(value)), "commodities = 2", family, 2},
                     {proved(arcs, "sx sy", 5, value)});
  };
  EXPECT_EQ(with("two-paths", chained, BoundedValue::best_deviation), "accepted");
  EXPECT_EQ(with("two-paths", chained, BoundedValue::best_overload), "family-cover");
  EXPECT_EQ(with("intervals", chained, BoundedValue::best_overload), "accepted");
  // It has more rows than any of the intervals.
  EXPECT_EQ(with("intervals", crossed, BoundedValue::best_overload), "accepted");
  EXPECT_EQ(with("two-paths", crossed, BoundedValue::best_overload), "accepted");
  // A tree that is not binary has too few.
  EXPECT_EQ(with("intervals", "sx sx sy sy", BoundedValue::best_deviation), "family-cover");
}

TEST(FamilyCover, NeedsEachPatternOfTheTwoTerminalDigraphs) {
  const auto claim = [](const char* where, std::size_t commodities, std::size_t arcs) {
    return FamilyClaim{"best_deviation <= 5", where, "two-terminal", commodities, arcs};
  };
  expect_each_is_needed(claim("", 1, 3), {bundle_of(1), bundle_of(2), bundle_of(3)});
  expect_each_is_needed(claim("commodities = 2", 2, 2), {bundle_of(1), proved("st st", "st st")});
  // One commodity has no choice, be it in the listed digraph or in the member.
  expect_each_is_needed(claim("commodities = 2 and routings = 2", 2, 3), {bundle_of(2)});
  expect_each_is_needed(claim("paths = 2", 1, 3), {proved("ab bt bt tu", "tu at ab")});
  expect_each_is_needed(claim("paths = 4", 1, 4), {bundle_of(4), proved("sm sm mt mt", "st")});
  expect_each_is_needed(claim("paths = 2 and routings = 4", 2, 4),
                        {proved("st st", "st st"), proved("sm sm mt mt", "sm mt")});
  expect_each_is_needed(claim("depth = 0", 3, 3), {bundle_of(1)});
  expect_each_is_needed(claim("depth = 1 and arcs = 3", 1, 4), {bundle_of(1), bundle_of(3)});
  expect_each_is_needed(claim("depth = 3", 1, 4), {bundle_of(1), bundle_of(2), bundle_of(3)});
  expect_each_is_needed(claim("nodes = 4", 1, 4), {bundle_of(1), bundle_of(2)});
  expect_each_is_needed(claim("nodes = 2 and arcs > 2", 1, 4), {bundle_of(3), bundle_of(4)});
}

TEST(FamilyCover, NeedsTheLeastBoundAmongTheDigraphsOfOnePattern) {
  const FamilyClaim claim{"best_deviation <= 8 - arcs", "paths = 2", "two-terminal", 1, 3};
  EXPECT_EQ(on_family(claim, {bundle_of(2, 5)}), "accepted");
  EXPECT_EQ(on_family(claim, {bundle_of(2, 5 + hair())}), "family-cover");
}

TEST(FamilyRenumbering, IsTestedInEachPart) {
  const auto with = [](std::size_t arcs, std::size_t commodities, const ProvedMember& member,
                       const checking::Match& proposal) {
    return on_family(
        {"best_deviation <= 5", fmt::format("paths = {} and commodities = {}", arcs, commodities),
         "two-terminal", commodities, arcs},
        {member}, proposal);
  };
  EXPECT_EQ(with(2, 1, bundle_of(2), {0, {1, 0}}), "accepted");
  EXPECT_EQ(with(2, 1, bundle_of(2), {1, {1, 0}}), "family-cover");
  EXPECT_EQ(with(2, 1, bundle_of(2), {0, {0}}), "family-renumbering");
  EXPECT_EQ(with(2, 1, bundle_of(2), {0, {0, 1, 2}}), "family-renumbering");
  EXPECT_EQ(with(2, 1, bundle_of(2), {0, {0, 2}}), "family-renumbering");
  // The member has a further commodity, whose demand cannot be 0.
  const ProvedMember apart = proved("sm sm mt mt", "sm mt");
  EXPECT_EQ(with(2, 1, apart, {0, {0, 1}}), "family-renumbering");
  EXPECT_EQ(with(2, 1, apart, {0, {0, 1, 2, 3}}), "family-renumbering");
  // Both commodities become the same one.
  EXPECT_EQ(with(2, 2, apart, {0, {0, 1, 0, 1}}), "family-renumbering");
  const ProvedMember shared = proved("st st", "st st");
  EXPECT_EQ(with(2, 2, shared, {0, {3, 2, 1, 0}}), "accepted");
  // The first keeps the rows but not the commodities, and the second the commodities but not the rows.
  EXPECT_EQ(with(2, 2, shared, {0, {2, 1, 0, 3}}), "family-renumbering");
  EXPECT_EQ(with(2, 2, shared, {0, {0, 1, 3, 2}}), "family-renumbering");
}

TEST(FamilyCover, StopsAtEachLimit) {
  const auto limit = [](const FamilyClaim& claim, const WorkLimits& limits,
                        const Family& members) -> std::string {
    try {
      return outcome(check_family_of(claim, members, {}, limits));
    } catch (const LimitError& error) {
      return error.what();
    }
  };
  const FamilyClaim claim{"best_deviation <= 5", "paths = 1", "two-terminal", 1, 6};
  const Family one{bundle_of(1)};
  EXPECT_EQ(limit(claim, {}, one), "accepted");
  EXPECT_TRUE(limit(claim, {.max_steps = 11'000}, one).ends_with("--max-steps raises this limit"));
  EXPECT_TRUE(limit(claim, {.max_bytes = 50'000}, one).ends_with("--max-memory raises this limit"));
  EXPECT_EQ(limit(claim, {.seconds = 0}, one), time_is_up);
  EXPECT_EQ(limit(claim, {.cancelled = [] { return true; }}, one), was_interrupted);
  EXPECT_EQ(limit({claim.conjecture, "", "two-paths", 6}, {}, one), "family-cover");
  EXPECT_EQ(limit({claim.conjecture, "", "two-paths", 7}, {}, one),
            "the family two-paths is listed up to 6 commodities");
  EXPECT_EQ(limit({claim.conjecture, "", "two-terminal", 1, 12}, {}, one), "family-cover");
  EXPECT_EQ(limit({claim.conjecture, "", "two-terminal", 1, 13}, {}, one),
            "the family two-terminal is listed up to 12 arcs");
  EXPECT_EQ(limit({claim.conjecture, "routings > 1 and commodities = 32", "two-terminal", 32, 2}, {}, one),
            "family-cover");
  EXPECT_EQ(limit({claim.conjecture, "routings > 1 and commodities = 33", "two-terminal", 33, 2}, {}, one),
            "a family's digraphs may have up to 64 paths to choose from");
}

std::vector<checking::Pattern> patterns_listed(const FamilyClaim& claim) {
  std::vector<checking::Pattern> patterns;
  Meter meter({});
  checking::list_family(
      checking::ClaimedBound(claim), meter,
      [&](const checking::Pattern& one, const auto&, const auto&) { patterns.push_back(one); });
  return patterns;
}

TEST(FamilyListing, HasAsManySeriesParallelDigraphsAsAreKnown) {
  // On each digraph the list goes once from one commodity to two.
  std::vector<std::size_t> by_arcs(8);
  std::size_t before = 0;
  Meter meter({});
  checking::list_family(checking::ClaimedBound({"best_overload <= 1", "", "two-terminal", 2, 7}), meter,
                        [&](const auto&, const checking::Sizes& sizes, const auto&) {
                          const auto commodities = sizes.at("commodities").convert_to<std::size_t>();
                          if (std::exchange(before, commodities) < commodities && commodities == 2)
                            ++by_arcs[sizes.at("arcs").convert_to<std::size_t>()];
                        });
  EXPECT_EQ(by_arcs, (std::vector<std::size_t>{0, 1, 2, 5, 15, 48, 167, 602}));
}

/// Under every renumbering of three terminals.
std::set<std::vector<checking::PathSet>> all_numberings(const std::vector<checking::Pattern>& patterns) {
  std::set<std::vector<checking::PathSet>> all;
  checking::Renumbering to{0, 1, 2, 3, 4, 5};
  do {
    if ((to[0] ^ to[1]) != 1 || (to[2] ^ to[3]) != 1) continue;
    for (checking::Pattern pattern : patterns) {
      for (checking::PathSet& row : pattern.rows) row = checking::image_of(row, to);
      std::ranges::sort(pattern.rows);
      all.insert(pattern.rows);
    }
  } while (std::ranges::next_permutation(to).found);
  return all;
}

TEST(FamilyListing, HasEveryTreeThatJoiningTwoAtATimeGives) {
  for (const bool intervals : {false, true}) {
    std::set<std::vector<checking::PathSet>> expected;
    using Sets = std::vector<checking::PathSet>;
    const std::function<void(const Sets&, const Sets&)> join = [&](const Sets& roots, const Sets& arcs) {
      checking::Pattern pattern{6, {3, 12, 48}};
      pattern.set_rows(arcs, value_of(BoundedValue::best_overload));
      if (roots.size() == 1) expected.insert(pattern.rows);
      for (const checking::PathSet one : roots) {
        for (const checking::PathSet other : roots) {
          if (one >= other || (intervals && roots.size() < 6 && one != roots.back() && other != roots.back()))
            continue;
          Sets fewer = roots;
          Sets more = arcs;
          std::erase_if(fewer, [&](checking::PathSet root) { return root == one || root == other; });
          fewer.push_back(more.emplace_back(one | other));
          join(fewer, more);
        }
      }
    };
    join({1, 2, 4, 8, 16, 32}, {1, 2, 4, 8, 16, 32});
    EXPECT_EQ(all_numberings(patterns_listed(
                  {"best_overload <= 1", "commodities = 3", intervals ? "intervals" : "two-paths", 3})),
              expected);
  }
}

}  // namespace
}  // namespace spflow::rules
