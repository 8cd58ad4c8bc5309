/// A counterexample on disk: an instance file that also records the claim, the violation and how to find it
/// again.
#pragma once

#include <filesystem>

#include "claims/claim.hpp"
#include "spflow/io/read.hpp"

namespace spflow::campaign {

/// The extra keys.
struct Finding {
  std::string claim;
  claims::Settings settings;
  claims::Violation violation;
  std::string command;
  /// No single shrinking step still fails.
  bool minimal = false;
  std::string credit{};
};

[[nodiscard]] std::string to_json(const Instance& instance, const Finding& finding);

/// None for a file that records no claim.
[[nodiscard]] std::optional<Finding> read_finding(Source source);

/// The name comes from the content, so the same find is kept once and no other is ever overwritten.
std::filesystem::path save(const std::filesystem::path& directory, const std::string& stem,
                           const std::string& text);

/// Sixteen hexadecimal digits that are the same on every machine (FNV-1a).
[[nodiscard]] std::string fingerprint(std::string_view text);

/// Empty if the outcome is the recorded one; otherwise what differs. Only exact values are compared, not
/// wording.
[[nodiscard]] std::string difference(const Finding& recorded, const claims::Outcome& outcome);

}  // namespace spflow::campaign
