/// The note for a referee, written once and set both as plain text and as LaTeX.
#pragma once

#include <string>
#include <vector>

#include "core/model/text.hpp"

namespace spflow::referee {

/// Our own sentences have formulas between backticks, and file names between asterisks. The user's text
/// enters only as an argument, through `name`.
class Prose {
 public:
  enum class Markup : std::uint8_t { text, latex };
  explicit Prose(Markup markup) : is_latex_(markup == Markup::latex) {}

  void heading(std::string_view title);
  /// Adds sentences to the current paragraph.
  template <class... Args>
  void say(std::string_view sentences, const Args&... args) {
    paragraph_ += (paragraph_.empty() ? "" : " ") + phrase(sentences, args...);
  }
  template <class... Args>
  [[nodiscard]] std::string phrase(std::string_view words, const Args&... args) const {
    return fmt::format(fmt::runtime(marked_up(words)), args...);
  }
  void end_paragraph();
  /// The first row is the head. Cells are results of `phrase`, `name` or `number`. It must fit a page in
  /// height; if it is too wide, each row becomes a paragraph.
  void table(const std::vector<std::vector<std::string>>& rows);

  [[nodiscard]] std::string name(std::string_view users_text) const;
  /// Exact. It may stand within a formula or outside one.
  [[nodiscard]] std::string number(const Rational& value) const;
  /// The same, and then its first decimals unless it is whole.
  [[nodiscard]] std::string with_decimals(const Rational& value) const;
  /// Exact if that is short, and otherwise as in "11.00352...".
  [[nodiscard]] std::string roughly(const Rational& value) const;

  [[nodiscard]] std::string finish() &&;

 private:
  [[nodiscard]] std::string marked_up(std::string_view words) const;

  bool is_latex_;
  std::string paragraph_, body_;
};

}  // namespace spflow::referee
