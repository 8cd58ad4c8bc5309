/// What runs need of summaries beyond the public header.
#pragma once

#include "campaign/cases.hpp"
#include "spflow/campaign/summary.hpp"

namespace spflow::campaign {

/// What a summary's plan has in place of a number of cases.
inline constexpr std::string_view until_time_is_up = "until the time is up";

[[nodiscard]] Summary empty_summary(const Plan& plan, const Cases& cases);

/// Empty if both come from the same plan; otherwise the first setting that differs.
[[nodiscard]] std::string plan_difference(const Summary& one, const Summary& other);

/// `merge`, but it believes the shards.
[[nodiscard]] Summary joined(const std::vector<std::pair<std::string, Summary>>& named_shards);

/// `read_summary` without the recount, for a worker's part of a run.
[[nodiscard]] Summary parse_summary(Source source, std::string_view format = "spflow-summary");

}  // namespace spflow::campaign
