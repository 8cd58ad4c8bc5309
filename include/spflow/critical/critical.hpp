/// The exact best constants of an instance on any digraph. docs/methods.md has the method.
/// This is the target spflow::critical.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "spflow/model/certificate.hpp"
#include "spflow/model/errors.hpp"

namespace spflow {

struct CriticalOptions {
  bool best_deviation = true;
  bool cost_overload = true;  ///< only computed if the instance has costs
  bool hull_overload = true;
  bool hull_deviation = true;
  std::uint64_t max_routings = no_limit;
  std::function<void(const std::string&)> progress{};
  bool best_overload = false;  ///< of these five, only this must be asked for
  std::function<bool()> cancelled{};
  std::optional<double> seconds{};
  /// Four of its members can also be set above. If one is set in both places, both apply.
  WorkLimits limits{};
  /// Any further values, such as `*value_named("hull_within(1, 2)")`.
  std::vector<Value> values{};

  [[nodiscard]] static CriticalOptions only(std::vector<Value> values, WorkLimits limits = {});
  /// All that are asked for, each once, and the hull values last.
  [[nodiscard]] std::vector<Value> wanted(const Instance& instance) const;
};

/// lower ≤ value ≤ upper, if there is a value at all. An absent bound is not known.
struct ConstantBounds {
  std::string name;  ///< such as "hull_overload"
  std::optional<Rational> lower{};
  std::optional<Rational> upper{};
};

/// What `critical` had proved when it reached a limit. The checker has seen none of it.
class CriticalLimitError : public LimitError {
 public:
  struct Proved {
    /// The values that were finished, which `check` can judge. `routings` is 0 if they were not yet counted.
    CriticalCertificate finished;
    /// The value in hand. Its name is empty if there was none.
    ConstantBounds unfinished;
  };

  CriticalLimitError(const std::string& cause, Proved proved)
      : LimitError(cause), proved_(std::make_shared<const Proved>(std::move(proved))) {}

  [[nodiscard]] const Proved& proved() const { return *proved_; }

 private:
  std::shared_ptr<const Proved> proved_;  // shared, since copying an exception must not throw
};

/// Throws InputError for a malformed instance or one without flow, and CriticalLimitError at a limit. Pass
/// the result to `check` to have it confirmed. It prints nothing and keeps no state, so threads may call it
/// at once.
[[nodiscard]] CriticalCertificate critical(const Instance& instance, const CriticalOptions& options = {});

}  // namespace spflow
