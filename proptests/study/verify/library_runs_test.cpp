/// Runs and shrinking through the public header, with a predicate of one's own.
#include <csignal>

#include "spflow/campaign/search.hpp"
#include "support/properties.hpp"
#include "support/scratch.hpp"

namespace spflow::testing {
namespace {

bool has_few_arcs(const Instance& instance) { return instance.graph.arcs.size() < 3; }

TEST(LibraryRuns, APredicateIsRefutedAndShrunkInSilence) {
  ::testing::internal::CaptureStdout();
  ::testing::internal::CaptureStderr();
  const Summary summary = verify({.settings = {.predicate = has_few_arcs}});
  EXPECT_EQ(::testing::internal::GetCapturedStdout() + ::testing::internal::GetCapturedStderr(), "");
  const Tally& tally = summary.tallies.at(0);
  ASSERT_EQ(summary.verdict(tally), ClaimVerdict::refuted);
  EXPECT_EQ(tally.ending->instance->graph.arcs.size(), 3);
  EXPECT_EQ(tally.ending->path, "");
}

TEST(LibraryRuns, JobsChangeNothing) {
  const Predicate skips_some = [](const Instance& instance) -> Judgement {
    if (instance.commodities.size() == 2) return Judgement::skip("two");
    return instance.graph.arcs.size() != 2;
  };
  Summary here = verify({.settings = {.predicate = skips_some}});
  Summary forked = verify({.settings = {.predicate = skips_some}}, {.jobs = 2});
  here.seconds = forked.seconds = 0;
  EXPECT_EQ(to_json(here), to_json(forked));
  EXPECT_GT(here.tallies.at(0).skipped, 0);
}

TEST(LibraryRuns, ABoxIsCoveredWithoutTouchingSignals) {
  std::uint64_t calls = 0;
  const Predicate leaves_signals = [&](const Instance&) {
    ++calls;
    struct sigaction action{};
    sigaction(SIGTERM, nullptr, &action);
    return action.sa_handler == SIG_DFL;
  };
  const Summary summary = verify({.settings = {.predicate = leaves_signals}, .box = Box{.max_arcs = 2}});
  EXPECT_EQ(summary.verdict(summary.tallies.at(0)), ClaimVerdict::holds);
  EXPECT_EQ(summary.planned, calls);
}

TEST(LibraryRuns, ACancelledRunIsUndecidedAndResumes) {
  const Scratch directory;
  std::uint64_t calls = 0;
  const Plan plan{.settings = {.predicate = [&](const Instance&) { return ++calls > 0; }}, .cases = 50};
  const Summary stopped =
      verify(plan, {.checkpoint = directory / "state", .watcher = {[&] { return calls == 7; }}});
  EXPECT_EQ(stopped.verdict(stopped.tallies.at(0)), ClaimVerdict::undecided);
  const Summary resumed = verify(plan, {.checkpoint = directory / "state"});
  EXPECT_EQ(resumed.verdict(resumed.tallies.at(0)), ClaimVerdict::holds);
  EXPECT_EQ(resumed.from_checkpoint, 7);
  EXPECT_EQ(calls, 52);  // two of the seven are tested again
}

TEST(LibraryRuns, ACheckpointOfAnotherPredicateIsRefused) {
  const auto resume = [](const Predicate& before, const Predicate& now, std::size_t jobs) {
    const Scratch directory;
    (void)verify({.settings = {.predicate = before}, .cases = 40}, {.checkpoint = directory / "state"});
    (void)verify({.settings = {.predicate = now}, .cases = 40},
                 {.jobs = jobs, .checkpoint = directory / "state"});
  };
  const std::vector<Predicate> all{[](const Instance&) { return true; },
                                   [](const Instance&) { return false; },
                                   [](const Instance&) { return Judgement::silence(); },
                                   [](const Instance&) { return Judgement::skip(); }};
  for (const Predicate& before : all) {
    for (const Predicate& now : all) {
      for (const std::size_t jobs : {1U, 2U}) {
        if (&before == &now) {
          EXPECT_NO_THROW(resume(before, now, jobs));
        } else {
          EXPECT_THROW(resume(before, now, jobs), InputError);
        }
      }
    }
  }
}

/// On case i of as many given instances, the predicate says answers[i].
Plan answering(const std::vector<Judgement>& answers) {
  Plan plan{.settings = {.predicate = [answers](const Instance& instance) {
              return answers.at(std::min(instance.graph.arcs.size(), answers.size()) - 1);
            }}};
  for (std::size_t i = 0; i < answers.size(); ++i)
    plan.instances.push_back({random_instance({i + 1, 1, true, "two-terminal"}, 1)});
  return plan;
}

TEST(LibraryRuns, SilenceMixedWithAnswersIsAnErrorHoweverTheRunIsSplit) {
  const Judgement silence = Judgement::silence();
  for (const std::vector<Judgement>& answers : {std::vector<Judgement>{silence, true, silence, true},
                                                {true, silence, true, silence},
                                                {silence, false, silence, false}}) {
    Plan plan = answering(answers);
    std::vector<Summary> ways{verify(plan), verify(plan, {.jobs = 4})};
    EXPECT_EQ(ways[0].tallies[0].cases, ways[1].tallies[0].cases);
    std::vector<std::pair<std::string, Summary>> shards;
    for (plan.shard = {0, 2}; plan.shard.index < 2; ++plan.shard.index)
      shards.emplace_back("shard", read_summary({"shard", to_json(verify(plan))}));
    ways.push_back(merge(shards));
    for (const Summary& summary : ways) {
      ASSERT_EQ(summary.verdict(summary.tallies.at(0)), ClaimVerdict::error);
      EXPECT_EQ(summary.tallies[0].ending->index, 1);
    }
  }
}

TEST(LibraryRuns, SilenceAloneHoldsAndGoesWithSkipsAndFailedAsserts) {
  EXPECT_TRUE(verify(answering({Judgement::silence(), Judgement::skip()})).tallies.at(0).is_all_silent());
  EXPECT_FALSE(verify(answering({true, Judgement::skip()})).tallies.at(0).is_all_silent());
  Judgement failed_assert(false);
  failed_assert.voice = Judgement::Voice::either;
  const Summary summary = verify(answering({Judgement::silence(), failed_assert}));
  EXPECT_EQ(summary.verdict(summary.tallies.at(0)), ClaimVerdict::refuted);
}

TEST(LibraryRuns, AnInterruptedWorkerIsNoErrorOfTheClaim) {
  const Scratch directory;
  const RunOptions options{.jobs = 2, .checkpoint = directory / "state"};
  const Summary stopped =
      verify({.settings = {.predicate = [](const Instance&) { return std::raise(SIGTERM) == 0; }}}, options);
  EXPECT_EQ(stopped.verdict(stopped.tallies.at(0)), ClaimVerdict::undecided);
  const Summary resumed = verify({.settings = {.predicate = [](const Instance&) { return true; }}}, options);
  EXPECT_EQ(resumed.verdict(resumed.tallies.at(0)), ClaimVerdict::holds);
}

TEST(LibraryRuns, WorkersNeitherRepeatNorLoseOutput) {
  ::testing::internal::CaptureStdout();
  std::printf("before ");
  (void)verify(
      {.settings = {.predicate = [](const Instance&) { return std::printf("case ") > 0; }}, .cases = 3},
      {.jobs = 2});
  EXPECT_EQ(::testing::internal::GetCapturedStdout(), "before case case case ");
}

TEST(LibraryRuns, WhatWouldBeIgnoredIsRefused) {
  const GivenInstance given{example("spider")};
  for (Plan plan : std::vector<Plan>{
           {.generator = {.family = "unit"}}, {.generator = {.max_arcs = 3}}, {.first = 1}, {.cases = 5}}) {
    plan.box = Box();
    EXPECT_THROW((void)verify(plan), InputError);
    plan.box.reset();
    plan.instances = {given};
    EXPECT_THROW((void)verify(plan), InputError);
  }
  EXPECT_THROW((void)verify({.instances = {given}, .box = Box()}), InputError);
  for (SearchPlan plan : std::vector<SearchPlan>{{.settings = {.predicate = has_few_arcs}},
                                                 {.family = "one-pair"},
                                                 {.family = "intervals"},
                                                 {.family = "deep"},
                                                 {.max_arcs = 3},
                                                 {.free_prices = true}}) {
    plan.maximize = "arcs";
    plan.digraph = given;
    plan.steps = 1;
    EXPECT_THROW((void)search(plan), InputError);
  }
}

TEST(LibraryRuns, ASearchAsksEachEngine) {
  const Instance instance =
      read_instance(read_source(SPFLOW_SOURCE_DIR "/proptests/cases/paper-terms.json")).instance;
  SearchPlan plan{
      .settings = {.conjecture = "terms <= arcs - nodes + 2"}, .starts = {{instance}}, .steps = 0};
  EXPECT_TRUE(search(plan).summary.tallies.at(0).ending);
  plan.settings.value_engine = Engine::wrap;
  EXPECT_FALSE(search(plan).summary.tallies.at(0).ending);
}

TEST(LibraryRuns, AnExceptionIsNoVerdict) {
  const Summary summary =
      verify({.settings = {.predicate = [](const Instance&) -> bool { throw std::domain_error("oops"); }}});
  EXPECT_EQ(summary.verdict(summary.tallies.at(0)), ClaimVerdict::error);
  EXPECT_THAT(summary.tallies.at(0).ending->violation.text, ::testing::HasSubstr("oops"));
  EXPECT_TRUE(summary.tallies.at(0).ending->instance);
}

TEST(LibraryRuns, AGivenInstanceShrinks) {
  const GivenInstance given{example("example-1")};
  EXPECT_EQ(shrink(given, {}, {.predicate = has_few_arcs}).value().instance.graph.arcs.size(), 3);
  EXPECT_FALSE(shrink(given, "theorem-2"));
  EXPECT_FALSE(shrink(given, "half-bound", {}, {[] { return true; }}).value().finding.minimal);
}

}  // namespace
}  // namespace spflow::testing
