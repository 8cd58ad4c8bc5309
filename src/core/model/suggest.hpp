/// Help with misspelt names.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace spflow {

/// Insertions, deletions, changes and swaps of neighbours.
[[nodiscard]] std::size_t edit_distance(std::string_view a, std::string_view b);

/// "; did you mean 'verify'?" if one of the known names is close to the word, and `otherwise` if none is.
[[nodiscard]] std::string did_you_mean(std::string_view word, const std::vector<std::string>& known,
                                       std::string_view otherwise = {});

}  // namespace spflow
