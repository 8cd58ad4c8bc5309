/// Runs a plan. Workers test stretches of cases, and their results are taken in order, so the summary is the
/// same for any number of jobs and a checkpoint is just a summary of the cases done so far.
#pragma once

#include <filesystem>

#include "campaign/summary.hpp"

namespace spflow::campaign {

struct RunOptions {
  std::size_t jobs = 1;
  std::optional<double> seconds{};
  std::filesystem::path out = "counterexamples/found";
  /// Resumed from if it exists, and rewritten about once a second.
  std::string checkpoint{};
  /// A line on the state of the run, which replaces the one before.
  std::function<void(const std::string&)> progress = [](const std::string&) {};
  std::function<void(const std::string&)> note = [](const std::string&) {};
};

/// Each failure is shrunk and saved as soon as it is known to be its claim's first.
[[nodiscard]] Summary run(const Plan& plan, const RunOptions& options);

}  // namespace spflow::campaign
