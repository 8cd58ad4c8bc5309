#include "core/model/printable.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace spflow {
namespace {

/// The bytes of the control character that `text` starts with, or 0.
std::size_t control_length(std::string_view text) {
  const auto byte = [&](std::size_t i) { return i < text.size() ? static_cast<unsigned char>(text[i]) : 0U; };
  if (byte(0) < 0x20 || byte(0) == 0x7F) return 1;
  if (byte(0) == 0xC2 && byte(1) >= 0x80 && byte(1) < 0xA0) return 2;
  // U+2028 to U+202E and U+2066 to U+2069.
  const bool separates_or_reorders = (byte(1) == 0x80 && byte(2) >= 0xA8 && byte(2) <= 0xAE) ||
                                     (byte(1) == 0x81 && byte(2) >= 0xA6 && byte(2) <= 0xA9);
  return byte(0) == 0xE2 && separates_or_reorders ? 3 : 0;
}

std::string escape_controls(std::string_view text, bool keep_lines) {
  std::string shown;
  while (!text.empty()) {
    const std::size_t length = keep_lines && text.front() == '\n' ? 0 : control_length(text);
    if (length == 0) shown += text.front();
    for (const char letter : text.substr(0, length))
      shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(letter));
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return shown;
}

}  // namespace

std::string printable(std::string_view text) { return escape_controls(text, false); }

std::string printable_lines(std::string_view text) { return escape_controls(text, true); }

std::string replaced(std::string_view text,
                     std::initializer_list<std::pair<std::string_view, std::string_view>> by) {
  std::string result;
  while (!text.empty()) {
    const auto* found =
        std::ranges::find_if(by, [&](const auto& pair) { return text.starts_with(pair.first); });
    result += found == by.end() ? text.substr(0, 1) : found->second;
    text.remove_prefix(found == by.end() ? 1 : found->first.size());
  }
  return result;
}

std::string single_quoted(std::string_view word) {
  const auto is_safe = [](unsigned char letter) {
    return std::isalnum(letter) != 0 ||
           std::string_view("_-+./,:=").find(static_cast<char>(letter)) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_safe)) return std::string(word);
  return "'" + replaced(word, {{"'", R"('\'')"}}) + "'";
}

std::string shell_word(std::string_view word) {
  if (printable(word) == word) return single_quoted(word);
  return "$'" + printable(replaced(word, {{"'", "\\'"}, {"\\", "\\\\"}})) + "'";
}

}  // namespace spflow
