/// Shrinks a failing instance through RapidCheck until no single step still fails.
#pragma once

#include "spflow/campaign/verify.hpp"
#include "study/claims/claim.hpp"

namespace spflow::verifying {

/// Generated names such as e17 mean nothing in a small instance; a user's own names do.
enum class Names : std::uint8_t { keep, renumber };

/// With the names e1, e2, … for arcs, 1, 2, … for commodities, and s, v1, v2, … and t or t1, t2, … for nodes.
[[nodiscard]] Instance renumbered(Instance instance);

/// What a counterexample stays within.
struct Bounds {
  /// The one that it was drawn from, if that is known.
  std::string family{};
  /// If there are any, each demand is one of these.
  std::vector<Rational> demands{};
  /// Its demands and totals become whole, and a small d_max comes before a small digraph.
  bool whole_numbers = false;
  /// Each commodity that stays keeps its demand.
  bool keep_demands = false;
  /// A search has worked on its d_max already, and by better means.
  bool has_least_d_max = false;
};

/// Requires that the claim fails on the instance, with this violation. The finding has no command.
[[nodiscard]] Counterexample minimize(const claims::Claim& claim, const ClaimSettings& settings,
                                      const Instance& instance, const Violation& violation,
                                      Names names = Names::renumber, const RunOptions& options = {},
                                      const Bounds& bounds = {});

}  // namespace spflow::verifying
