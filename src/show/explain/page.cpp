#include "show/explain/page.hpp"

#include "core/model/printable.hpp"
#include "core/model/text.hpp"
#include "show/draw/scene.hpp"

namespace spflow::explaining {

std::string Page::symbol(std::string_view text, std::string_view math) const {
  return is_latex_ ? fmt::format("${}$", math) : std::string(text);
}

std::string Page::name(std::string_view users_text) const {
  return is_latex_ ? draw::tex_name(users_text) : printable(users_text);
}

std::string Page::number(const Rational& value) const {
  if (is_integer(value)) return symbol(to_string(value), to_string(value));
  return symbol(to_string(value),
                fmt::format("\\frac{{{}}}{{{}}}", numerator(value).str(), denominator(value).str()));
}

std::string Page::set(const std::vector<std::string>& members) const {
  if (members.empty()) return symbol("{}", "\\emptyset");
  return fmt::format("{0}{{{1}{0}}}", is_latex_ ? "\\" : "", fmt::join(members, ", "));
}

void Page::heading(const std::string& text) {
  body_ += is_latex_ ? "\\subsubsection*{" + text + "}\n" : (body_.empty() ? "" : "\n") + text + "\n";
}

void Page::line(const std::string& text, std::size_t depth) {
  constexpr std::size_t deepest = 20;
  depth = std::min(depth, deepest);
  body_ += is_latex_
               ? fmt::format("\\hangindent={}em\\noindent\\hspace*{{{}em}}{}\\par\n", depth + 1, depth, text)
               : std::string(2 * (depth + 1), ' ') + text + "\n";
}

void Page::table(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  if (is_latex_) {
    body_ +=
        fmt::format("\\smallskip\\noindent\\quad\\begin{{tabular}}{{{}}}\n", std::string(widths.size(), 'l'));
    for (const auto& row : rows)
      body_ += fmt::format("{} \\\\{}\n", fmt::join(row, " & "), &row == rows.data() ? "\\hline" : "");
    body_ += "\\end{tabular}\\par\\smallskip\n";
    return;
  }
  for (const auto& row : rows) {
    for (std::size_t i = 0; i + 1 < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size() + 2);
  }
  for (const auto& row : rows) {
    std::string cells;
    for (std::size_t i = 0; i < row.size(); ++i)
      cells += row[i] + std::string(std::max(widths[i], row[i].size()) - row[i].size(), ' ');
    line(cells, 1);
  }
}

std::string Page::finish() const {
  if (!is_latex_) return body_;
  return fmt::format(R"(% Compile this file, or \input it: it opens a document only if none is open.
\def\spflowbegin{{\documentclass{{article}}\begin{{document}}}}%
\def\spflowend{{\end{{document}}}}%
\expandafter\ifx\csname @nodocument\endcsname\relax\def\spflowbegin{{}}\def\spflowend{{}}\fi
\spflowbegin
{}\begingroup\raggedright\renewcommand{{\arraystretch}}{{1.25}}\setlength{{\parskip}}{{2pt}}
{}\endgroup
\spflowend
)",
                     draw::tex_definitions(), body_);
}

}  // namespace spflow::explaining
