/// What runs need of summaries beyond the public header.
#pragma once

#include "spflow/campaign/summary.hpp"
#include "study/saved/envelope.hpp"
#include "study/verify/saved_plan.hpp"

namespace spflow::verifying {

[[nodiscard]] Summary empty_summary(const Plan& plan, const Cases& cases);

/// Replaces a run's empty summary by its checkpoint's. Throws InputError with `refusal` if that is of another
/// plan.
void take_over(Summary saved, Summary& summary, const std::string& refusal);

/// Joins shards that fit together, once `recheck` has accepted or corrected each, given with its file's name.
[[nodiscard]] Summary joined(std::vector<std::pair<std::string, Summary>> named_shards,
                             const std::function<void(Summary&, const std::string&)>& recheck);

[[nodiscard]] inline saved::Envelope envelope_of(const Summary& summary) {
  return {summary.plan, summary.shard, summary.seconds};
}
[[nodiscard]] saved::Body body_of(const Summary& summary);
/// `read_summary` without the recount, which a search's result would not pass.
[[nodiscard]] Summary summary_in(const saved::SavedRun& run);

}  // namespace spflow::verifying
