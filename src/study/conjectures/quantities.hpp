/// The named values of one instance. Each is computed when it is first asked for, and the checker confirms
/// it.
#pragma once

#include <map>

#include "spflow/model/any_certificate.hpp"
#include "spflow/model/limits.hpp"
#include "spflow/pipeline/decompose.hpp"
#include "study/conjectures/expression.hpp"

namespace spflow::conjectures {

/// Of the flattened sp-tree, if there is one. A single arc has depth 0.
[[nodiscard]] std::optional<Rational> depth_of(const Digraph& graph);

class Quantities {
 public:
  /// The instance and the limits must outlive it.
  Quantities(const Instance& instance, const WorkLimits& limits, Engine engine = Engine::wrap)
      : instance_(instance), limits_(limits), engine_(engine) {}

  /// Throws LimitError if a value cannot be decided.
  [[nodiscard]] std::optional<Rational> evaluate(const Expression& expression);
  [[nodiscard]] const std::optional<Rational>& value(const Quantity& quantity);
  /// Why the last result of `evaluate` was none.
  [[nodiscard]] const std::string& why_missing() const { return why_missing_; }

  struct Truth {
    std::optional<bool> holds;     ///< none if a value does not exist
    std::string false_relation{};  ///< in numbers
    std::vector<Quantity> involved{};
    /// The largest `Relation::excess` among the parts that were evaluated.
    std::optional<Rational> excess{};
  };
  /// Stops at the first relation that does not hold.
  [[nodiscard]] Truth test(const Statement& statement);

  /// The witnesses of all values of `critical` so far, or else the engine's certificate, if that was needed.
  [[nodiscard]] std::optional<Certificate> certificate() const;

 private:
  std::optional<Rational> compute(const Quantity& quantity);
  std::optional<Rational> from_critical(const Quantity& quantity);
  std::optional<Rational> from_engine(const Quantity& quantity);

  const Instance& instance_;
  const WorkLimits& limits_;
  Engine engine_;
  std::map<std::string, std::optional<Rational>> known_;  ///< by name
  std::optional<CriticalCertificate> constants_;
  std::optional<UnsplittableCertificate> combination_;
  std::string why_missing_;
};

}  // namespace spflow::conjectures
