/// The exact best constants of a small instance on any digraph. docs/critical.md has the method.
/// This is the target spflow::critical. It links cddlib, which is under the GPL, and is not thread-safe.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "spflow/model/certificate.hpp"

namespace spflow {

struct CriticalOptions {
  bool best_deviation = true;
  bool cost_overload = true;  ///< only computed if the instance has costs
  bool hull_overload = true;
  bool hull_deviation = true;
  std::uint64_t max_routings = default_max_routings;
  /// If set, it is called now and then with a line on the state of the search.
  std::function<void(const std::string&)> progress{};
  bool best_overload = false;  ///< the only value that must be asked for
  /// If set, it is asked often, and the search ends in a LimitError once it says yes.
  std::function<bool()> cancelled{};
  /// The search ends in a LimitError after this much wall-clock time.
  std::optional<double> seconds{};
};

/// Throws InputError for a malformed instance or one without flow, and LimitError, before any search, if
/// there are more than `max_routings` routings. Pass the result to `check` to have it confirmed.
[[nodiscard]] CriticalCertificate critical(const Instance& instance, const CriticalOptions& options = {});

}  // namespace spflow
