/// What runs need of summaries beyond the public header.
#pragma once

#include "campaign/cases.hpp"
#include "campaign/saved_json.hpp"
#include "spflow/campaign/summary.hpp"

namespace spflow::campaign {

/// What a summary's plan has in place of a number of cases.
inline constexpr std::string_view until_time_is_up = "until the time is up";

[[nodiscard]] Summary empty_summary(const Plan& plan, const Cases& cases);

/// Replaces a run's empty summary by its checkpoint's. Throws InputError with `refusal` if that is of another
/// plan.
void take_over(Summary saved, Summary& summary, const std::string& refusal);

/// Joins shards that fit together, once `recheck` has accepted or corrected each, given with its file's name.
[[nodiscard]] Summary joined(std::vector<std::pair<std::string, Summary>> named_shards,
                             const std::function<void(Summary&, const std::string&)>& recheck);

/// `paths` are further files that the result names.
[[nodiscard]] JsonTree summary_tree(const Summary& summary, const std::filesystem::path& file,
                                    std::vector<std::string> paths = {});

/// `read_summary` without the recount, which a search's result would not pass.
[[nodiscard]] Summary parse_summary(Source source, std::string_view format);

}  // namespace spflow::campaign
