#include "cli/limit_options.hpp"

namespace spflow::cli {

void LimitOptions::declare(Options& options) {
  declare_all_but_time(options);
  time.declare(options, "Stop, undecided, after this long");
}

void LimitOptions::declare_all_but_time(Options& options) {
  const WorkLimits usual;
  options
      .count("--max-routings", max_routings, 1, unlimited,
             "Stop, undecided, past this many routings (default: no limit)")
      .count("--max-memory", max_mebibytes, 1, unlimited >> 20U,
             fmt::format("MiB for the tables of a search over routings, or a linear program (default: {})",
                         usual.max_bytes >> 20U))
      .count(
          "--max-steps", max_steps, 1, unlimited,
          fmt::format("Stop, undecided, past this many steps of such work (default: {})", usual.max_steps));
}

void LimitOptions::note_unused() const {
  for (const auto& [name, given] : {std::pair("--max-routings", max_routings.has_value()),
                                    std::pair("--max-memory", max_mebibytes.has_value()),
                                    std::pair("--max-steps", max_steps.has_value())}) {
    if (given) note_idle(name, "where routings are searched");
  }
}

WorkLimits LimitOptions::limits() const {
  WorkLimits chosen{.max_routings = max_routings.value_or(no_limit), .seconds = time.seconds_left()};
  if (max_mebibytes) chosen.max_bytes = *max_mebibytes << 20U;
  if (max_steps) chosen.max_steps = *max_steps;
  return chosen;
}

WorkLimits LimitOptions::watched_by(Progress& progress) const {
  Watcher watcher = progress.watcher();
  WorkLimits chosen = limits();
  chosen.cancelled = std::move(watcher.cancelled);
  chosen.progress = std::move(watcher.progress);
  return chosen;
}

}  // namespace spflow::cli
