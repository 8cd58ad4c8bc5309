/// The options that say which claims to test.
#pragma once

#include "cli/limit_options.hpp"
#include "conjectures/expression.hpp"
#include "spflow/claims/claims.hpp"

namespace spflow::cli {

class ConjectureOptions {
 public:
  void declare(Options& options);
  [[nodiscard]] bool is_given() const { return conjecture_.has_value(); }
  void fill(ClaimSettings& settings) const;
  /// --engine and the limits matter where the conjecture, the condition or `maximize` names a value that
  /// needs them, and within the given scopes.
  void declare_scopes(Options& options, const Scope& engine, const Scope& limits,
                      const Text* maximize = nullptr) const;

 private:
  [[nodiscard]] std::vector<conjectures::Quantity> named_values(const Text* maximize) const;

  Text conjecture_, where_;
  LimitOptions limits_;
};

class ClaimOptions {
 public:
  void declare(Options& options);
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  [[nodiscard]] ClaimSettings settings() const;

 private:
  std::vector<std::string> names_;
  std::optional<std::vector<Engine>> engines_;
  std::optional<Rational> bound_;
  Text command_, solver_;
  bool integer_ = false;
  std::optional<double> timeout_;
  ConjectureOptions conjecture_;
};

void declare_timeout(Options& options, std::optional<double>& timeout);

}  // namespace spflow::cli
