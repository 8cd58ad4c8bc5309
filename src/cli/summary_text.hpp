#pragma once

#include "cli/command.hpp"
#include "spflow/campaign/summary.hpp"

namespace spflow::cli {

[[nodiscard]] std::string ending_text(const std::string& claim, const Ending& ending);
[[nodiscard]] std::string to_text(const Summary& summary);

/// A counterexample outweighs an error, and an error an open question.
[[nodiscard]] Exit exit_code(const Summary& summary);

}  // namespace spflow::cli
