/// The checker of a claim about a whole family. docs/bound-certificates.md has its rules.
#pragma once

#include "spflow/check/check.hpp"
#include "spflow/model/family.hpp"

namespace spflow {

/// Checks each member's proof, lists the family, and requires a member that covers each digraph. Throws
/// InputError for a claim that it cannot read. The limit on time is for the whole, and the others are for
/// each proof and for the cover.
[[nodiscard]] Verdict check_family(const FamilyCertificate& certificate, const WorkLimits& limits = {});

/// The cover alone, for a caller who has had each of these accepted by `check_upper_bound`. Their cases and
/// splits play no part, and may be left out.
[[nodiscard]] Verdict check_cover(const FamilyClaim& claim,
                                  const std::vector<UpperBoundCertificate>& accepted,
                                  const WorkLimits& limits = {});

}  // namespace spflow
