/// The checker of a claim about a whole family. docs/family-certificates.md has its rules.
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

/// What the claim for one graph of a list rests on.
struct NeededMembers {
  /// By their positions. Each has the same values as the graph with some of its terminals.
  std::vector<std::uint32_t> members{};
  /// False if they leave out some placement of terminals.
  bool suffice = true;
};

/// For each graph of a list. The proofs may be still to come: only their headings count here, and each is
/// taken only where the claim has exactly its bound.
[[nodiscard]] std::vector<NeededMembers> needed_members(const FamilyClaim& claim,
                                                        const std::vector<UpperBoundCertificate>& headings,
                                                        const WorkLimits& limits = {});

}  // namespace spflow
