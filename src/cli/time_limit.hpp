/// --time counts from the start of the program. Work that watches the clock ends in order. Before that, as
/// while files are read, there is nothing to keep, and an alarm ends the program.
#pragma once

#include "cli/options.hpp"
#include "study/jobs/run.hpp"

namespace spflow::cli {

class TimeLimit {
 public:
  void declare(Options& options, std::string help);

  [[nodiscard]] bool is_given() const { return seconds_.has_value(); }
  [[nodiscard]] std::optional<double> seconds_left() const;

 private:
  std::optional<double> seconds_;
  jobs::Stopwatch clock_;
};

}  // namespace spflow::cli
