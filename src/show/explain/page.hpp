/// Lines and tables, set as plain text or as LaTeX.
#pragma once

#include <string>
#include <vector>

#include "spflow/model/rational.hpp"

namespace spflow::explaining {

enum class Markup : std::uint8_t { text, latex };

class Page {
 public:
  explicit Page(Markup markup) : is_latex_(markup == Markup::latex) {}

  /// These return text that is ready for the page.
  [[nodiscard]] std::string symbol(std::string_view text, std::string_view math) const;
  [[nodiscard]] std::string name(std::string_view users_text) const;
  [[nodiscard]] std::string number(const Rational& value) const;
  [[nodiscard]] std::string set(const std::vector<std::string>& members) const;

  void heading(const std::string& text);
  void line(const std::string& text, std::size_t depth = 0);
  /// The first row has the columns' names.
  void table(const std::vector<std::vector<std::string>>& rows);

  /// The LaTeX compiles alone, and also by \input within a document.
  [[nodiscard]] std::string finish() const;

 private:
  bool is_latex_;
  std::string body_;
};

}  // namespace spflow::explaining
