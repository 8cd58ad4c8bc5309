#pragma once

#include "cli/command.hpp"
#include "spflow/campaign/summary.hpp"

namespace spflow::cli {

struct SummaryStyle {
  bool counters = false;
  /// The words that read a file which was tested, for a command that goes further with it.
  std::string file_words{};
};

void declare_counters(Options& options, bool& counters);

[[nodiscard]] std::string ending_text(const std::string& claim, const Ending& ending);
[[nodiscard]] std::string to_text(const Summary& summary, const SummaryStyle& style);

/// A counterexample outweighs an error, and an error an open question.
[[nodiscard]] Exit exit_code(const Summary& summary);

}  // namespace spflow::cli
