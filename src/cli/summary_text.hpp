#pragma once

#include "campaign/summary.hpp"
#include "cli/arguments.hpp"

namespace spflow::cli {

[[nodiscard]] std::string to_text(const campaign::Summary& summary);

/// A counterexample outweighs an error, and an error an open question.
[[nodiscard]] Exit exit_code(const campaign::Summary& summary);

}  // namespace spflow::cli
