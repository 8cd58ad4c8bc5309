/// The page that `spflow report` writes; docs/figures.md describes it. This is part of the target
/// spflow::explain.
#pragma once

#include "spflow/campaign/counterexample.hpp"

namespace spflow {

struct ReportOptions {
  std::string title = "instance";
  /// Shown and judged in place of a new one.
  std::optional<AnyCertificate> certificate{};
  /// For a saved counterexample. It is tested again, unless that needs the user's own code.
  std::optional<Finding> finding{};
  /// By default the finding's, or else wrap.
  std::optional<Engine> engine{};
  /// For the finding, and for constants. The seconds are for both together.
  WorkLimits limits{};
  /// Called before constants are computed or checked, with the limits for that.
  std::function<void(WorkLimits&)> before_constants{};
};

struct ReportPage {
  std::string html{};
  /// What the checker said against the certificate; empty if it rejected none.
  std::string rejection{};
  /// The limit that left a part of the page undecided; empty if none did.
  std::string limit{};
  /// Whether the options of these names had anything to act on.
  bool used_engine = false, used_limits = false;
};

/// It solves an instance without flow first. Throws InputError if there is nothing to show.
[[nodiscard]] ReportPage html_report(Instance instance, ReportOptions options = {});

}  // namespace spflow
