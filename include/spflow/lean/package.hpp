/// The Lake package that `spflow export --lean` writes; docs/lean.md lists its files. This is the target
/// spflow::lean. It does not run Lean.
#pragma once

#include "spflow/referee/export.hpp"

namespace spflow {

/// `lake build` takes about a quarter of an hour for this many.
inline constexpr std::uint64_t default_max_kernel_steps = 3'000'000;

struct LeanPackage {
  /// For `write_folder`. It has no files unless the checker has accepted the certificate.
  RefereeFolder folder;
  /// What its theorems state, such as "hull_overload >= 16/15".
  std::vector<std::string> claims{};
  /// For each value of the certificate that has no theorem, a sentence that says why.
  std::vector<std::string> left_out{};
  /// The work of Lean's kernel. A step is about one path tried.
  std::uint64_t kernel_steps = 0;
};

/// Throws InputError if the certificate has no lower bound that a package can state, or if the totals belong
/// to no multiflow. Throws LimitError at a limit, and with the count of steps if those are too many for the
/// kernel.
[[nodiscard]] LeanPackage lean_package(const Instance& instance, const AnyCertificate& certificate,
                                       const WorkLimits& limits = {},
                                       std::uint64_t max_kernel_steps = default_max_kernel_steps);

/// Throws the InputError for a proof of an upper bound, on one graph or on a family.
[[noreturn]] void refuse_upper_bound_in_lean();

}  // namespace spflow
