#include "core/formats/adjacency_forms.hpp"

#include <algorithm>
#include <set>

#include "core/formats/json_tape.hpp"
#include "core/formats/sheet.hpp"
#include "core/formats/vocabulary.hpp"
#include "core/model/printable.hpp"

namespace spflow::formats {
namespace {

using CellRows = std::vector<std::vector<Field>>;

/// `program` is Python that has the file's text in t.
[[noreturn]] void refuse_with_line(const Source& source, std::string_view form, std::string_view result,
                                   std::string_view program, std::string_view ending) {
  const std::string file = source.name == "standard input" ? "FILE" : source.name;
  raise(
      "{}: this looks like {}, which spflow does not read. This line makes {}:\n"
      "  python3 -c 'import ast,json,re; t=open(0,encoding=\"utf-8-sig\").read(); {}' < {} > {}",
      source.name, form, result, program, shell_word(file), shell_word(file + std::string(ending)));
}

[[noreturn]] void refuse_adjacency_list(const Source& source) {
  refuse_with_line(
      source, "an adjacency list",
      "a table with an arc for each neighbour, so an undirected edge must be listed at one end only",
      R"py(print("from to"); [print(r[0],v) for l in t.splitlines() )py"
      R"py(for r in [re.findall(r"[^][\s,;:|\"]+",l.split("#")[0])] for v in r[1:] if v!="->"])py",
      ".arcs");
}

std::string_view table_of_entries(bool undirected) {
  return undirected ? "a table with an edge for each two opposite entries"
                    : "a table with an arc for each entry (with --undirected, spflow gives a line for edges)";
}

[[noreturn]] void refuse_matrix(const Source& source, bool has_labels, bool undirected) {
  refuse_with_line(
      source, "an adjacency matrix",
      fmt::format("{}; rename its column \"weight\" if the entries are flows or capacities",
                  table_of_entries(undirected)),
      fmt::format(
          R"py(m=[r for l in re.split(r"[]\n]",re.sub("#.*","",t)) if (r:=re.findall(r"[^[\s,;|\"]+",l))]; )py"
          R"py(v={}; print("from to weight"); )py"
          R"py([print(v[i],v[j],x) for i,r in enumerate(m) for j,x in enumerate(r[-len(m):]) )py"
          R"py(if re.search("[1-9]",x){}])py",
          has_labels ? "m.pop(0)[-len(m):]" : "range(len(m))", undirected ? " and i<=j" : ""),
      ".arcs");
}

bool starts_with_labels(const CellRows& rows) {
  return rows[0][0].text.empty() || !is_numeral(rows[0].back().text) || rows[0].size() < rows.back().size();
}

/// Square, and with labels or a diagonal of zeros if it is as narrow as a list of arcs.
bool is_matrix(const CellRows& rows) {
  if (rows.size() < 3) return false;
  const std::size_t width = rows.back().size();
  const bool has_labels = starts_with_labels(rows);
  const std::size_t size = rows.size() - (has_labels ? 1 : 0);
  if (width != size && (!has_labels || width != size + 1)) return false;
  bool zero_diagonal = true;
  for (std::size_t i = 0; i < size; ++i) {
    const std::vector<Field>& row = rows[rows.size() - size + i];
    if (row.size() != width) return false;
    const std::span<const Field> entries = std::span(row).last(size);
    if (!std::ranges::all_of(entries, [](const Field& cell) { return is_numeral(cell.text); })) return false;
    zero_diagonal = zero_diagonal && entries[i].text.find_first_of("123456789") == std::string_view::npos;
  }
  return zero_diagonal || width > 4 || (width == 4 && !has_labels);
}

/// Each node starts at most one row. Rows of even length must also name only nodes that start one.
bool is_adjacency_list(const CellRows& rows) {
  if (!rows.empty() && std::ranges::all_of(rows, [](const auto& row) {
        return row[0].text.ends_with(':') || row[0].text.find(": ") != std::string_view::npos;
      }))
    return true;
  std::set<std::string_view> tails;
  std::set<std::size_t> widths;
  for (const std::vector<Field>& row : rows) {
    if (!tails.insert(row[0].text).second) return false;
    widths.insert(row.size());
  }
  bool all_are_tails = true;
  std::set<std::string_view> heads;
  for (const std::vector<Field>& row : rows) {
    std::set<std::string_view> own{row[0].text};
    for (const Field& cell : std::span(row).subspan(1)) {
      if (!own.insert(cell.text).second || cell.text.starts_with('{')) return false;
      all_are_tails = all_are_tails && tails.contains(cell.text);
      heads.insert(cell.text);
    }
  }
  if (heads.empty()) return false;
  if (widths.size() == 1) return *widths.begin() > 2 && all_are_tails;
  // A title has a length of its own too, but names no node.
  return std::ranges::any_of(rows[0], [&](const Field& cell) {
    return cell.offset == rows[0][0].offset ? heads.contains(cell.text) : tails.contains(cell.text);
  });
}

/// Whether a word in quotes is a key of one of our documents, beside those for remarks.
bool has_key_of_instance(std::string_view text) {
  Notes unused;
  const Vocabulary keys(Subject::document, unused);
  for (std::size_t end = text.find(':'); end != text.npos; end = text.find(':', end + 1)) {
    const std::string_view before = trim(text.substr(0, end));
    if (before.size() < 2 || (before.back() != '"' && before.back() != '\'')) continue;
    const std::size_t start = before.rfind(before.back(), before.size() - 2) + 1;
    const std::optional<Role> role = keys.role_of(before.substr(start, before.size() - 1 - start));
    if (role >= Role::demand && role <= Role::directed) return true;
    if (before.ends_with("\"format\"") || before.ends_with("\"kind\"")) return true;
  }
  return false;
}

/// JSON in which some key is listed under another.
bool is_json_adjacency(const Source& source) {
  try {
    const JsonTape tape = parse_json(source);
    std::set<std::string_view> keys;
    std::vector<std::string_view> listed;
    for (const auto& [key, value] : Json(tape).members("the nodes")) {
      keys.insert(key.text);
      if (value.is(JsonKind::object)) {
        for (const Json::Member& member : value.members("the neighbours")) listed.push_back(member.key.text);
      } else {
        for (const Json item : value.items("the neighbours"))
          listed.push_back(item.scalar("a neighbour").text);
      }
    }
    return std::ranges::any_of(listed, [&](std::string_view name) { return keys.contains(name); });
  } catch (const InputError&) {
    return false;
  }
}

/// Such as [[0, 1], [1, 0]], or what NumPy prints.
bool is_bracketed_matrix(std::string_view text) {
  if (text.find_first_not_of("[], \t\r\n0123456789.-+e") != text.npos ||
      !trim(text.substr(1)).starts_with('['))
    return false;
  const auto rows = static_cast<std::size_t>(std::ranges::count(text, '[')) - 1;
  std::size_t entries = 0;
  for (std::size_t at = text.find_first_not_of("[], \t\r\n"); at != text.npos; ++entries)
    at = text.find_first_not_of("[], \t\r\n", text.find_first_of("[], \t\r\n", at));
  return rows > 2 && entries == rows * rows;
}

}  // namespace

void refuse_adjacency_rows(const Source& source, const CellRows& rows, bool undirected) {
  if (std::ranges::all_of(rows, [](const auto& row) { return row.size() == 2; }) &&
      std::ranges::any_of(rows, [](const auto& row) { return row[1].text.starts_with('{'); })) {
    refuse_with_line(
        source, "a multiline adjacency list", "a table with an arc for each neighbour",
        R"py([print(u,*r,sep="\t") if r[1][0]=="{" else (u:=r[0]) for l in t.splitlines() )py"
        R"py(if l.strip() and l[0]!="#" for r in [re.split(r"[\s,;|]+",l.strip(),maxsplit=1)]])py",
        ".arcs");
  }
  const bool matrix = is_matrix(rows);
  if (!matrix && !is_adjacency_list(rows)) return;
  try {
    if (matrix) refuse_matrix(source, starts_with_labels(rows), undirected);
    refuse_adjacency_list(source);
  } catch (const InputError& error) {
    if (std::ranges::any_of(rows, [](const auto& row) { return row.size() > 3; })) throw;
    raise("{}\nIf it is a list of arcs, put a header such as \"from to weight\" above it.", error.what());
  }
}

void refuse_bracketed_form(const Source& source, bool undirected) {
  const std::string_view text = trim(source.text);
  if (!text.starts_with('{') && !text.starts_with('[')) return;
  const std::string_view inside = trim(text.substr(1));
  if (text.starts_with('[')) {
    if (is_bracketed_matrix(text)) refuse_matrix(source, false, undirected);
    if (!text.ends_with(']') || (!inside.starts_with('(') && !inside.starts_with('['))) return;
    refuse_with_line(
        source, inside.starts_with('(') ? "a printed Python list" : "a bare list of lists",
        R"(a table with an arc for each item; if they are the pairs of a ring, write {"pairs": [...]} instead)",
        R"py([print(*e,sep="\t") for e in ast.literal_eval(t.strip())])py", ".arcs");
  }
  const std::string_view first_value = trim(inside.substr(inside.find(':') + 1));
  const bool is_python = !inside.empty() && (inside.front() == '\'' || inside.front() == '(' ||
                                             std::isdigit(static_cast<unsigned char>(inside.front())) != 0);
  if (first_value.find_first_of("[{") == 0 && !has_key_of_instance(text) && text.find("->") == text.npos &&
      !first_value.starts_with("{(") && (is_python || is_json_adjacency(source))) {
    refuse_with_line(
        source, is_python ? "an adjacency list, as a printed Python dict" : "an adjacency list",
        table_of_entries(undirected),
        fmt::format(
            R"py(g=ast.literal_eval(t.strip()); [print(u,v,a,sep="\t") for u in g for v in g[u] )py"
            R"py(for d in [g[u][v] if type(g[u]) is dict else {{}}] for a in (d.values() if type(d) is dict and d )py"
            R"py(and all(type(x) is dict for x in d.values()) else [d]){}])py",
            undirected ? " if str(u)<=str(v) or str(u) not in map(str,g.get(v,g.get(str(v),[])))" : ""),
        ".arcs");
  }
  if (!is_python) return;
  refuse_with_line(
      source, "a printed Python dict", "JSON of it",
      R"py(t=re.sub(r"Fraction\((-?\d+), (\d+)\)","\"\\1/\\2\"",t); )py"
      R"py(f=lambda v:{"->".join(map(str,k)) if type(k) is tuple else k:f(x) for k,x in v.items()} )py"
      R"py(if type(v) is dict else [*map(f,v)] if type(v) in (list,tuple) else v; )py"
      R"py(print(json.dumps(f(ast.literal_eval(t.strip())))))py",
      ".json");
}

}  // namespace spflow::formats
