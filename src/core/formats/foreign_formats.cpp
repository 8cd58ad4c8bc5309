#include "core/formats/foreign_formats.hpp"

#include "core/formats/nauty.hpp"

namespace spflow::formats {
namespace {

std::string_view without_leading_comments(std::string_view text) {
  for (text = trim(text); text.starts_with('#') || text.starts_with("//") || text.starts_with("/*");) {
    const std::string_view closer = text.starts_with("/*") ? "*/" : "\n";
    const std::size_t end = text.find(closer, 1);
    if (end == std::string_view::npos) return {};
    text = trim(text.substr(end + closer.size()));
  }
  return text;
}

/// What follows `word` at the start of some line, if one starts with it.
std::optional<std::string_view> after_line_start(std::string_view text, std::string_view word) {
  for (std::size_t at = text.find(word); at != std::string_view::npos; at = text.find(word, at + 1)) {
    if (at == 0 || text[at - 1] == '\n' || text[at - 1] == '\r') return trim(text.substr(at + word.size()));
  }
  return std::nullopt;
}

bool is_dot(std::string_view text) {
  if (text.starts_with("strict")) text = trim(text.substr(6));
  if (!text.starts_with("graph") && !text.starts_with("digraph")) return false;
  const std::size_t brace = text.find('{');
  return brace != std::string_view::npos && trim(text.substr(0, brace)).find('\n') == std::string_view::npos;
}

std::string_view foreign_format(std::string_view text) {
  constexpr std::size_t telling_length = 1U << 16U;
  text = without_leading_comments(text);
  const std::string start = lowercase(text.substr(0, telling_length));
  const auto holds = [&](std::string_view word) { return start.find(word) != std::string::npos; };
  const auto opens = [&](std::string_view word, char bracket) {
    return after_line_start(start, word).value_or("").starts_with(bracket);
  };
  if (start.starts_with('<')) {
    if (holds("<graphml")) return "GraphML";
    if (holds("<gexf")) return "GEXF";
    if (holds("<networkstructure") || holds("sndlib")) return "SNDlib XML";
    if (holds("<number of ") || holds("<end of metadata>")) return "TNTP";
    if (start.starts_with("<?xml")) return "XML";
  }
  if (start.starts_with("?sndlib") || (opens("nodes", '(') && opens("links", '('))) return "SNDlib";
  if (start.starts_with("%%matrixmarket")) return "Matrix Market";
  if (start.starts_with("*vertices") || start.starts_with("*network")) return "Pajek";
  if (is_dot(start)) return "DOT";
  if (opens("graph", '[') && holds("node")) return "GML";
  for (const std::string_view section : {"@nodes", "@arcs", "@edges", "@red_nodes", "@attributes"}) {
    if (start.starts_with(section)) return "LGF";
  }
  if (start.starts_with('~') && holds("init") && holds("term")) return "TNTP";
  return {};
}

}  // namespace

void refuse_foreign_format(const Source& source) {
  if (const std::string_view format = foreign_format(source.text); !format.empty()) {
    raise(
        "{}: this looks like {}, which spflow does not read; convert it to JSON (NetworkX's node-link data "
        "will do), to a table of arcs, or to DIMACS",
        source.name, format);
  }
  if (is_nauty_list(source)) {
    raise(
        "{}: this looks like {}, a list of graphs without terminals; prove, supremum, search and verify take "
        "it, with --terminals",
        source.name, nauty_format_of(without_nauty_header(trim(source.text))));
  }
}

}  // namespace spflow::formats
