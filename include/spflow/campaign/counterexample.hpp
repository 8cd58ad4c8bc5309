/// A counterexample on disk: an instance file that also records the claim, the violation and how to find it
/// again.
#pragma once

#include "spflow/claims/claims.hpp"
#include "spflow/io/read.hpp"

namespace spflow {

/// What the file holds besides the instance.
struct Finding {
  std::string claim;
  ClaimSettings settings;
  Violation violation;
  std::string command;
  /// No single shrinking step still fails.
  bool minimal = false;
  std::string credit{};
};

struct Counterexample {
  Instance instance;
  Finding finding;
  /// What went wrong while shrinking; empty if nothing did.
  std::string warning{};
};

[[nodiscard]] std::string counterexample_json(const Instance& instance, const Finding& finding);
/// None for a file that records no claim.
[[nodiscard]] std::optional<Finding> read_finding(Source source);

struct Replay {
  enum class Kind : std::uint8_t { as_recorded, changed, undecided };
  Kind kind = Kind::as_recorded;
  /// What differs from the record. Only exact values are compared, not wording.
  std::string difference;
  Violation violation;  ///< as it is now
};

/// Tests the claim again. This runs any shell command in the finding, so look at one that is not your own
/// first.
[[nodiscard]] Replay replay(const Instance& instance, const Finding& finding);

}  // namespace spflow
