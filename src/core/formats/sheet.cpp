#include "core/formats/sheet.hpp"

#include <algorithm>

#include "core/formats/bare_sheet.hpp"
#include "core/formats/foreign_formats.hpp"
#include "core/formats/row_scanner.hpp"

namespace spflow::formats {
namespace {

constexpr std::size_t max_title_rows = 100;

bool names_both_ends(const std::vector<Field>& row, const Vocabulary& vocabulary) {
  const auto has = [&](Role role) {
    return std::ranges::any_of(row, [&](const Field& cell) { return vocabulary.role_of(cell.text) == role; });
  };
  return has(Role::from) && has(Role::to);
}

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

/// Spaces also part the words of a title such as "Flows from A to B", and the cells of a row such as "u v 3".
bool is_spaced_header(const std::vector<Field>& row, const Vocabulary& vocabulary) {
  std::size_t known = 0;
  bool ends_adjacent = false;
  std::optional<Role> previous;
  for (const Field& cell : row) {
    if (cell.text.empty() || is_digit(cell.text.front()) ||
        cell.text.find_first_of(",;|") != std::string_view::npos)
      return false;
    const std::optional<Role> role = vocabulary.role_of(cell.text);
    known += role ? 1U : 0U;
    ends_adjacent = ends_adjacent || (previous == Role::from && role == Role::to);
    previous = role;
  }
  return ends_adjacent || 2 * known > row.size();
}

/// Among spaces an empty cell leaves no trace, so only a full row shows which cell is in which column.
void require_full_row(const std::vector<Field>& row, std::size_t cells, const Sheet& sheet) {
  if (cells == sheet.header.size()) return;
  row.back().fail("this row has {}, but the header has {}; spaces separate the cells here, so {}",
                  counted(cells, "cell"), sheet.header.size(),
                  cells < sheet.header.size() ? "write an empty one as \"\""
                                              : "a name or a number with a space in it needs quotes");
}

void read_rows(RowScanner& scanner, Sheet& sheet, Notes& notes) {
  bool short_noted = false;
  bool hash_noted = false;
  while (!scanner.done()) {
    if (const Field comment = sheet.delimiter == ' ' ? scanner.skip_comment() : Field()) {
      sheet.remarks.push_back(comment);
      if (!std::exchange(hash_noted, true))
        notes.push_back(comment.place() + ": rows that start with # are skipped");
      continue;
    }
    std::vector<Field> row = scanner.next_row(false);
    if (row.empty()) continue;
    if (row.size() == 1 && row[0].text.starts_with('#')) {
      sheet.remarks.push_back(row[0]);
      continue;
    }
    if (sheet.delimiter == ' ') require_full_row(row, scanner.cells_in_row(), sheet);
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

/// Without the spaces or apostrophes that set off thousands, as in 12 345,6; none if the text is not like
/// that.
std::optional<std::string> without_thousands_gaps(std::string_view text) {
  for (const std::string_view gap : {" ", "\u00A0", "\u202F", "\u2009", "'", "\u2019"}) {
    if (text.find(gap) == std::string_view::npos) continue;
    const std::string_view whole(text.substr(0, text.find_first_of(".,")));
    const std::string_view decimals = text.substr(whole.size());
    if (whole.find('_') != std::string::npos) return std::nullopt;
    std::string marked;
    for (std::string_view rest = whole; !rest.empty();) {
      marked += rest.starts_with(gap) ? '_' : rest.front();
      rest.remove_prefix(rest.starts_with(gap) ? gap.size() : 1);
    }
    if (!is_grouped(marked, '_')) return std::nullopt;
    std::erase(marked, '_');
    return marked.append(decimals);
  }
  return std::nullopt;
}

/// Among spaces, "1 050" may be two cells, but nobody writes fifty as 050.
void refuse_split_thousands(const Field& cell) {
  const std::string_view before = trim(std::string_view(cell.source->text).substr(0, cell.offset));
  const std::string_view whole = cell.text.substr(0, cell.text.find_first_of(".,"));
  if (whole.size() == 3 && whole.front() == '0' && std::ranges::all_of(whole, is_digit) && !before.empty() &&
      is_digit(before.back()) && cell.source->text[cell.offset] != '"') {
    cell.fail(
        "{} is ambiguous: the space before it may separate cells or thousands; leave out the space, or the "
        "leading zero",
        quote(cell.text));
  }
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

constexpr std::array delimiters{',', ';', '\t', '|', ' '};

bool find_header(RowScanner& scanner, Sheet& sheet, const Vocabulary& vocabulary) {
  for (std::size_t titles = 0; !scanner.done() && titles < max_title_rows;
       titles += sheet.header.empty() ? 0U : 1U) {
    sheet.header = scanner.next_row(true);
    if (sheet.delimiter == ' ' && sheet.header.size() > 1 && sheet.header.front().text == "#")
      sheet.header.erase(sheet.header.begin());
    if (names_both_ends(sheet.header, vocabulary) &&
        (sheet.delimiter != ' ' || is_spaced_header(sheet.header, vocabulary)))
      return true;
  }
  return false;
}

}  // namespace

bool has_header(const Source& source, const Vocabulary& vocabulary) {
  return std::ranges::any_of(delimiters, [&](char delimiter) {
    Sheet sheet;
    sheet.delimiter = delimiter;
    RowScanner scanner(source, sheet);
    return find_header(scanner, sheet, vocabulary);
  });
}

Sheet read_sheet(const Source& source, const Vocabulary& vocabulary, const SheetContext& context,
                 Notes& notes) {
  for (const char delimiter : delimiters) {
    // GML, for one, has lines that would pass for a header.
    if (delimiter == ' ') refuse_foreign_format(source);
    Sheet sheet;
    sheet.delimiter = delimiter;
    RowScanner scanner(source, sheet);
    if (!find_header(scanner, sheet, vocabulary)) continue;
    if (header_is_data(sheet, vocabulary, context, notes)) {
      refuse_foreign_format(source);
      break;
    }
    for_each_line(source, [&](const Field& line) {
      const bool is_above = line.offset + line.text.size() < sheet.header.front().offset;
      if (is_above) sheet.remarks.push_back(line);
      return is_above;
    });
    read_rows(scanner, sheet, notes);
    return sheet;
  }
  return read_bare_sheet(source, context, notes);
}

bool is_numeral(std::string_view text) {
  if (text.starts_with("\u2212")) text.remove_prefix(3);
  return std::ranges::any_of(text, is_digit) && text.find_first_of("eE") != 0 &&
         text.find_first_not_of("0123456789+-.,/eE '\u00A0\u202F") == std::string_view::npos;
}

void normalize_numbers(Sheet& sheet, const std::vector<Field*>& cells, DecimalMark mark) {
  for (Field* cell : cells) {
    if (sheet.delimiter == ' ') refuse_split_thousands(*cell);
    if (cell->text.starts_with("\u2212"))
      cell->text = sheet.unquoted.emplace_back("-").append(cell->text.substr(3));
    if (std::optional<std::string> joined = without_thousands_gaps(cell->text))
      cell->text = sheet.unquoted.emplace_back(std::move(*joined));
  }
  char decimal = mark == DecimalMark::comma ? ',' : '.';
  const auto proof =
      std::ranges::find_if(cells, [](const Field* cell) { return proven_mark(cell->text) != 0; });
  if (mark == DecimalMark::detect && proof != cells.end()) decimal = proven_mark((*proof)->text);
  const bool settled = mark != DecimalMark::detect || proof != cells.end();
  for (Field* cell : cells) {
    if (looks_like_date(cell->text))
      cell->fail("{} is a date; a spreadsheet does that to a fraction unless the cell is formatted as text",
                 quote(cell->text));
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

}  // namespace spflow::formats
