/// A summary's plan says which cases it had, so `merge` can make them again and test some.
#include <algorithm>

#include "core/model/text.hpp"
#include "study/verify/recheck.hpp"
#include "study/verify/summary.hpp"

namespace spflow::verifying {
namespace {

/// None if they are files, or would take long to make.
std::optional<Cases> cases_of(const Plan& plan, double seconds) {
  if (plan.settings.thorough || std::max(plan.generator.max_arcs, plan.generator.max_commodities) > 100'000)
    return std::nullopt;
  try {
    return Cases(plan, [seconds, clock = jobs::Stopwatch()](const std::string& state) {
      if (clock.seconds() > seconds) throw LimitError(state);
    });
  } catch (const LimitError&) {
    return std::nullopt;
  }
}

void confirm_ending(Ending& ending, const claims::Claim& claim, const Plan& plan, std::optional<Cases>& cases,
                    const std::string& file) {
  const Reloaded found =
      reload(ending, claim, plan.settings, {plan.generator.family, plan.generator.demands}, file);
  if (found == Reloaded::refutes) return;
  if (found == Reloaded::does_not_refute) raise("{} does not refute {}", quote(ending.path), claim.name);
  if (!cases) raise("its counterexample to {}, {}, is missing or damaged", claim.name, quote(ending.path));
  ending.instance = case_of(ending, claim, *cases);
  ending.path.clear();
  if (reload(ending, claim, plan.settings, {}, file) != Reloaded::refutes)
    raise("case {} does not refute {}", ending.index, claim.name);
}

void recheck(double seconds, Summary& summary, const std::string& file) {
  const Plan plan = plan_of(summary);
  for (const std::string claim : {"bound", "conjecture"}) {
    if (summary.plan.contains(claim) != (std::ranges::count(plan.claims, claim) > 0))
      raise("its {} does not fit the rest of its plan", claim);
  }
  if (!plan.settings.thorough) summary.plan["scope"] = summary.scope = scope_of(plan);
  std::optional<Cases> cases = cases_of(plan, 3 * seconds);
  if (cases) {
    if (!summary.merged && cases->size() != summary.planned)
      raise("its number of cases is not that of its scope");
    const std::string differs =
        first_disagreement(summary, *cases, plan.settings, {seconds, false}, jobs::Run({}));
    if (!differs.empty()) raise("{}", differs);
  }
  for (Tally& tally : summary.tallies) {
    const claims::Claim& claim = claims::find_claim(tally.claim);
    if (tally.ending && tally.ending->kind == Ending::Kind::refuted && !claim.is_users_code())
      confirm_ending(*tally.ending, claim, plan, cases, file);
  }
}

}  // namespace

}  // namespace spflow::verifying

spflow::Summary spflow::merge(const std::vector<std::pair<std::string, Summary>>& named_shards) {
  const double seconds = 1 / static_cast<double>(named_shards.size());
  return verifying::joined(named_shards, std::bind_front(verifying::recheck, seconds));
}
