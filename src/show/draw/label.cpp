#include "show/draw/label.hpp"

#include <algorithm>
#include <array>

#include "core/formats/encoding.hpp"
#include "core/model/printable.hpp"
#include "core/model/text.hpp"

namespace spflow::draw {
namespace {

bool is_ascii_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}
bool is_ascii_digit(char letter) { return letter >= '0' && letter <= '9'; }

double letters_in(std::string_view text) {
  // Characters of three and four bytes are mostly of double width.
  double letters = 0;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if ((byte & 0xC0U) != 0x80U) letters += byte >= 0xE3 ? 2 : 1;
    if (letter == ' ' || letter == ':' || letter == '.' || letter == '[' || letter == ']') letters -= 0.4;
    if (letter == 'm' || letter == 'w' || letter == '+' || letter == '~' || (letter >= 'A' && letter <= 'Z'))
      letters += 0.5;
  }
  return letters;
}

}  // namespace

Run number(const Rational& value) {
  std::string exact = to_string(value);
  return {Run::Kind::number,
          exact.size() <= 13 ? std::move(exact) : "~" + boost::multiprecision::mpf_float_50(value).str(6)};
}

std::optional<MathName> as_math(std::string_view name) {
  if (name.empty() || !is_ascii_letter(name.front())) return std::nullopt;
  const std::size_t end = name.find_last_not_of('\'') + 1;
  std::string_view index = name.substr(1, end - 1);
  const bool marked = index.size() > 1 && index.starts_with('_');
  if (marked) index.remove_prefix(1);
  if (marked && index.size() > 2 && index.starts_with('{') && index.ends_with('}'))
    index = index.substr(1, index.size() - 2);
  const auto fits = [&](char letter) {
    return is_ascii_digit(letter) ||
           (marked && index.size() <= 3 && (is_ascii_letter(letter) || letter == ','));
  };
  if (!std::ranges::all_of(index, fits)) return std::nullopt;
  return MathName{name.front(), std::string(index), std::string(name.substr(end))};
}

std::string plain_text(const Label& label) {
  std::string text;
  for (const Run& run : label) text += (run.kind == Run::Kind::omega ? "\u03C9" : "") + run.text;
  return text;
}

double text_width(const Label& label) {
  constexpr double letter_width = 6.9;
  double letters = 0;
  for (const Run& run : label) {
    const std::optional<MathName> math = run.kind == Run::Kind::name ? as_math(run.text) : std::nullopt;
    letters += math ? 1.1 + (0.85 * letters_in(math->index + math->primes))
                    : letters_in(run.text) + (run.kind == Run::Kind::omega ? 1 : 0);
  }
  return letters * letter_width;
}

std::string_view colour_code(std::size_t commodity) {
  static constexpr std::array codes{"0072B2", "E69F00", "009E73", "CC79A7", "56B4E9", "D55E00",
                                    "7B52AB", "8A7D00", "B0003A", "4D4D4D", "00878F", "8C510A"};
  return codes.at(commodity % codes.size());
}

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::size_t valid = formats::valid_utf8_length(text);
    for (const char letter : text.substr(0, valid)) {
      if (static_cast<unsigned char>(letter) < 0x20) {
        shown += {'\xE2', '\x90', static_cast<char>(0x80 + letter)};
      } else {
        shown += letter;
      }
      // XML has no way to write these two.
      if (shown.ends_with("\xEF\xBF\xBE") || shown.ends_with("\xEF\xBF\xBF")) shown.back() = '\xBD';
    }
    if (valid < text.size()) shown += "\uFFFD";
    text.remove_prefix(std::min(valid + 1, text.size()));
  }
  return shown;
}

std::string escape_xml(std::string_view text) {
  return replaced(printable(text),
                  {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}, {"'", "&#39;"}});
}

}  // namespace spflow::draw
