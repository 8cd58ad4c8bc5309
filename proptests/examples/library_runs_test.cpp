/// Runs and shrinking through the public header, with a predicate of one's own.
#include <csignal>

#include "spflow/campaign/verify.hpp"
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
  EXPECT_EQ(calls, 50);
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
