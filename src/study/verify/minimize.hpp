/// Shrinks a failing instance through RapidCheck until no single step still fails.
#pragma once

#include "spflow/campaign/verify.hpp"
#include "study/claims/claim.hpp"

namespace spflow::verifying {

/// Generated names such as e17 mean nothing in a small instance; a user's own names do.
enum class Names : std::uint8_t { keep, renumber };

/// With the names e1, e2, … for arcs, 1, 2, … for commodities, and s, v1, v2, … and t or t1, t2, … for nodes.
[[nodiscard]] Instance renumbered(Instance instance);

/// Requires that the claim fails on the instance, with this violation. The finding has no command.
/// `family` is the one that it was drawn from, if that is known.
[[nodiscard]] Counterexample minimize(const claims::Claim& claim, const ClaimSettings& settings,
                                      const Instance& instance, const Violation& violation,
                                      Names names = Names::renumber, const RunOptions& options = {},
                                      const std::string& family = {});

}  // namespace spflow::verifying
