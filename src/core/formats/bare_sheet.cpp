#include "core/formats/bare_sheet.hpp"

#include <algorithm>
#include <map>

#include "core/formats/adjacency_forms.hpp"
#include "core/formats/direction.hpp"
#include "core/formats/python_dict.hpp"
#include "core/formats/row_scanner.hpp"

namespace spflow::formats {
namespace {

using Row = std::vector<Field>;

bool has_dict(const Row& row) { return row.size() == 3 && row[2].text.starts_with('{'); }

char delimiter_of(std::string_view line) {
  line = trim(line.substr(0, line.find('{')));
  line = line.substr(0, line.find(" #"));
  // Neither a decimal comma nor a tab among the spaces parts "0 1 2,5" in two.
  const std::vector<std::string_view> words = words_of(line);
  if (words.size() == 3 && is_numeral(words[2]) && words[0].find_first_of(",;|") == line.npos &&
      words[1].find_first_of(",;|") == line.npos && (line.find('\t') == line.npos || is_numeral(words[0])))
    return ' ';
  for (const char delimiter : {';', '|', '\t', ','}) {
    if (line.find(delimiter) != line.npos) return delimiter;
  }
  return ' ';
}

/// The last line of data settles the delimiter, since the first may be a title.
Sheet scan_bare(const Source& source) {
  Sheet sheet;
  std::string_view last;
  for_each_line(source, [&](const Field& line) {
    if (line.text.starts_with('#') || line.text.starts_with('%')) {
      sheet.remarks.push_back(line);
    } else if (line.text.find_first_not_of(",;|\" \t") != line.text.npos) {
      last = line.text;
    }
    return true;
  });
  sheet.delimiter = delimiter_of(last);
  for (RowScanner scanner(source, sheet, true); !scanner.done();) {
    if (scanner.skip_comment("#%")) continue;
    Row row = scanner.next_row(false);
    if (sheet.delimiter == ' ') {
      row.erase(std::ranges::find_if(row, [&](const Field& cell) { return source.text[cell.offset] == '#'; }),
                row.end());
    }
    const bool names_delimiter = sheet.rows.empty() && row.size() == 1 && row[0].text.starts_with("sep=");
    if (!row.empty() && !names_delimiter) sheet.rows.push_back(std::move(row));
  }
  return sheet;
}

[[noreturn]] void refuse_first_row(const Row& row, std::string_view may_be) {
  row[0].fail(
      "no header row has the columns \"from\" and \"to\", and this row may be {} or data; put a header such "
      "as "
      "\"from to\", with the same separator, in its place or above it",
      may_be);
}

/// The first arc must look like the others: it shares a node with them, or has numbers where they do.
void require_first_row_of_data(const std::vector<Row>& rows) {
  if (rows.size() < 2) return;
  const Row& first = rows[0];
  std::set<std::string_view> nodes;
  for (const Row& row : std::span(rows).subspan(1)) nodes.insert({row[0].text, row[1].text});
  if (first.size() == 2 && first[0].text == std::to_string(nodes.size()) &&
      first[1].text == std::to_string(rows.size() - 1))
    refuse_first_row(first, "the numbers of nodes and arcs,");
  const bool has_numbers = is_numeral(first[0].text) && is_numeral(first[1].text);
  if (!has_numbers && !has_dict(first) && !nodes.contains(first[0].text) && !nodes.contains(first[1].text))
    refuse_first_row(first, "a title, a header");
}

/// "a -- b" and "a -> b" are two ends and a direction.
void move_arrows_last(Sheet& sheet) {
  const auto has_arrow = [](const Row& row) {
    return row.size() == 3 && (row[1].text == "--" || row[1].text == "->" || row[1].text == "<->");
  };
  if (!std::ranges::all_of(sheet.rows, has_arrow)) return;
  for (Row& row : sheet.rows) std::swap(row[1], row[2]);
}

void require_even_rows(const std::vector<Row>& rows) {
  const std::size_t width = rows.back().size();
  if (rows[0].size() != width && rows.size() > 1 && rows[1].size() == width)
    refuse_first_row(rows[0], "a title, a header");
  for (const Row& row : rows) {
    if (row.size() != rows[0].size()) {
      row.back().fail("this row has {}, but the first has {}; with no header row, all need the same",
                      counted(row.size(), "cell"), rows[0].size());
    }
    if (row.size() > 3) {
      row[3].fail(
          "no header row has the columns \"from\" and \"to\", so it is not known what these cells are; put "
          "one "
          "above them, such as \"from to capacity cost\", with the same separator");
    }
    for (const Field& end : {row[0], row[1]}) {
      if (end.text.find_first_of("([{") == 0 || end.text == "--" || end.text == "->")
        end.fail("{} cannot be read as a node; with no header row, a row starts with two plain names",
                 quote(end.text));
    }
  }
}

/// Each key becomes a column.
void spread_dicts(Sheet& sheet) {
  constexpr std::size_t most_keys = 1'000;
  std::map<std::string_view, std::size_t> columns;
  for (Row& row : sheet.rows) {
    if (!has_dict(row)) row[2].fail("expected attributes in {{ }}, as in the first row");
    const Field dict = row[2];
    const Field empty{{}, dict.source, dict.offset};
    row.resize(2);
    std::set<std::string_view> seen;
    for (const auto& [key, value] : python_dict(dict, sheet.unquoted)) {
      if (!seen.insert(key.text).second) key.fail("the key {} is repeated", quote(key.text));
      const auto [column, fresh] = columns.emplace(key.text, sheet.header.size());
      if (fresh) sheet.header.push_back(key);
      if (columns.size() > most_keys) key.fail("there are more than {} different keys", most_keys);
      row.resize(std::max(row.size(), column->second + 1), empty);
      row[column->second] = value;
    }
  }
  sheet.delimiter = ',';  // under which the decimal mark is a point, as in Python
}

/// Returns what the note says of it.
std::string_view name_third_column(Sheet& sheet, bool of_arcs) {
  const Field& cell = sheet.rows[0][2];
  const auto add = [&](std::string_view title) { sheet.header.push_back({title, cell.source, cell.offset}); };
  if (has_dict(sheet.rows[0])) {
    spread_dicts(sheet);
    return "";
  }
  if (of_arcs && std::ranges::all_of(
                     sheet.rows, [](const Row& row) { return direction_in("dir", row[2]).has_value(); })) {
    add("dir");
    return "";
  }
  if (!is_numeral(cell.text))
    cell.fail("no header row has the columns \"from\" and \"to\", so it is not known what {} is",
              quote(cell.text));
  add(of_arcs ? "cost" : "demand");
  return of_arcs ? ", and the third column as NetworkX's weight, which is the cost; if it is a flow or a "
                   "capacity, put a header such as \"from to flow\" above it"
                 : ", and the third column as the demand";
}

bool is_node_of(const Digraph& graph, std::string_view name) {
  return std::ranges::find(graph.nodes, name) != graph.nodes.end();
}

}  // namespace

Sheet read_bare_sheet(const Source& source, const SheetContext& context, Notes& notes) {
  Sheet sheet = scan_bare(source);
  const bool of_arcs = context.graph == nullptr;
  move_arrows_last(sheet);
  if (of_arcs) refuse_adjacency_rows(source, sheet.rows, context.undirected);
  if (std::ranges::all_of(sheet.rows, [](const Row& row) { return row.size() < 2; })) {
    raise(
        "{}: this is not JSON, not DIMACS, and not a table: no header row has the columns \"from\" and "
        "\"to\" "
        "(or tail and head, source and target or sink), and the rows are not pairs of nodes, separated by "
        "commas, semicolons, tabs or spaces",
        source.name);
  }
  require_even_rows(sheet.rows);
  const Row first = sheet.rows[0];
  if (of_arcs) {
    require_first_row_of_data(sheet.rows);
  } else if (sheet.rows.size() > 1 && !is_node_of(*context.graph, first[0].text) &&
             !is_node_of(*context.graph, first[1].text)) {
    refuse_first_row(first, "a title, a header");
  }
  sheet.header = {{"from", &source, first[0].offset}, {"to", &source, first[1].offset}};
  sheet.is_bare = true;
  const std::string_view third = first.size() == 3 ? name_third_column(sheet, of_arcs) : "";
  notes.push_back(fmt::format("{}: there is no header, so this row is read as the first {}, from {} to {}{}",
                              first[0].place(), of_arcs ? "arc" : "commodity", quote(first[0].text),
                              quote(first[1].text), third));
  return sheet;
}

bool header_is_data(const Sheet& sheet, const Vocabulary& vocabulary, const SheetContext& context,
                    Notes& notes) {
  const Row& header = sheet.header;
  if (header.size() > 3 || (header.size() == 3 && !has_dict(header) && !is_numeral(header[2].text)))
    return false;
  if (header[0].source->text[header[0].offset] == '#' || !vocabulary.role_of(header[0].text) ||
      !vocabulary.role_of(header[1].text))
    return false;
  bool recurs = false;
  const auto is_header_name = [&](std::string_view name) {
    return name == header[0].text || name == header[1].text;
  };
  Sheet again;
  again.delimiter = sheet.delimiter;
  RowScanner scanner(*header[0].source, again);
  bool is_first = true;
  bool is_last = true;
  bool is_repeated = false;
  while (!scanner.done()) {
    const Row row = scanner.next_row(true);
    if (row.size() != header.size() || row[0].offset == header[0].offset || row[0].text.starts_with('#'))
      continue;
    (row[0].offset < header[0].offset ? is_first : is_last) = false;
    recurs = recurs || is_header_name(row[0].text) || is_header_name(row[1].text);
    is_repeated = is_repeated || (row[0].text == header[0].text && row[1].text == header[1].text);
  }
  const bool names_nodes = context.graph == nullptr ? recurs || (is_last && (!is_first || header.size() == 3))
                                                    : is_node_of(*context.graph, header[0].text) &&
                                                          is_node_of(*context.graph, header[1].text);
  if (has_dict(header)) return true;
  if (!names_nodes) return false;
  const bool has_letters = header[0].text.size() == 1 && header[1].text.size() == 1;
  if (header.size() == 3 || is_last || (has_letters && !is_first)) return true;
  if (context.follows_bare_sheet || (has_letters && !is_repeated)) {
    header[0].fail(
        "this row may be a header or data, as it has the name of a node; put \"from to\", with the same "
        "separator, in its place or above it");
  }
  notes.push_back(
      header[0].place() +
      ": this row is read as the header, though it has the name of a node; if it is data, put \"from "
      "to\" above it");
  return false;
}

}  // namespace spflow::formats
