/// The cells of a table, row by row: RFC 4180, with any line ending, and with spaces allowed around cells.
#pragma once

#include "core/formats/sheet.hpp"

namespace spflow::formats {

class RowScanner {
 public:
  /// With `dicts`, a cell that starts with { goes on to the last } of its line.
  RowScanner(const Source& source, Sheet& sheet, bool dicts = false)
      : source_(source), text_(source.text), sheet_(sheet), dicts_(dicts) {}

  [[nodiscard]] bool done() const { return position_ >= text_.size(); }

  /// In the last row read, with the empty ones at its end.
  [[nodiscard]] std::size_t cells_in_row() const { return cells_in_row_; }

  /// Skips the next line if it starts with one of the marks, and gives it.
  Field skip_comment(std::string_view marks = "#") {
    const std::size_t start = text_.find_first_not_of(" \t", position_);
    if (start == std::string_view::npos || marks.find(text_[start]) == std::string_view::npos) return {};
    position_ = std::min(text_.find_first_of("\r\n", start), text_.size());
    return {text_.substr(start, position_ - start), &source_, start};
  }

  /// While `lenient`, stray quotes are taken as text: a title may hold anything.
  std::vector<Field> next_row(bool lenient) {
    std::vector<Field> row;
    for (bool more = true; more; ++position_) {
      row.push_back(next_cell(lenient));
      more = !done() && is_delimiter(text_[position_]);
    }
    // Spaces at the end of a line start no cell.
    if (sheet_.delimiter == ' ' && text_.substr(row.back().offset, 1) != "\"" && row.back().text.empty())
      row.pop_back();
    cells_in_row_ = row.size();
    while (!row.empty() && row.back().text.empty()) row.pop_back();
    return row;
  }

 private:
  [[nodiscard]] bool is_delimiter(char letter) const {
    return letter == sheet_.delimiter || (sheet_.delimiter == ' ' && letter == '\t');
  }

  [[nodiscard]] std::size_t cell_end(std::size_t from) const {
    while (from < text_.size() && !is_delimiter(text_[from]) && text_[from] != '\n' && text_[from] != '\r')
      ++from;
    return from;
  }

  Field next_cell(bool lenient) {
    while (!done() && (text_[position_] == ' ' || (sheet_.delimiter == ' ' && text_[position_] == '\t')))
      ++position_;
    Field cell{{}, &source_, position_};
    if (!done() && text_[position_] == '"') {
      if (take_quoted(cell)) return cell;
      if (!lenient) cell.fail("the quotes around this cell are not closed, or text follows them");
    }
    if (dicts_ && !done() && text_[position_] == '{') {
      const std::string_view line =
          text_.substr(position_, text_.find_first_of("\r\n", position_) - position_);
      position_ += std::min(line.rfind('}'), line.size());
    }
    position_ = cell_end(position_);
    cell.text = trim(text_.substr(cell.offset, position_ - cell.offset));
    return cell;
  }

  bool take_quoted(Field& cell) {
    std::string content;
    for (std::size_t at = position_ + 1; at < text_.size(); ++at) {
      const bool at_quote = text_[at] == '"';
      if (at_quote) ++at;
      if (!at_quote || text_.substr(at).starts_with('"')) {
        content += text_[at];
        continue;
      }
      const std::size_t end = cell_end(at);
      if (!trim(text_.substr(at, end - at)).empty()) return false;
      cell.text = trim(sheet_.unquoted.emplace_back(std::move(content)));
      position_ = end;
      return true;
    }
    return false;
  }

  const Source& source_;
  std::string_view text_;
  Sheet& sheet_;
  bool dicts_;
  std::size_t position_ = 0;
  std::size_t cells_in_row_ = 0;
};

}  // namespace spflow::formats
