#include <fmt/format.h>

#include "draw/scene.hpp"

namespace spflow::draw {
namespace {

/// Graphviz expands backslash sequences and HTML entities even in quoted labels.
std::string escape_dot(std::string_view text) {
  std::string escaped;
  for (const char letter : printable(text)) {
    if (letter == '"' || letter == '\\') escaped += '\\';
    escaped += letter;
    if (letter == '&') escaped += "amp;";
  }
  return escaped;
}

}  // namespace

std::string to_dot(const Scene& scene) {
  std::string caption;
  for (const std::string& line : scene.caption) caption += escape_dot(line) + "\\l";
  std::string dot = fmt::format("digraph spflow {{\n  {};\n  label=\"{}\";\n",
                                scene.is_tree ? "ordering=out; edge [dir=none]" : "rankdir=LR", caption);
  for (std::size_t i = 0; i < scene.vertices.size(); ++i)
    dot += fmt::format("  n{} [label=\"{}\"];\n", i, escape_dot(scene.vertices[i].label));
  for (const Edge& edge : scene.edges) {
    dot += fmt::format("  n{} -> n{} [label=\"{}\"{}{}];\n", edge.from, edge.to, escape_dot(edge.label),
                       edge.faint ? ", style=dashed" : "", edge.marked ? ", color=red, penwidth=2" : "");
  }
  return dot + "}\n";
}

}  // namespace spflow::draw
