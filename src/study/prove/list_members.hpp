/// The members of a user's own list of graphs, and which of them each graph needs.
#pragma once

#include "spflow/check/family.hpp"
#include "study/prove/members.hpp"

namespace spflow::proving {

struct ListMembers {
  /// The smallest first, so that a hard one holds up few others.
  std::vector<Member> members;
  /// By member, the position of the graph that it is on.
  std::vector<std::size_t> graphs;
  /// By graph, as the checker finds it with a list of its own.
  std::vector<NeededMembers> needed;
  /// By graph, why some of its placements have no member.
  std::map<std::size_t, std::string> limits;
};

/// Throws InputError if the conditions leave nothing to prove.
[[nodiscard]] ListMembers members_of_list(const BoundClaim& claim, const WorkLimits& limits);

/// `bound` is for a supremum.
[[nodiscard]] FamilyClaim claim_on_list(const BoundClaim& claim, const Rational& bound);

}  // namespace spflow::proving
