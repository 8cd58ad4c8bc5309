/// The options that say which claims to test.
#pragma once

#include "cli/limit_options.hpp"
#include "cli/question_options.hpp"
#include "spflow/claims/claims.hpp"

namespace spflow::cli {

inline constexpr std::string_view conjecture_help = "Your claim in one line, such as 'best_deviation <= 3/4'";

/// --engine and the limits matter where the texts or `maximize` name a value that needs them, and within the
/// given scopes. `programs` is where linear programs are solved, which have steps and memory but no routings.
void declare_value_scopes(Options& options, const ClaimTexts& texts, const Scope& engine, const Scope& limits,
                          const Scope& programs, const Text* maximize = nullptr);

class ClaimOptions {
 public:
  /// The texts are declared elsewhere, and are no part of the settings.
  void declare(Options& options, const ClaimTexts& texts);
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  [[nodiscard]] ClaimSettings settings() const;

 private:
  std::vector<std::string> names_;
  std::optional<std::vector<Engine>> engines_;
  std::optional<Rational> bound_;
  Text command_, solver_;
  bool integer_ = false;
  std::optional<double> timeout_;
  LimitOptions limits_;
};

void declare_timeout(Options& options, std::optional<double>& timeout);

}  // namespace spflow::cli
