/// Users' text on its way to a terminal or into a command line.
#pragma once

#include <string>
#include <string_view>

namespace spflow {

/// Control characters, line breaks and marks that reorder text become escapes such as \x1b.
[[nodiscard]] std::string printable(std::string_view text);
/// The same, but line breaks stay.
[[nodiscard]] std::string printable_lines(std::string_view text);

/// In one pass, so nothing is replaced twice.
[[nodiscard]] std::string replaced(std::string_view text,
                                   std::initializer_list<std::pair<std::string_view, std::string_view>> by);

/// The word in single quotes, unless a shell leaves it alone without.
[[nodiscard]] std::string single_quoted(std::string_view word);
/// The same, or as $'…' if the word is not printable as it is.
[[nodiscard]] std::string shell_word(std::string_view word);

}  // namespace spflow
