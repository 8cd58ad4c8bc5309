#include "study/verify/recheck.hpp"

#include <algorithm>
#include <ctime>

#include "study/claims/instance_under_test.hpp"
#include "study/examples/examples.hpp"
#include "study/generators/membership.hpp"
#include "study/generators/whole_numbers.hpp"
#include "study/saved/paths.hpp"

namespace spflow::verifying {
namespace {

bool is_by_example(const Ending& ending, const claims::Claim& claim) {
  return !claim.example.empty() && ending.origin.starts_with("the example");
}

/// What the outcome of a case that the tally counts has that the tally rules out.
std::string misfit(const Tally& tally, const claims::Outcome& outcome) {
  using enum claims::Outcome::Kind;
  // A case that reached a limit then may turn out either way now.
  if (tally.undecided > 0) return {};
  if (outcome.kind == fails) return "fails";
  if (outcome.kind == error || outcome.kind == broken) return "ends in an error: " + outcome.violation.text;
  if (outcome.kind == holds && tally.cases == 0) return "is no longer skipped";
  if (outcome.kind == not_applicable && tally.skipped == 0) return "is skipped";
  if (outcome.voice == Judgement::Voice::silent && tally.first_spoken) return "returns None";
  if (outcome.voice == Judgement::Voice::spoken && tally.first_silent) return "no longer returns None";
  return {};
}

}  // namespace

Reloaded reload(Ending& ending, const claims::Claim& claim, const ClaimSettings& settings,
                const Bounds& bounds, const std::string& result_file) {
  const std::string path = saved::located(ending.path, result_file);
  if (std::error_code ignored; !ending.instance && !std::filesystem::is_regular_file(path, ignored))
    return Reloaded::missing;
  Instance instance;
  try {
    instance = ending.instance ? *ending.instance : read_instance(read_source(path)).instance;
  } catch (const InputError&) {
    return Reloaded::missing;
  }
  claims::Outcome outcome = judge(claim, instance, settings);
  if (outcome.kind == claims::Outcome::Kind::undecided)
    raise<LimitError>("{}: its counterexample was not confirmed: {}", result_file, outcome.violation.text);
  if (outcome.kind != claims::Outcome::Kind::fails) return Reloaded::does_not_refute;
  if (!is_by_example(ending, claim) &&
      (!belongs_to(instance, generators::parse_family(bounds.family, bounds.demands)) ||
       (bounds.whole_numbers && !generators::has_whole_numbers(instance))))
    return Reloaded::outside_family;
  ending.violation = std::move(outcome.violation);
  ending.path = path;
  ending.arcs = instance.graph.arcs.size();
  ending.commodities = instance.commodities.size();
  ending.instance = std::move(instance);
  return Reloaded::refutes;
}

Instance case_of(const Ending& ending, const claims::Claim& claim, Cases& cases) {
  return is_by_example(ending, claim) ? examples::find_example(claim.example).instance()
                                      : cases.instance(ending.index);
}

std::string first_disagreement(const Summary& summary, Cases& cases, const ClaimSettings& settings,
                               Effort effort, const jobs::Run& run) {
  using Kind = claims::Outcome::Kind;
  std::vector<const Tally*> open;
  std::uint64_t spots = summary.merged && !(summary.complete && summary.planned) ? 0 : summary.done;
  for (const Tally& tally : summary.tallies) {
    const claims::Claim& claim = claims::find_claim(tally.claim);
    if (claim.is_users_code() && !effort.run_commands) continue;
    if (claim.is_users_code()) spots = std::min<std::uint64_t>(200, (summary.done + 3) / 4);
    // Only the user's function knows which cases its condition excludes.
    if (!tally.ending && (effort.run_commands || !summary.plan.contains("condition"))) open.push_back(&tally);
    if (!tally.ending || tally.ending->kind != Ending::Kind::refuted) continue;
    const std::uint64_t index = tally.ending->index;
    if (!is_by_example(*tally.ending, claim) && !cases.has(index))
      return fmt::format("there is no case {}", index);
    const Kind kind = judge(claim, case_of(*tally.ending, claim, cases), settings).kind;
    if (kind != Kind::fails && kind != Kind::undecided)
      return fmt::format("case {} does not refute {}", index, claim.name);
  }
  // A busy machine must not mean fewer spots. Only the user's code can take time without using our processor.
  const bool ours = !settings.condition && std::ranges::none_of(open, [](const Tally* tally) {
    return claims::find_claim(tally->claim).is_users_code();
  });
  const auto spent = [ours, clock = jobs::Stopwatch(), start = std::clock()] {
    return ours ? std::min(clock.seconds(), static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC)
                : clock.seconds();
  };
  ClaimSettings hurried = settings;
  hurried.limits.seconds = 1;
  for (std::uint64_t spot = 0; spot < spots && !open.empty() && spent() < effort.seconds && !run.cancelled();
       ++spot) {
    // By a prime stride, so that the spots are spread even if the time allows only a few.
    const std::uint64_t index = cases.index_at(summary.done - 1 - ((spot * 2'654'435'761U) % summary.done));
    const Instance instance = cases.instance(index);
    claims::InstanceUnderTest subject(instance, hurried);
    for (const Tally* tally : open) {
      Observations unused;
      const std::string now = misfit(*tally, judge(claims::find_claim(tally->claim), subject, unused));
      if (!now.empty()) return fmt::format("on case {}, {} now {}", index, tally->claim, now);
    }
  }
  return {};
}

}  // namespace spflow::verifying
