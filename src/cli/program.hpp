/// From the words of the command line to an exit code. Only this file knows CLI11.
#pragma once

#include "cli/command.hpp"

namespace spflow::cli {

inline constexpr std::string_view program_job =
    "An exact verifier for \"Integer and Unsplittable Multiflows in Series-Parallel Digraphs\" "
    "(arXiv:2412.05182)";
inline constexpr std::string_view exit_codes =
    "0 holds or done, 1 a mathematical no, 2 bad input or usage, 3 undecided.";

/// Throws what the command throws, and InputError for wrong usage.
[[nodiscard]] Exit run_program(const std::vector<std::string>& words);

/// Such as "spflow check [OPTIONS] INSTANCE [CERTIFICATE]".
[[nodiscard]] std::string synopsis(const Declared& declared);

/// Of the named command, or of the program if the name is empty.
[[nodiscard]] std::string help_text(const std::string& command);

}  // namespace spflow::cli
