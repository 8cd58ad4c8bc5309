/// From a plan of `verify` to the data that is saved of it, and back.
#pragma once

#include "spflow/campaign/summary.hpp"
#include "study/saved/plan_data.hpp"
#include "study/verify/cases.hpp"

namespace spflow::verifying {

/// What a saved plan has in place of a number of cases.
inline constexpr std::string_view until_time_is_up = "until the time is up";

/// These take a plan that is settled.
[[nodiscard]] std::string scope_of(const Plan& plan);
[[nodiscard]] saved::PlanData data_of(const Plan& plan);

/// Without the user's files and code, which a summary does not hold.
[[nodiscard]] Plan plan_of(const Summary& summary);
/// The engines, the conjecture, the bound and the condition.
[[nodiscard]] ClaimSettings settings_in(const saved::PlanData& data);

}  // namespace spflow::verifying
