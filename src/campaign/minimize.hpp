/// Shrinks a failing instance through RapidCheck until no single step still fails.
#pragma once

#include "campaign/counterexample.hpp"

namespace spflow::campaign {

struct Minimized {
  Instance instance;
  /// Without a command.
  Finding finding;
  /// What went wrong on the way, for the user; empty if nothing did.
  std::string warning{};
};

/// Generated names such as e17 mean nothing in a small instance; a user's own names do.
enum class Names : std::uint8_t { keep, renumber };

/// Requires that the claim fails on the instance, with this violation. `keep_going(smallest)` is asked before
/// each trial, and can end the search early.
[[nodiscard]] Minimized minimize(const claims::Claim& claim, const claims::Settings& settings,
                                 const Instance& instance, const claims::Violation& violation,
                                 Names names = Names::renumber,
                                 const std::function<bool(const Instance&)>& keep_going = {});

}  // namespace spflow::campaign
