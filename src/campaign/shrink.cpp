#include "campaign/cases.hpp"
#include "campaign/minimize.hpp"
#include "jobs/run.hpp"
#include "model/text.hpp"

namespace spflow {

std::optional<Counterexample> shrink(const GivenInstance& given, const std::string& claim,
                                     ClaimSettings settings, const Watcher& watcher) {
  using Kind = claims::Outcome::Kind;
  const std::vector<std::string> names =
      claims::selected_claims(claim.empty() ? std::vector<std::string>() : std::vector{claim}, settings);
  if (names.size() != 1) raise("shrink takes exactly one claim");
  validate(given.instance);
  settings.thorough = true;
  settings.limits.cancelled = watcher.cancelled;
  const claims::Claim& tested = claims::find_claim(names.front());
  const jobs::Run run({.watcher = watcher});
  const auto [kind, violation, voice] = judge(tested, given.instance, settings);
  if (kind == Kind::holds) return std::nullopt;
  if (kind != Kind::fails && run.cancelled()) raise<LimitError>("{}: it was interrupted", given.name);
  if (kind == Kind::undecided || kind == Kind::broken)
    raise<LimitError>("{}: {}", given.name, violation.text);
  if (kind == Kind::error) raise("{}: {}", given.name, violation.text);
  if (kind == Kind::not_applicable)
    raise("{}: {} does not apply: {}", given.name, tested.name, violation.text);
  Counterexample small = campaign::minimize(tested, settings, given.instance, violation,
                                            campaign::Names::keep, run.options().watcher);
  small.finding.settings.limits.cancelled = {};
  if (!given.arguments.empty() && !settings.predicate)
    small.finding.command =
        fmt::format("spflow shrink {} {}", campaign::claim_arguments(tested.name, settings), given.arguments);
  return small;
}

}  // namespace spflow
