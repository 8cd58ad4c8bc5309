/// The options that say which claims to test.
#pragma once

#include "cli/limit_options.hpp"
#include "spflow/claims/claims.hpp"

namespace spflow::cli {

class ConjectureOptions {
 public:
  void declare(Options& options);
  void fill(ClaimSettings& settings) const;

 private:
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
