/// Counting cases, and the verdict that the counts give.
#include <thread>

#include "study/jobs/run.hpp"
#include "support/verdicts.hpp"

namespace spflow::testing {
namespace {

/// Case i is a bundle of i + 1 arcs, and letter i says what the predicate does with it: it holds, is quiet,
/// fails, fails by an assert, skips, reaches a limit, throws an error, or crashes.
Plan scripted(const std::string& deeds) {
  Plan plan;
  for (std::size_t i = 0; i < deeds.size(); ++i)
    plan.instances.push_back({bundle(static_cast<int>(i) + 1), fmt::format("file {}", i)});
  plan.settings.predicate = [deeds](const Instance& instance) -> Judgement {
    const std::size_t index = instance.graph.arcs.size() - 1;
    const char deed = deeds.at(index);
    if (deed == 'l') throw LimitError(fmt::format("limit {}", index));
    if (deed == 'e') throw std::runtime_error("error");
    if (deed == 'c') _exit(9);
    if (deed == 's') return Judgement::skip(std::to_string(index));
    Judgement judgement = deed == 'q' ? Judgement::silence() : Judgement(deed == 'h');
    if (deed == 'a') judgement.voice = Judgement::Voice::either;
    return judgement;
  };
  return plan;
}

std::string ending_of(const Tally& tally) {
  return tally.ending
             ? fmt::format(
                   "{} at {}",
                   std::array{"refuted", "error", "crash"}.at(static_cast<std::size_t>(tally.ending->kind)),
                   tally.ending->index)
             : "open";
}

void expect_counts(const RunOptions& options) {
  for (const auto& [deeds, expected] : std::initializer_list<std::pair<const char*, const char*>>{
           {"hhh", "holds 3/0/0 of 3, open, "},
           {"shs", "holds 1/2/0 of 3, open, the predicate skips it: 0"},
           {"ss", "not-applicable 0/2/0 of 2, open, the predicate skips it: 0"},
           {"slhl", "undecided 1/1/2 of 4, open, limit 1"},
           {"ls", "undecided 0/1/1 of 2, open, limit 0"},
           {"hhfhf", "refuted 3/0/0 of 3, refuted at 2, "},
           {"heh", "error 1/0/0 of 2, error at 1, "},
           {"qq", "holds 2/0/0 of 2, open, "},
           {"qqa", "refuted 3/0/0 of 3, refuted at 2, "},
           {"qqhq", "error 3/0/0 of 3, error at 2, "},
           {"hq", "error 2/0/0 of 2, error at 1, "},
           {"qf", "error 2/0/0 of 2, error at 1, "}}) {
    const Summary summary = verify(scripted(deeds), options);
    const Tally& tally = summary.tallies.at(0);
    EXPECT_EQ(
        fmt::format("{} of {}, {}, {}", outcome_of(summary), summary.done, ending_of(tally), tally.reason),
        expected)
        << deeds;
    EXPECT_TRUE(summary.complete);
    EXPECT_EQ(tally.is_all_silent(), deeds == std::string("qq"));
  }
}

TEST(Counts, InThisProcess) { expect_counts({}); }
TEST(Counts, AreTheSameInWorkers) { expect_counts({.jobs = 2}); }

TEST(Counts, ACrashEndsOnlyItsClaim) {
  Plan plan = scripted("hchh");
  plan.claims = {"theorem-2"};
  for (const RunOptions& options : {RunOptions{.isolate = true}, RunOptions{.jobs = 2}}) {
    const Summary summary = verify(plan, options);
    EXPECT_EQ(outcome_of(summary, 0), "holds 4/0/0");
    EXPECT_EQ(outcome_of(summary, 1) + ", " + ending_of(summary.tallies[1]), "error 1/0/0, crash at 1");
  }
}

TEST(Counts, EachClaimGoesOnUntilItsOwnEndingAndNoFurther) {
  int calls = 0;
  const Predicate predicate = [&](const Instance& instance) {
    ++calls;
    return instance.graph.arcs.size() == 3 ? throw std::runtime_error("three") : true;
  };
  const Plan plan{.settings = {.predicate = predicate, .conjecture = "arcs != 2"},
                  .instances = bundles({1, 1, 3, 1, 4, 1, 2, 1, 6, 1}),
                  .shard = {0, 2}};
  for (const std::size_t jobs : {1U, 2U}) {
    const Summary summary = verify(plan, {.jobs = jobs});
    EXPECT_EQ(outcome_of(summary, 0) + ", " + outcome_of(summary, 1), "error 1/0/0, refuted 4/0/0");
    EXPECT_EQ(summary.done, 4);
    EXPECT_EQ(summary.tallies[1].ending.value().origin, "bundle 2");
    EXPECT_EQ(summary.tallies[0].ending.value().instance.value().graph.arcs.size(), 3);
  }
  EXPECT_EQ(calls, 2);
}

TEST(Counts, AnEndingSaysWhereItCameFrom) {
  const Predicate throwing = [](const Instance&) -> bool { throw std::runtime_error("x"); };
  const Ending error = verify({.settings = {.predicate = throwing}, .generator = {1, 1}, .first = 7})
                           .tallies[0]
                           .ending.value();
  EXPECT_EQ(error.origin, "case 7");
  const Ending refuted =
      verify({.settings = {.conjecture = "arcs < 1"}, .generator = {1, 1}}).tallies[0].ending.value();
  EXPECT_TRUE(refuted.command.starts_with("spflow verify --conjecture") && refuted.arcs == 1);
}

TEST(Counts, ARunWithoutAnEndStopsWhenAllItsClaimsHaveEnded) {
  const Predicate throwing = [](const Instance&) -> bool { throw std::runtime_error("x"); };
  int looks = 0;
  const Watcher watcher{.cancelled = [&] { return ++looks > 100; }};
  (void)verify({.settings = {.predicate = throwing}, .generator = {1, 1}, .cases = std::nullopt},
               {.watcher = watcher});
  EXPECT_LT(looks, 20);
}

TEST(Counts, ARunThatWasStoppedIsUndecided) {
  for (const std::optional<std::uint64_t> cases :
       {std::optional<std::uint64_t>(9), std::optional<std::uint64_t>()}) {
    for (const bool cut_short : {false, true}) {
      int calls = 0;
      const Predicate predicate = [&](const Instance&) {
        if (++calls == 3 && cut_short) throw LimitError("interrupted");
        return true;
      };
      const Summary summary =
          verify({.settings = {.predicate = predicate}, .generator = {2, 1}, .cases = cases},
                 {.watcher = {.cancelled = [&] { return calls >= 3; }}});
      EXPECT_EQ(outcome_of(summary), fmt::format("undecided {}/0/0", summary.done));
      EXPECT_TRUE(cut_short ? summary.done < 3 : summary.done == 3);
    }
  }
}

TEST(Counts, TheTimeCompletesOnlyARunWithoutANumberOfCases) {
  Plan plan{.settings = {.conjecture = "arcs > 0"}, .generator = {2, 1}, .cases = 1'000'000'000};
  EXPECT_FALSE(verify(plan, {.seconds = 0.005}).complete);
  plan.cases.reset();
  EXPECT_TRUE(verify(plan, {.seconds = 0.005}).complete);
}

TEST(Counts, APublishedCounterexampleIsTriedIfItIsAskedFor) {
  const auto origin = [](Plan plan) {
    plan.claims = {"theorem-2", "goemans-general"};
    if (plan.is_random()) plan.cases = 1;
    return verify(plan).tallies.at(1).ending.value_or(Ending{.origin = "none"}).origin;
  };
  const Instance rybin = example_instance("goemans-16-15");
  EXPECT_EQ(origin({}), "the example goemans-16-15");
  EXPECT_EQ(origin({.settings = {.conjecture = "arcs > 0"}}), "the example goemans-16-15");
  EXPECT_EQ(origin({.settings = {.where = "routings > 0"}}), "the example goemans-16-15");
  EXPECT_EQ(origin({.generator = {rybin.graph.arcs.size(), 3, false, "acyclic"}}),
            "the example goemans-16-15");
  EXPECT_EQ(origin({.generator = {rybin.graph.arcs.size() + 1, 4}}), "the example goemans-16-15");
  for (const Plan& plan :
       {Plan{.generator = {rybin.graph.arcs.size() - 1, 3}}, Plan{.generator = {.max_commodities = 2}},
        Plan{.generator = {.family = "two-terminal"}}, Plan{.instances = bundles({1})},
        Plan{.settings = {.where = "arcs < 0"}}})
    EXPECT_EQ(origin(plan), "none");
}

TEST(Tallies, KeepTheEarliestCounterexampleOrElseTheEarliestError) {
  using enum Ending::Kind;
  const auto both = [](const Ending& one, const Ending& other) {
    Tally sum{.ending = one};
    sum.add({.ending = other});
    sum.add({});
    return ending_of(sum) + sum.ending.value().origin;
  };
  EXPECT_EQ(both({refuted, 5}, {refuted, 3}), "refuted at 3");
  EXPECT_EQ(both({refuted, 3}, {refuted, 5}), "refuted at 3");
  EXPECT_EQ(both({refuted, 3}, {.kind = refuted, .index = 3, .origin = ", the later"}), "refuted at 3");
  EXPECT_EQ(both({error, 3}, {refuted, 5}), "refuted at 5");
  EXPECT_EQ(both({refuted, 5}, {crash, 3}), "refuted at 5");
  EXPECT_EQ(both({error, 5}, {crash, 3}), "crash at 3");
}

TEST(Tallies, AMixEndsAtTheCaseThatShowsItUnlessTheClaimEndedBefore) {
  using enum Ending::Kind;
  const auto mixed = [](const std::optional<Ending>& ending) {
    Tally sum{.ending = ending, .first_silent = 2};
    sum.add({.first_silent = 7, .first_spoken = 4});
    return ending_of(sum) + " " + sum.ending.value().origin;
  };
  EXPECT_EQ(mixed({}), "error at 4 case 4");
  EXPECT_EQ(mixed(Ending{refuted, 3}), "refuted at 3 ");
  EXPECT_EQ(mixed(Ending{refuted, 4}), "error at 4 case 4");
  EXPECT_EQ(mixed(Ending{crash, 3}), "crash at 3 ");
  EXPECT_EQ(mixed(Ending{crash, 4}), "crash at 4 ");
  EXPECT_EQ(mixed(Ending{crash, 5}), "error at 4 case 4");
  EXPECT_FALSE((Tally{.first_silent = 1, .first_spoken = 2}.is_all_silent() || Tally().is_all_silent()));
}

TEST(Tallies, AddUpWhatWasObserved) {
  Tally tally{.observations = {{{"a", 2}}, ratio(1, 2)}};
  tally.add({.observations = {{{"a", 3}, {"b", 1}}, ratio(1, 3)}});
  const Observations sum = Summary{.tallies = {tally, {.observations = {{{"b", 6}}, 0}}}}.observations();
  tally.undecided = 5;
  tally.add({.undecided = 2});
  EXPECT_EQ(tally.undecided, 7);
  EXPECT_EQ(sum.counts, (decltype(sum.counts){{"a", 5}, {"b", 7}}));
  EXPECT_EQ(sum.largest_deviation, ratio(1, 2));
}

/// While the first case dawdles, the other worker goes on without knowing its voice.
TEST(Counts, EndAtAMixThatAWorkerCouldNotKnowOf) {
  for (const char* deeds : {"qshhhhhh", "hsqqqqqq"}) {
    Plan plan = scripted(deeds);
    plan.settings.predicate = [script = plan.settings.predicate](const Instance& instance) {
      if (instance.graph.arcs.size() == 1) std::this_thread::sleep_for(std::chrono::milliseconds(150));
      return script(instance);
    };
    EXPECT_EQ(outcome_of(verify(plan, {.jobs = 2})), "error 2/1/0") << deeds;
  }
}

TEST(Counts, AFaultInsideIsACrashAndABadFileIsBadInput) {
  const auto ending = [](Plan plan) {
    plan.claims = {"theorem-2"};
    std::string text;
    const std::string error = error_of([&] { return text = ending_of(verify(plan).tallies.at(0)); });
    return error == "none" ? text : error;
  };
  ClaimSettings bad = throwing_inside<InputError>();
  EXPECT_EQ(ending({.settings = throwing_inside<std::logic_error>(), .instances = bundles({2})}),
            "crash at 0");
  EXPECT_EQ(ending({.settings = bad, .instances = bundles({2})}), "bundle 2: inside");
  EXPECT_EQ(ending({.settings = bad}), "error at 0");
  bad.condition = [](const Instance&) { return true; };
  EXPECT_EQ(ending({.settings = bad, .instances = bundles({2})}), "error at 0");
}

TEST(Counts, ACaseThatOutlastsTheTimeLeavesTheRunUndecided) {
  const Predicate slow = [](const Instance&) {
    return std::this_thread::sleep_for(std::chrono::minutes(5)), true;
  };
  std::string notes;
  const Summary summary = verify({.settings = {.predicate = slow}, .first = 3, .cases = std::nullopt},
                                 {.isolate = true,
                                  .seconds = 0.001,
                                  .watcher = {.note = [&](const std::string& note) { notes += note; }}});
  EXPECT_FALSE(summary.complete);
  EXPECT_EQ(notes,
            "case 3 was still running when the time was up"
            "the time is up; --time raises this limit");
}

TEST(Counts, TheWatcherStopsEveryPartOfARun) {
  const Watcher stopped{.cancelled = [] { return true; }};
  EXPECT_TRUE(has_part(error_of<LimitError>([&] { return verify({.box = Box()}, {.watcher = stopped}); }),
                       "before the first case"));
  // It takes the place of the one in the limits.
  EXPECT_EQ(outcome_of(verify(
                {.settings = {.conjecture = "routings > 0", .limits = {.cancelled = stopped.cancelled}},
                 .instances = bundles({2})})),
            "holds 1/0/0");
}

TEST(Counts, TheSecondsAreThoseOfTheRun) {
  const jobs::Stopwatch clock;
  const double seconds = verify({.claims = {"theorem-2"}, .instances = bundles({1})}).seconds;
  EXPECT_TRUE(seconds > 0 && seconds <= clock.seconds());
}

TEST(Counts, ARandomCounterexampleIsRenumbered) {
  const Instance found = verify({.settings = {.conjecture = "arcs < 2"}, .generator = {9, 3, true}})
                             .tallies[0]
                             .ending.value()
                             .instance.value();
  EXPECT_EQ(found.graph.arcs[ArcId(0)].id + found.graph.arcs[ArcId(1)].id + found.graph.nodes[NodeId(1)],
            "e1e2t");
}

TEST(Counts, APublishedCounterexampleMayExceedTheUsualSizesButNotTheChosenOnes) {
  const auto done_with = [](const GeneratorOptions& sizes) {
    const Summary summary = verify({.claims = {"morell-skutella"},
                                    .settings = {.where = "arcs > 16 and routings > 0"},
                                    .generator = sizes,
                                    .cases = 1});
    return fmt::format("{} after {}", verdict_name(summary.verdict(summary.tallies[0])), summary.done);
  };
  EXPECT_EQ(done_with({10, 4}), "refuted after 0");
  EXPECT_EQ(done_with({11, 4}), "not-applicable after 1");
  EXPECT_EQ(done_with({10, 5}), "not-applicable after 1");
}

}  // namespace
}  // namespace spflow::testing
