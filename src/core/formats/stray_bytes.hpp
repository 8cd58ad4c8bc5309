/// A file's name or a command may hold bytes that are not UTF-8, and JSON has no way to say so. A saved
/// result writes the byte XX as the escape of U+DCXX, which Python turns back into that byte in a name (PEP
/// 383). Our JSON library takes no such escape, so it gets a mark in its place: a zero, which no name has,
/// and then XX.
#pragma once

#include <span>
#include <string>

namespace spflow::formats {

/// In a value.
void mark_stray_bytes(std::string& text);
/// Returns the new length.
[[nodiscard]] std::size_t restore_stray_bytes(std::span<char> text);

/// In the text of a JSON file.
[[nodiscard]] std::string marks_to_surrogates(std::string_view json);
[[nodiscard]] std::string surrogates_to_marks(std::string_view json);

}  // namespace spflow::formats
