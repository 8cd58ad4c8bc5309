#pragma once

#include "core/formats/field.hpp"

namespace spflow::formats {

/// Turns the text into UTF-8 without a byte-order mark. A mark, or the zero bytes of UTF-16, decide first;
/// then `encoding`, if given; then UTF-8 if the text is valid; and Windows-1252, with a note, is the last
/// resort.
void decode(Source& source, const std::string& encoding, Notes& notes);

/// The length of the longest prefix that is valid UTF-8.
[[nodiscard]] std::size_t valid_utf8_length(std::string_view text);

}  // namespace spflow::formats
