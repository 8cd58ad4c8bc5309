#include "core/formats/stray_bytes.hpp"

#include <charconv>

#include "core/formats/encoding.hpp"

namespace spflow::formats {
namespace {

constexpr std::string_view escaped_mark = "\\u0000";
constexpr std::string_view low_surrogate = "\\udc";

/// The byte from 0x80 on that the text begins with, in two digits. 0 if there is none.
unsigned stray_byte(std::string_view digits) {
  unsigned byte = 0;
  digits = digits.substr(0, 2);
  std::from_chars(digits.data(), digits.data() + digits.size(), byte, 16);
  return byte >= 0x80 ? byte : 0;
}

std::string with_escapes_replaced(std::string_view json, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = 0; (at = json.find('\\')) != std::string_view::npos;) {
    result += json.substr(0, at);
    json.remove_prefix(at);
    const bool matches = json.starts_with(from) && stray_byte(json.substr(from.size())) != 0;
    // A whole pair of surrogates is an ordinary character.
    const bool is_pair = json.size() >= 12 && (json.starts_with("\\ud") || json.starts_with("\\uD")) &&
                         std::string_view("89abAB").find(json[3]) != std::string_view::npos;
    const std::size_t length = matches ? from.size() : std::min<std::size_t>(is_pair ? 12 : 2, json.size());
    result += matches ? to : json.substr(0, length);
    json.remove_prefix(length);
  }
  return result += json;
}

}  // namespace

void mark_stray_bytes(std::string& text) {
  for (std::size_t at = 0; (at += valid_utf8_length(std::string_view(text).substr(at))) < text.size();)
    text.replace(at, 1, '\0' + fmt::format("{:02x}", static_cast<unsigned char>(text[at])));
}

std::size_t restore_stray_bytes(std::span<char> text) {
  std::size_t length = 0;
  for (std::string_view rest(text.data(), text.size()); !rest.empty();) {
    const unsigned byte = rest.front() == '\0' ? stray_byte(rest.substr(1)) : 0;
    text[length++] = byte == 0 ? rest.front() : static_cast<char>(byte);
    rest.remove_prefix(byte == 0 ? 1 : 3);
  }
  return length;
}

std::string marks_to_surrogates(std::string_view json) {
  return with_escapes_replaced(json, escaped_mark, low_surrogate);
}

std::string surrogates_to_marks(std::string_view json) {
  return with_escapes_replaced(json, low_surrogate, escaped_mark);
}

}  // namespace spflow::formats
