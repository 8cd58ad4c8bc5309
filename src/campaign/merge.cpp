/// A summary's plan says in words which cases it had, so `merge` can make them again and test some.
#include <algorithm>

#include "campaign/recheck.hpp"
#include "campaign/summary.hpp"
#include "model/counts.hpp"
#include "model/text.hpp"

namespace spflow::campaign {
namespace {

/// The first argument in a result of `claim_arguments`. A conjecture has no quotes of its own.
std::string argument_in(const std::string& words) {
  const bool quoted = word_after(words, " ").starts_with('\'');
  const std::size_t start = words.find('\'') + 1;
  return quoted ? words.substr(start, words.find('\'', start) - start) : word_after(words, " ");
}

std::size_t count_after(const std::string& text, std::string_view words, std::size_t otherwise) {
  const std::string word = word_after(text, words);
  return word.empty() ? otherwise : parse_count(word.substr(0, word.find(';')), "a size in its scope");
}

/// Without the user's files and code, which a summary does not hold.
Plan plan_of(const Summary& summary) {
  std::map<std::string, std::string> saved = summary.plan;
  Plan plan{
      .settings = settings_in(saved), .seed = summary.seed, .cases = std::nullopt, .shard = summary.shard};
  for (const Tally& tally : summary.tallies) plan.claims.push_back(tally.claim);
  if (saved.contains("conjecture")) plan.settings.conjecture = argument_in(saved["conjecture"]);
  if (saved.contains("bound")) plan.settings.bound = parse_rational(argument_in(saved["bound"]));
  plan.settings.thorough = saved.contains("files");
  if (plan.settings.thorough) return plan;
  const std::string& scope = summary.scope;
  const std::size_t arcs = count_after(scope, "with at most ", 0);
  if (summary.digraphs) {
    plan.box = {arcs,
                count_after(scope, "multiset of at most ", 0),
                count_after(scope, "from 1 to ", 0),
                count_after(scope, "g <= ", 1),
                !word_after(scope, "g <= ").empty(),
                !word_after(scope, "no flow ").empty()};
    return plan;
  }
  plan.generator = {arcs, count_after(scope, " and ", 0), saved.contains("sizes"),
                    word_after(scope, "the family ")};
  if (saved.contains("edge_digits"))
    plan.generator.edge_digits = static_cast<unsigned>(
        std::min<std::uint64_t>(parse_count(saved["edge_digits"], "edge_digits"), 100'000));
  fit_edge_to_bound(plan);
  plan.first = count_after(scope, "from case ", 0);
  if (saved["cases"] != until_time_is_up) plan.cases = parse_count(saved["cases"], "the plan's cases");
  return plan;
}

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
  const Reloaded found = reload(ending, claim, plan.settings, plan.generator.family, file);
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
    const auto saved = summary.plan.find(claim);
    const std::string arguments = saved == summary.plan.end() ? "" : saved->second;
    if (arguments != (std::ranges::count(plan.claims, claim) > 0
                          ? claim_arguments(claim, plan.settings, single_quoted)
                          : ""))
      raise("its {} does not fit the rest of its plan", claim);
  }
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

std::string word_after(const std::string& text, std::string_view words) {
  const std::size_t at = text.find(words);
  if (at == std::string::npos) return {};
  const std::size_t start = at + words.size();
  return text.substr(start, text.find(' ', start) - start);
}

}  // namespace spflow::campaign

spflow::Summary spflow::merge(const std::vector<std::pair<std::string, Summary>>& named_shards) {
  const double seconds = 1 / static_cast<double>(named_shards.size());
  return campaign::joined(named_shards, std::bind_front(campaign::recheck, seconds));
}
