/// --max-routings, --time, --max-memory and --max-steps, for every command that computes or checks constants.
#pragma once

#include "cli/console.hpp"
#include "cli/time_limit.hpp"
#include "spflow/model/limits.hpp"

namespace spflow::cli {

struct LimitOptions {
  Count max_routings, max_mebibytes, max_steps;
  TimeLimit time;

  void declare(Options& options);
  /// For a command whose own --time covers a whole run.
  void declare_all_but_time(Options& options);

  /// For an input that turns out to need no search over routings.
  void note_unused() const;

  [[nodiscard]] WorkLimits limits() const;
  /// The same with progress on standard error. From now on Ctrl-C ends the work in a LimitError. The result
  /// must not outlive `progress`.
  [[nodiscard]] WorkLimits watched_by(Progress& progress) const;
};

}  // namespace spflow::cli
