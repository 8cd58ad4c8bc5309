/// A saved summary is only counts. Testing some of its cases again shows whether they fit the claims of
/// today.
#pragma once

#include "campaign/cases.hpp"
#include "spflow/campaign/verify.hpp"

namespace spflow::campaign {

/// Tests each refuting case, and for about a second a spread of the others. Empty if all fit the summary.
[[nodiscard]] std::string first_disagreement(const Summary& summary, Cases& cases,
                                             const ClaimSettings& settings, const Watcher& watcher);

}  // namespace spflow::campaign
