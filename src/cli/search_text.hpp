#pragma once

#include "cli/command.hpp"
#include "spflow/campaign/search.hpp"

namespace spflow::cli {

/// The best value for each number of commodities.
[[nodiscard]] std::string best_table(const SearchResult& result, bool with_files);
[[nodiscard]] std::string to_text(const SearchResult& result);
/// A conjecture that did not fall is undecided.
[[nodiscard]] Exit exit_code(const SearchResult& result);

}  // namespace spflow::cli
