#include "show/referee/prose.hpp"

#include <numeric>
#include <sstream>

#include "core/model/printable.hpp"
#include "show/draw/scene.hpp"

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

/// About how many characters it takes on the page.
std::size_t printed_length(std::string_view cell, bool is_latex) {
  std::size_t length = 0;
  bool in_command = false;
  for (const char letter : cell) {
    const auto byte = static_cast<unsigned char>(letter);
    in_command = is_latex && (letter == '\\' || (in_command && std::isalpha(byte) != 0));
    const bool is_markup = is_latex && std::string_view("${}_").find(letter) != std::string_view::npos;
    if (!in_command && !is_markup && (byte & 0xC0U) != 0x80U)
      length += is_latex && std::isupper(byte) != 0 ? 2U : 1U;
  }
  return length;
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
    } else if (const std::size_t digits = words.find_first_not_of("0123456789");
               is_latex_ && in_formula && piece == "_" && digits > 1) {
      marked += fmt::format("_{{{{{}}}}}", words.substr(0, digits));
      words.remove_prefix(std::min(digits, words.size()));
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

void Prose::table(const std::vector<std::vector<std::string>>& rows) {
  constexpr std::size_t widest = 90;
  end_paragraph();
  const std::vector<std::string>& head = rows.front();
  std::vector<std::size_t> widths(head.size());
  for (const std::vector<std::string>& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], printed_length(row[i], is_latex_) + 2);
  }
  if (std::accumulate(widths.begin(), widths.end(), std::size_t{0}) > widest) {
    for (const std::vector<std::string>& row : std::span(rows).subspan(1)) {
      for (std::size_t i = 0; i < row.size(); ++i)
        say("{}: {}{}", head[i], row[i], i + 1 < row.size() ? ";" : ".");
      end_paragraph();
    }
    return;
  }
  if (is_latex_)
    body_ +=
        fmt::format("\\begin{{center}}\\small\\begin{{tabular}}{{l{:r<{}}}}\n\\hline\n", "", head.size() - 1);
  for (const std::vector<std::string>& row : rows) {
    if (is_latex_) {
      body_ += fmt::format("{} \\\\\n{}", fmt::join(row, " & "),
                           &row == &head || &row == &rows.back() ? "\\hline\n" : "");
      continue;
    }
    for (std::size_t i = 0; i < row.size(); ++i)
      body_ += std::string(widths[i] - printed_length(row[i], false), ' ') + row[i];
    body_ += '\n';
  }
  body_ += is_latex_ ? "\\end{tabular}\\end{center}\n\n" : "\n";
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
