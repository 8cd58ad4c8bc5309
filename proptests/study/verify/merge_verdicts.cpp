/// Joining the shards of `verify`.
#include "study/saved/paths.hpp"
#include "study/verify/recheck.hpp"
#include "study/verify/summary.hpp"
#include "support/verdicts.hpp"

namespace spflow::testing {
namespace {

using Shards = std::vector<std::pair<std::string, Summary>>;

/// As their files would give them.
Shards shards_of(Plan plan, std::uint64_t count, const RunOptions& options = {}) {
  Shards shards;
  for (plan.shard = {0, count}; plan.shard.index < count; ++plan.shard.index)
    shards.emplace_back(fmt::format("part {}", plan.shard.index),
                        read_summary({"", to_json(verify(plan, options))}));
  return shards;
}

/// The outcome, or the error.
std::string merged(const Shards& shards) {
  Summary whole;
  const std::string error = error_of([&] { return whole = merge(shards); });
  return error == "none" ? outcome_of(whole) : error;
}

Plan conjectured(const std::string& conjecture, const std::string& where = {}) {
  return {.settings = {.conjecture = conjecture, .where = where}, .generator = {4, 2}, .cases = 8};
}

/// The same shards, as if they had been run with another text.
Shards with_edit(Shards shards, const std::string& from, const std::string& to) {
  for (auto& [name, shard] : shards) {
    std::string json = to_json(shard);
    while (json.find(from) != std::string::npos) json = edited(json, from, to);
    shard = read_summary({name, json});
  }
  return shards;
}

TEST(Merging, GivesWhatOneRunGives) {
  Plan plan = conjectured("arcs > 0", "arcs > 2");
  plan.claims = {"theorem-2"};
  Shards shards = shards_of(plan, 3);
  std::ranges::reverse(shards);
  for (auto& [name, shard] : shards) shard.seconds = 2;
  Summary one = verify(plan);
  one.seconds = 6;
  one.merged = true;
  EXPECT_EQ(to_json(merge(shards)), to_json(one));
  EXPECT_TRUE(merge({{"again", one}}).merged);
  EXPECT_FALSE(merge(shards_of(plan, 1)).merged);
  EXPECT_TRUE(merge(shards_of(plan, 2)).merged);
}

TEST(Merging, HoldsOnlyIfEveryShardIsComplete) {
  for (const std::size_t unfinished : {0U, 1U, 2U}) {
    Shards shards = shards_of(conjectured("arcs > 0"), 3);
    shards[unfinished].second.complete = false;
    EXPECT_EQ(merged(shards), "undecided 8/0/0");
  }
  Shards endless = shards_of(conjectured("arcs > 0"), 2);
  for (auto& [name, shard] : endless) shard.planned.reset(), shard.plan["cases"] = "until the time is up";
  EXPECT_EQ(merged(endless), "holds 8/0/0");
  EXPECT_EQ(merge(endless).planned, std::nullopt);
}

TEST(Merging, RefusesShardsThatDoNotBelongTogether) {
  using Change = std::function<void(Shards&)>;
  const Shards right = shards_of(conjectured("arcs > 0"), 3);
  for (const auto& [change, error] : std::initializer_list<std::pair<Change, const char*>>{
           {[](Shards& it) {
              it[0].second.command_files = {{{"a", "1"}}}, it[1].second.command_files = {{{"a", "2"}}};
            },
            "file 'a' differs"},
           {[](Shards& it) { it[1].second.shard.count = 2; },
            "part 0 and part 1 are mismatched: one is of 3 shards"},
           {[](Shards& it) { it[1].second.shard.count = 4; },
            "part 0 and part 1 are mismatched: one is of 3 shards"},
           {[](Shards& it) { it[0].second.planned.reset(), it[1].second.planned = it[2].second.planned = 0; },
            "do not fit together"},
           {[](Shards& it) { it.pop_back(); }, "shard 2/3 is missing (1 of them in all)"},
           {[](Shards& it) { it.erase(it.begin()); }, "shard 0/3 is missing"},
           {[](Shards& it) { it.push_back(it[1]); }, "shard 1/3 is repeated"},
           {[](Shards& it) { it[2].second.seed = 2; }, "part 0 and part 2 are mismatched: the seed"},
           {[](Shards& it) { it[1].second.planned = 4; }, "do not fit together"},
           {[](Shards& it) { it[2].second.planned = 1; }, "do not fit together"},
           {[](Shards& it) {
              it[0].second.planned = 1, it[1].second.planned.reset(), it[2].second.planned = 1;
            },
            "do not fit together"},
           {[](Shards& it) { it[2].second.digraphs = 1; }, "do not fit together"},
           {[](Shards& it) { std::swap(it[0], it[2]), it[0].second.digraphs = 1; }, "do not fit together"},
           {[](Shards& it) { it[1].second.planned = 2; },
            "part 1: this result is not borne out: its number of cases"},
           {[](Shards& it) {
              it[0].second.command_files = {{{"a", "1"}, {"b", "1"}}};
              it[2].second.command_files = {{{"a", "1"}, {"b", "2"}}};
            },
            "the command's file 'b' differs"}}) {
    Shards shards = right;
    change(shards);
    EXPECT_TRUE(has_part(merged(shards), error));
  }
}

TEST(Merging, TestsCasesAgainUnderTheSavedPlan) {
  Plan plan = conjectured("arcs < 9", "arcs > 0");
  plan.claims = {"theorem-2"};
  const Shards shards = shards_of(plan, 2);
  EXPECT_TRUE(has_part(merged(with_edit(shards, "arcs < 9", "arcs < 1")), "on case 6, conjecture now fails"));
  EXPECT_TRUE(has_part(merged(with_edit(shards, "arcs > 0", "arcs > 9")), "theorem-2 now is skipped"));
  Shards with_bound = shards;
  for (auto& [name, shard] : with_bound) shard.plan["bound"] = "1";
  EXPECT_TRUE(has_part(merged(with_bound), "its bound does not fit"));
}

/// If `merge` made other cases than the run had, the refuting one would not be what the run had found.
TEST(Merging, MakesTheVeryCasesOfTheRun) {
  const auto expect_same_case = [](Plan plan) {
    verifying::settle(plan);
    verifying::Cases cases(plan);
    Summary summary = empty_summary(plan, cases);
    const std::uint64_t last = cases.index_at(cases.size().value() - 1);
    summary.tallies.back().ending = Ending{.index = last};
    const Ending ending = merge({{"run", summary}}).tallies.back().ending.value();
    EXPECT_EQ(to_json(ending.instance.value()), to_json(cases.instance(last)));
  };
  const ClaimSettings never{.conjecture = "arcs < 1"};
  expect_same_case(
      {.settings = never, .generator = {5, 3, false, "deep,fractional"}, .seed = 3, .first = 11});
  expect_same_case({.settings = never, .generator = {5, 2, true, "near-edge,wide", 3}});
  expect_same_case({.settings = {.bound = 1 - parse_rational("1e-40"), .conjecture = "arcs < 1"},
                    .generator = {9, 5, true, "near-edge,wide,one-pair"}});
  expect_same_case({.settings = never, .box = Box{2, 1, 2, 3}});
  expect_same_case({.claims = {"cut-condition-suffices"}, .settings = never, .box = Box{2, 1, 1, 2}});
  EXPECT_TRUE(merged(shards_of({.claims = {"cut-condition-suffices"}, .box = Box{2, 1, 1, 2}}, 1))
                  .starts_with("holds"));
}

TEST(Merging, ConfirmsACounterexampleFromItsFile) {
  const Scratch scratch;
  Shards shards = shards_of({.settings = {.conjecture = "routings < 3"}, .instances = bundles({2, 4})}, 2,
                            {.out = scratch / "finds"});
  Ending& saved = shards[1].second.tallies[0].ending.value();
  const std::string file = saved.path;
  saved.path = "finds/" + std::filesystem::path(file).filename().string();
  EXPECT_TRUE(has_part(merged(shards), "is missing"));
  shards[1].first = scratch / "part-1.json";
  saved.arcs = saved.commodities = 99;
  const Ending found = merge(shards).tallies[0].ending.value();
  EXPECT_EQ(fmt::format("{} {} {}", found.path, found.arcs, found.commodities), file + " 3 1");
  save_text(file, to_json(bundle(2)));
  EXPECT_TRUE(has_part(merged(shards), "does not refute conjecture"));
}

TEST(Merging, RefusesACounterexampleThatIsNoCaseOfTheShard) {
  Shards shards = shards_of(conjectured("arcs < 1"), 2);
  EXPECT_TRUE(
      has_part(merged(with_edit(shards, "arcs < 1", "arcs < 9")), "case 0 does not refute conjecture"));
  shards[0].second.tallies[0].ending.value().index = 1;
  EXPECT_TRUE(has_part(merged(shards), "there is no case 1"));
}

TEST(Merging, ReplacesACounterexampleOutsideTheFamilyByItsCase) {
  const Scratch scratch;
  Plan plan = conjectured("arcs < 1");
  plan.generator.family = "huge";
  const Shards shards = shards_of(plan, 1, {.out = scratch.path()});
  save_text(shards[0].second.tallies[0].ending.value().path, to_json(bundle(1)));
  const Ending ending = merge(shards).tallies[0].ending.value();
  EXPECT_TRUE(ending.path.empty() && max_demand(ending.instance.value()) > 1);
}

TEST(Merging, KnowsAPublishedCounterexampleAndLeavesTheUsersCodeAlone) {
  const Shards published = shards_of({.claims = {"goemans-general"}, .cases = 2}, 2);
  EXPECT_EQ(to_json(merge(published).tallies[0].ending.value().instance.value()),
            to_json(example_instance("goemans-16-15")));
  for (const bool holds : {true, false}) {
    const Plan plan{.settings = {.predicate = [holds](const Instance&) { return holds; }},
                    .generator = {1, 1},
                    .cases = 2};
    EXPECT_EQ(merged(shards_of(plan, 2)), holds ? "holds 2/0/0" : "refuted 2/0/0");
  }
}

TEST(Merging, StartsFromTheFirstCaseOfThePlan) {
  Plan plan = conjectured("arcs < 9");
  plan.first = 100;
  EXPECT_TRUE(has_part(merged(with_edit(shards_of(plan, 1), "arcs < 9", "arcs < 1")), "on case 107"));
}

TEST(Merging, TestsAMergedSummaryOnlyIfItHasAllItsCases) {
  const auto after = [](const std::function<void(Summary&)>& change) {
    Shards shards = with_edit(shards_of(conjectured("arcs < 9"), 1), "arcs < 9", "arcs < 1");
    change(shards[0].second);
    return merged(shards);
  };
  const auto without_end = [](Summary& it) { it.planned.reset(), it.plan["cases"] = "until the time is up"; };
  EXPECT_TRUE(has_part(after([](Summary& it) { it.merged = true; }), "now fails"));
  EXPECT_TRUE(has_part(after([](Summary& it) { it.complete = false; }), "now fails"));
  EXPECT_EQ(after([](Summary& it) { it.merged = true, it.complete = false, it.planned = 9; }),
            "undecided 8/0/0");
  EXPECT_EQ(after([&](Summary& it) { it.merged = true, without_end(it); }), "holds 8/0/0");
}

TEST(Merging, AsksTheEnginesThatTheRunAsked) {
  const Plan plan{.settings = {.conjecture = "terms < 5"}, .instances = {{with_more_terms_by_the_paper()}}};
  Summary summary = verify(plan);
  EXPECT_EQ(merged({{"both", summary}}), "refuted 1/0/0");
  summary.plan.erase("values");
  EXPECT_TRUE(has_part(merged({{"wrap", summary}}), "does not refute"));
}

TEST(Merging, LeavesAloneWhatItCannotTest) {
  Plan plan = conjectured("arcs < 3");
  plan.settings.condition = [](const Instance& instance) { return instance.graph.arcs.size() < 3; };
  EXPECT_TRUE(merged(shards_of(plan, 2)).starts_with("holds"));
  const Shards shards = with_edit(shards_of(conjectured("arcs < 9"), 1), "arcs < 9", "arcs < 1");
  Shards large = shards;
  large[0].second.plan["max_arcs"] = "100002";
  EXPECT_EQ(merged(large), "holds 8/0/0");
  Shards stopped = shards_of(conjectured("arcs < 9"), 1);
  stopped[0].second.tallies[0].ending = Ending{Ending::Kind::crash};
  EXPECT_EQ(merged(stopped), "error 8/0/0");
}

TEST(Merging, RunsNoCommandOfAFile) {
  const Shards shards = shards_of({.settings = {.command = "true"}, .generator = {1, 1}, .cases = 1}, 1);
  Summary summary = shards[0].second;
  summary.tallies[0].ending.emplace().index = 5;
  EXPECT_EQ(merged({{"file", summary}}), "refuted 1/0/0");
}

TEST(Merging, KeepsAPathThatLeadsNowhereElse) {
  const Scratch scratch;
  const std::string result = scratch / "result.json";
  EXPECT_EQ(saved::located("", result), "");
  EXPECT_EQ(saved::located("nowhere.json", result), "nowhere.json");
}

TEST(Merging, TakesForThePublishedExampleOnlyWhatTheRunCalledSo) {
  Shards shards = shards_of({.claims = {"goemans-general"}, .generator = {2, 1, false, ""}, .cases = 1}, 1);
  Ending& ending = shards[0].second.tallies[0].ending.emplace();
  EXPECT_TRUE(has_part(merged(shards), "case 0 does not refute"));
  ending.origin = "the example";
  ending.instance = example_instance("goemans-16-15");
  EXPECT_TRUE(merge(shards).tallies[0].ending.value().arcs > 2);
  Shards plain = shards_of(conjectured("arcs < 1"), 1);
  plain[0].second.tallies[0].ending.value().origin = "the example";
  EXPECT_EQ(merged(plain), "refuted 1/0/0");
}

TEST(Merging, RefusesAPlanWithoutItsSizes) {
  const Shards random =
      shards_of({.settings = {.conjecture = "arcs > 0"}, .generator = {1, 1}, .cases = 1}, 1);
  const Shards boxed = shards_of({.settings = {.conjecture = "arcs > 0"}, .box = Box{1, 1, 1, 1}}, 1);
  for (const char* key : {"max_arcs", "max_commodities"}) {
    for (Shards shards : {random, boxed}) {
      shards[0].second.plan.erase(key);
      EXPECT_TRUE(has_part(merged(shards), "not borne out: its plan has no sizes"));
    }
  }
}

TEST(Merging, KeepsAPublishedCounterexampleOutsideTheDefaultFamily) {
  const Scratch scratch;
  const Plan plan{.claims = {"goemans-general"}, .settings = {.conjecture = "arcs > 0"}, .cases = 1};
  EXPECT_NE(merge(shards_of(plan, 1, {.out = scratch.path()})).tallies[0].ending.value().path, "");
}

TEST(TestingAgain, ReachesEveryCaseIfThereIsTime) {
  const Plan plan{.settings = {.conjecture = "arcs > 0"}, .instances = bundles({1, 2, 3, 4})};
  const Summary summary = verify(plan);
  const auto disagreement = [&](const ClaimSettings& settings, double seconds) {
    verifying::Cases cases(plan);
    return first_disagreement(summary, cases, settings, {seconds, false}, jobs::Run({}));
  };
  for (int index = 0; index < 4; ++index) {
    EXPECT_EQ(disagreement({.conjecture = fmt::format("routings != {}", index + 1)}, 100),
              fmt::format("on case {}, conjecture now fails", index));
  }
  EXPECT_EQ(disagreement({.conjecture = "arcs < 0"}, 0), "");
  EXPECT_TRUE(has_part(disagreement(throwing_inside<std::logic_error>(), 100), "ends in an error"));
}

}  // namespace
}  // namespace spflow::testing
