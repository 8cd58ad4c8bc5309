#include "campaign/spot_check.hpp"

#include <algorithm>

#include "campaign/watching.hpp"
#include "claims/instance_under_test.hpp"

namespace spflow::campaign {
namespace {

constexpr std::uint64_t most_spots = 200;

/// What the outcome of a case that the tally counts has that the tally rules out.
std::string misfit(const Tally& tally, const claims::Outcome& outcome) {
  using enum claims::Outcome::Kind;
  if (outcome.kind == fails) return "fails";
  if (outcome.kind == error || outcome.kind == broken) return "ends in an error: " + outcome.violation.text;
  if (tally.undecided > 0) return {};
  if (outcome.kind == holds && tally.cases == 0) return "is no longer skipped";
  if (outcome.kind == not_applicable && tally.skipped == 0) return "is skipped";
  if (outcome.voice == Judgement::Voice::silent && tally.first_spoken) return "returns None";
  if (outcome.voice == Judgement::Voice::spoken && tally.first_silent) return "no longer returns None";
  return {};
}

}  // namespace

std::string first_disagreement(const Summary& summary, Cases& cases, const ClaimSettings& settings,
                               const Watcher& watcher) {
  using Kind = claims::Outcome::Kind;
  for (const Tally& tally : summary.tallies) {
    const claims::Claim& claim = claims::find_claim(tally.claim);
    if (!tally.ending || tally.ending->kind != Ending::Kind::refuted || !claim.example.empty()) continue;
    const std::uint64_t index = tally.ending->index;
    if (index < cases.index_at(0) || index >= cases.index_at(summary.done))
      return fmt::format("case {} is not among those that were done", index);
    const Kind kind = judge(claim, cases.instance(index), settings).kind;
    if (kind != Kind::fails && kind != Kind::undecided)
      return fmt::format("case {} does not refute {}", index, claim.name);
  }
  const std::uint64_t spots = std::min(most_spots, (summary.done + 3) / 4);
  const Stopwatch clock;
  for (std::uint64_t spot = 0; spot < spots && clock.seconds() < 1 && !watcher.cancelled(); ++spot) {
    // By a prime stride, so that the spots are spread even if the time allows only a few.
    const std::uint64_t index = cases.index_at(summary.done - 1 - ((spot * 2'654'435'761U) % summary.done));
    const Instance instance = cases.instance(index);
    claims::InstanceUnderTest subject(instance, settings);
    for (const Tally& tally : summary.tallies) {
      if (tally.ending) continue;
      Observations unused;
      const claims::Outcome outcome = judge(claims::find_claim(tally.claim), subject, unused);
      if (const std::string now = misfit(tally, outcome); !now.empty())
        return fmt::format("on case {}, {} now {}", index, tally.claim, now);
    }
  }
  return {};
}

}  // namespace spflow::campaign
