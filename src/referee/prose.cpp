#include "referee/prose.hpp"

#include <sstream>

#include "draw/scene.hpp"
#include "model/printable.hpp"

namespace spflow::referee {
namespace {

/// Stands for a space in a formula until the lines are broken. No user's text has it once it is made
/// printable.
constexpr char unbreakable = '\x01';

/// Cut off, not rounded, and with at least three digits that are not leading zeros.
std::string first_decimals(const Rational& value) {
  const Rational part = abs(value) - round_down(abs(value));
  unsigned places = 4;
  while (places < 40 && part * pow(Integer(10), places) < 100) ++places;
  const Rational scaled = part * pow(Integer(10), places);
  return fmt::format("{}{}.{:0>{}}{}", value < 0 ? "-" : "", round_down(abs(value)),
                     to_string(round_down(scaled)), places, is_integer(scaled) ? "" : "...");
}

}  // namespace

std::string Prose::marked_up(std::string_view words) const {
  static constexpr auto in_formulas =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"_max", R"(_{{\max}})"},
                                                                    {"_min", R"(_{{\min}})"},
                                                                    {"<=", R"(\le )"},
                                                                    {">=", R"(\ge )"},
                                                                    {"*", R"(\cdot )"}});
  std::string marked;
  bool in_formula = false;
  bool in_file = false;
  while (!words.empty()) {
    const auto* const sign =
        std::ranges::find_if(in_formulas, [&](const auto& one) { return words.starts_with(one.first); });
    const bool is_sign = in_formula && sign != in_formulas.end();
    const std::string_view piece = words.substr(0, is_sign ? sign->first.size() : 1);
    words.remove_prefix(piece.size());
    if (is_sign) {
      marked += is_latex_ ? sign->second : piece;
    } else if (in_formula && piece == " ") {
      marked += unbreakable;
    } else if (piece == "`") {
      in_formula = !in_formula;
      marked += is_latex_ ? "$" : "";
    } else if (piece == "*") {
      in_file = !in_file;
      if (is_latex_) marked += in_file ? R"(\texttt{{)" : "}}";
    } else {
      marked += is_latex_ && in_file && piece == "_" ? R"(\char95 )" : piece;
    }
  }
  return marked;
}

void Prose::heading(std::string_view title) {
  end_paragraph();
  body_ += is_latex_ ? fmt::format("\\subsection*{{{}}}\n", title)
                     : fmt::format("{}\n{:-<{}}\n", title, "", title.size());
}

void Prose::end_paragraph() {
  constexpr std::size_t line_length = 100;
  std::istringstream words(std::exchange(paragraph_, {}));
  std::string line;
  for (std::string word; words >> word;) {
    if (!line.empty() && line.size() + word.size() >= line_length) body_ += std::exchange(line, {}) + "\n";
    line += (line.empty() ? "" : " ") + word;
  }
  if (!line.empty()) body_ += line + "\n\n";
}

std::string Prose::name(std::string_view users_text) const {
  return is_latex_ ? draw::tex_name(users_text) : spflow::printable(users_text);
}

std::string Prose::number(const Rational& value) const {
  constexpr std::size_t unbroken = 20;
  std::string digits = to_string(value);
  if (!is_latex_) return digits;
  std::string tex;
  for (std::size_t at = 0; at < digits.size(); at += unbroken)
    tex += (at == 0 ? "" : "\\allowbreak ") + digits.substr(at, unbroken);
  return "\\ensuremath{" + tex + "}";
}

std::string Prose::with_decimals(const Rational& value) const {
  return is_integer(value) ? number(value) : phrase("{} (`{}`)", number(value), first_decimals(value));
}

std::string Prose::roughly(const Rational& value) const {
  return is_integer(value) || to_string(value).size() <= 13 ? number(value)
                                                            : phrase("`{}`", first_decimals(value));
}

std::string Prose::finish() && {
  end_paragraph();
  std::ranges::replace(body_, unbreakable, ' ');
  return std::move(body_);
}

}  // namespace spflow::referee
