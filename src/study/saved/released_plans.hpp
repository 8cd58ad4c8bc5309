/// Up to 0.2.0, `verify` and `search` saved parts of their plans only in sentences and command lines. This is
/// the one place that reads those. Its patterns are the released wording, and must not follow today's.
#pragma once

#include "study/saved/plan_data.hpp"

namespace spflow::saved {

/// Adds the data that the released wording stands for. Returns the key whose wording contradicts the rest of
/// the plan, or an empty string. Any other wording is left alone.
[[nodiscard]] std::string upgrade(PlanData& plan, bool is_search);

}  // namespace spflow::saved
