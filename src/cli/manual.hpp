/// The man page and the shell completion, made from the commands' declarations.
#pragma once

#include "cli/command.hpp"

namespace spflow::cli {

[[nodiscard]] std::string man_page(const std::vector<Declared>& commands);
[[nodiscard]] std::string bash_completion(const std::vector<Declared>& commands);
[[nodiscard]] std::string zsh_completion(const std::vector<Declared>& commands);

}  // namespace spflow::cli
