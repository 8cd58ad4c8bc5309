#include "io/sheet.hpp"

#include <algorithm>

namespace spflow::io {
namespace {

constexpr std::size_t max_title_rows = 100;

/// RFC 4180, with any line ending, and with spaces allowed around cells.
class RowScanner {
 public:
  RowScanner(const Source& source, Sheet& sheet) : source_(source), text_(source.text), sheet_(sheet) {}

  [[nodiscard]] bool done() const { return position_ >= text_.size(); }

  /// In the last row read, with the empty ones at its end.
  [[nodiscard]] std::size_t cells_in_row() const { return cells_in_row_; }

  /// While `lenient`, stray quotes are taken as text: a title may hold anything.
  std::vector<Field> next_row(bool lenient) {
    std::vector<Field> row;
    for (bool more = true; more; ++position_) {
      row.push_back(next_cell(lenient));
      more = !done() && text_[position_] == sheet_.delimiter;
    }
    cells_in_row_ = row.size();
    while (!row.empty() && row.back().text.empty()) row.pop_back();
    return row;
  }

 private:
  [[nodiscard]] std::size_t cell_end(std::size_t from) const {
    while (from < text_.size() && text_[from] != sheet_.delimiter && text_[from] != '\n' &&
           text_[from] != '\r')
      ++from;
    return from;
  }

  Field next_cell(bool lenient) {
    while (!done() && text_[position_] == ' ') ++position_;
    Field cell{{}, &source_, position_};
    if (!done() && text_[position_] == '"') {
      if (take_quoted(cell)) return cell;
      if (!lenient) cell.fail("the quotes around this cell are not closed, or text follows them");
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
  std::size_t position_ = 0;
  std::size_t cells_in_row_ = 0;
};

bool names_both_ends(const std::vector<Field>& row, const Vocabulary& vocabulary) {
  const auto has = [&](Role role) {
    return std::ranges::any_of(row, [&](const Field& cell) { return vocabulary.role_of(cell.text) == role; });
  };
  return has(Role::from) && has(Role::to);
}

void read_rows(RowScanner& scanner, Sheet& sheet, Notes& notes) {
  bool short_noted = false;
  bool hash_noted = false;
  while (!scanner.done()) {
    std::vector<Field> row = scanner.next_row(false);
    if (row.empty() || (row.size() == 1 && row[0].text.starts_with('#'))) continue;
    if (row.size() > sheet.header.size()) {
      row.back().fail("this row has {} cells, but the header has {}{}", row.size(), sheet.header.size(),
                      sheet.delimiter == ',' ? "; a decimal comma needs quotes here" : "");
    }
    if (scanner.cells_in_row() < sheet.header.size() && !std::exchange(short_noted, true)) {
      notes.push_back(row.back().place() +
                      ": this row is shorter than the header; its missing cells are read as empty");
    }
    if (row[0].text.starts_with('#') && !std::exchange(hash_noted, true)) {
      notes.push_back(row[0].place() +
                      ": this row starts with # but has several cells, so it is read as data");
    }
    sheet.rows.push_back(std::move(row));
  }
  if (sheet.rows.empty()) sheet.header.front().fail("the table has no rows below this header");
}

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

/// Whether `mark` separates thousands, as in 12,345,678.
bool is_grouped(std::string_view text, char mark) {
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  const std::size_t first = text.find(mark);
  if (first == 0 || first > 3 || text.starts_with('0') || (text.size() - first) % 4 != 0) return false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if ((text.size() - i) % 4 == 0 ? text[i] != mark : !is_digit(text[i])) return false;
  }
  return true;
}

char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

/// The decimal mark that the cell proves, or 0.
char proven_mark(std::string_view text) {
  const std::size_t last = text.find_last_of(".,");
  if (last == std::string_view::npos) return 0;
  if (!is_grouped(text, text[last])) return text[last];
  return text.find(text[last]) == last ? '\0' : other_mark(text[last]);
}

/// Without thousands separators and with a decimal point; none if the text does not fit `mark`.
std::optional<std::string> plain_number(std::string_view text, char mark) {
  const std::string_view whole = text.substr(0, text.find(mark));
  const std::string_view decimals = text.substr(whole.size());
  const char separator = other_mark(mark);
  if (decimals.find(separator) != std::string_view::npos) return std::nullopt;
  if (whole.find(separator) != std::string_view::npos && !is_grouped(whole, separator)) return std::nullopt;
  std::string plain(whole);
  std::erase(plain, separator);
  if (!decimals.empty()) plain.append(".").append(decimals.substr(1));
  return plain;
}

bool looks_like_date(std::string_view text) {
  const std::string word = lowercase(text);
  const auto holds = [&](std::string_view month) { return word.find(month) != std::string::npos; };
  const std::array months{"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"};
  return std::ranges::any_of(word, is_digit) &&
         (std::ranges::any_of(months, holds) || std::ranges::count(word, '/') == 2 ||
          (std::ranges::count(word, '-') == 2 && is_digit(word.front())));
}

}  // namespace

Sheet read_sheet(const Source& source, const Vocabulary& vocabulary, Notes& notes) {
  for (const char delimiter : {',', ';', '\t', '|'}) {
    Sheet sheet;
    sheet.delimiter = delimiter;
    RowScanner scanner(source, sheet);
    bool found = false;
    for (std::size_t titles = 0; !found && !scanner.done() && titles < max_title_rows;
         titles += sheet.header.empty() ? 0U : 1U) {
      sheet.header = scanner.next_row(true);
      found = names_both_ends(sheet.header, vocabulary);
    }
    if (!found) continue;
    read_rows(scanner, sheet, notes);
    return sheet;
  }
  raise(
      "{}: this is not JSON, not DIMACS, and not a table: no header row has the columns \"from\" and \"to\" "
      "(or tail and head, "
      "source and target or sink), separated by commas, semicolons or tabs",
      source.name);
}

void normalize_numbers(Sheet& sheet, const std::vector<Field*>& cells, DecimalMark mark) {
  char decimal = mark == DecimalMark::comma ? ',' : '.';
  const auto proof =
      std::ranges::find_if(cells, [](const Field* cell) { return proven_mark(cell->text) != 0; });
  if (mark == DecimalMark::detect && proof != cells.end()) decimal = proven_mark((*proof)->text);
  const bool settled = mark != DecimalMark::detect || proof != cells.end();
  for (Field* cell : cells) {
    if (looks_like_date(cell->text))
      cell->fail("{} is a date; a spreadsheet does that to a fraction unless the cell is formatted as text",
                 quote(cell->text));
    if (cell->text.starts_with("\u2212"))
      cell->text = sheet.unquoted.emplace_back("-").append(cell->text.substr(3));
    const std::size_t position = cell->text.find_first_of(".,");
    if (position == std::string_view::npos) continue;
    if (!settled) {
      // Spreadsheets use semicolons where the comma is the decimal mark, and commas where the point is.
      decimal = sheet.delimiter == ';' ? ',' : '.';
      if (cell->text[position] != decimal) {
        cell->fail(
            "{} is ambiguous: the mark may be decimal or separate thousands; give --decimal point or "
            "--decimal comma",
            quote(cell->text));
      }
    }
    std::optional<std::string> plain = plain_number(cell->text, decimal);
    if (!plain)
      cell->fail("{} is not a number with '{}' as its decimal mark, which the table uses", quote(cell->text),
                 decimal);
    cell->text = sheet.unquoted.emplace_back(std::move(*plain));
  }
}

}  // namespace spflow::io
