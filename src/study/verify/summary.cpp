#include "study/verify/summary.hpp"

#include <algorithm>

#include "core/model/text.hpp"
#include "study/claims/claim.hpp"
#include "study/verify/command_files.hpp"

namespace spflow {
namespace {

void add_observations(Observations& sum, const Observations& more) {
  for (const auto& [what, count] : more.counts) sum.counts[what] += count;
  sum.largest_deviation = std::max(sum.largest_deviation, more.largest_deviation);
}

/// What the envelopes do not show. Empty if the two agree in it.
std::string body_difference(const Summary& one, const Summary& other) {
  if (one.seed != other.seed)
    return fmt::format("the seed is {} in one and {} in the other", one.seed, other.seed);
  return std::ranges::equal(one.tallies, other.tallies, {}, &Tally::claim, &Tally::claim)
             ? ""
             : "they list different claims";
}

}  // namespace

void Tally::add(const Tally& other) {
  if (reason.empty() || (undecided == 0 && other.undecided > 0)) reason = other.reason;
  cases += other.cases;
  skipped += other.skipped;
  undecided += other.undecided;
  // Among shards, a counterexample outweighs an error.
  const auto rank = [](const Ending& end) { return std::pair(end.kind != Ending::Kind::refuted, end.index); };
  if (other.ending && (!ending || rank(*other.ending) < rank(*ending))) ending = other.ending;
  add_observations(observations, other.observations);
  for (const auto first : {&Tally::first_silent, &Tally::first_spoken}) {
    if (other.*first) this->*first = std::min(*(other.*first), (this->*first).value_or(*(other.*first)));
  }
  if (!first_silent || !first_spoken) return;
  const std::uint64_t mixed_at = std::max(*first_silent, *first_spoken);
  if (ending &&
      (ending->kind == Ending::Kind::refuted ? ending->index < mixed_at : ending->index <= mixed_at))
    return;
  ending = {
      Ending::Kind::error,
      mixed_at,
      {fmt::format("the predicate returns None on case {} but an answer on case {}; return True or False on "
                   "every path, or only assert",
                   *first_silent, *first_spoken)}};
  ending->origin = fmt::format("case {}", mixed_at);
}

ClaimVerdict Summary::verdict(const Tally& tally) const {
  if (tally.ending)
    return tally.ending->kind == Ending::Kind::refuted ? ClaimVerdict::refuted : ClaimVerdict::error;
  if (!complete || tally.undecided > 0) return ClaimVerdict::undecided;
  return tally.cases == 0 ? ClaimVerdict::not_applicable : ClaimVerdict::holds;
}

Observations Summary::observations() const {
  Observations sum;
  for (const Tally& tally : tallies) add_observations(sum, tally.observations);
  return sum;
}

std::string_view verdict_name(ClaimVerdict verdict) {
  static constexpr std::array names{"holds", "refuted", "undecided", "error", "not-applicable"};
  return names.at(static_cast<std::size_t>(verdict));
}

Summary verifying::empty_summary(const Plan& plan, const verifying::Cases& cases) {
  Summary summary{data_of(plan)};
  if (summary.plan.contains("command") || summary.plan.contains("solver"))
    summary.command_files = verifying::files_named_by(plan.settings.command + "\n" + plan.settings.solver);
  summary.seed = plan.seed;
  summary.shard = plan.shard;
  summary.scope = scope_of(plan);
  summary.digraphs = cases.digraph_count();
  summary.planned = cases.size();
  for (const std::string& claim : plan.claims) summary.tallies.push_back({claim});
  return summary;
}

void verifying::take_over(Summary saved, Summary& summary, const std::string& refusal) {
  std::string differs = difference(envelope_of(saved), envelope_of(summary));
  if (differs.empty()) differs = body_difference(saved, summary);
  if (!differs.empty()) raise("{}: {}", refusal, differs);
  if (saved.planned != summary.planned) raise("{}: the counts of cases do not fit", refusal);
  if (const std::string file = first_changed(saved.command_files.value_or(CommandFiles())); !file.empty())
    raise("{}: {}, which the command names, has changed since", refusal, quote(file));
  saved.plan = summary.plan;
  saved.scope = summary.scope;
  saved.claims_named = summary.claims_named;
  saved.from_checkpoint = saved.done;
  saved.complete = false;
  summary = std::move(saved);
}

Summary verifying::joined(std::vector<std::pair<std::string, Summary>> named_shards,
                          const std::function<void(Summary&, const std::string&)>& recheck) {
  const auto& [first_name, first] = named_shards.at(0);
  std::vector<std::pair<std::string, saved::Envelope>> envelopes;
  envelopes.reserve(named_shards.size());
  for (const auto& [file, shard] : named_shards) envelopes.emplace_back(file, envelope_of(shard));
  const std::vector<std::size_t> order = saved::shard_order(envelopes);
  CommandFiles prints;
  for (const auto& [file, shard] : named_shards) {
    if (const std::string differs = body_difference(first, shard); !differs.empty())
      raise("{} and {} are mismatched: {}", first_name, file, differs);
    for (const auto& [name, print] : shard.command_files.value_or(CommandFiles())) {
      if (prints.emplace(name, print).first->second != print)
        raise("{} and an earlier shard are mismatched: the command's file {} differs", file, quote(name));
    }
  }
  const Summary& leading = named_shards[order[0]].second;
  for (const auto& [file, shard] : named_shards) {
    // The cases are dealt in turn.
    if (shard.planned.has_value() != leading.planned.has_value() ||
        (shard.planned && leading.planned.value() - *shard.planned > 1) || shard.digraphs != leading.digraphs)
      raise("{} and the first shard are mismatched: their numbers of cases do not fit together", file);
  }
  for (auto& [file, shard] : named_shards) {
    try {
      recheck(shard, file);
    } catch (const InputError& error) {
      raise("{}: this result is not borne out: {}", file, error.what());
    }
  }
  Summary whole = leading;
  whole.shard = {};
  whole.merged = whole.merged || first.shard.count > 1;
  for (const std::size_t position : std::span(order).subspan(1)) {
    const Summary& shard = named_shards[position].second;
    if (whole.planned) *whole.planned += shard.planned.value();
    whole.done += shard.done;
    whole.complete = whole.complete && shard.complete;
    whole.seconds += shard.seconds;
    for (std::size_t i = 0; i < whole.tallies.size(); ++i) whole.tallies[i].add(shard.tallies[i]);
  }
  return whole;
}

}  // namespace spflow
