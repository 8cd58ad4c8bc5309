/// The digraphs that a claim speaks of.
#pragma once

#include "study/prove/bound_claim.hpp"
#include "study/prove/solver/symmetry.hpp"

namespace spflow::proving {

inline constexpr std::size_t most_members = 200'000;

struct Member {
  /// Arcs and terminals, with demands of 1 unless they are given.
  Instance digraph;
  /// The least among the digraphs that it stands for; none for a supremum.
  std::optional<Rational> bound{};
};

[[nodiscard]] Instance bare_digraph(const Instance& instance, bool keeps_demands = false);

/// It stops once it has more than `most`.
[[nodiscard]] std::vector<Path> list_paths(const Digraph& graph, NodeId source, NodeId sink,
                                           std::uint64_t most);
[[nodiscard]] Sizes with_paths(Sizes sizes, const solver::PathLists& paths);

/// These throw LimitError if there are too many paths or routings for the prover.
void require_within_limits(const solver::PathLists& paths);
[[nodiscard]] solver::PathLists paths_within_limits(const Instance& digraph, Meter& meter);

/// For a family, each digraph is left out if one that is listed has the same rows up to symmetry, or more,
/// and no larger bound. Throws InputError if there is none.
[[nodiscard]] std::vector<Member> members_of(const BoundClaim& claim, Meter& meter);

}  // namespace spflow::proving
