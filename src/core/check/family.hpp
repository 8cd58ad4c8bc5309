#pragma once

#include "core/check/family_matching.hpp"
#include "spflow/check/family.hpp"

namespace spflow::checking {

/// `check_family`, with this proposal for every digraph if one is given. Only so can a test break the rules
/// on what the matcher proposes.
[[nodiscard]] Verdict verdict_on_family(const FamilyCertificate& certificate, const WorkLimits& limits,
                                        const std::optional<Match>& proposal);

}  // namespace spflow::checking
