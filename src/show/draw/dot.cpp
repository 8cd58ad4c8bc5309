#include <fmt/format.h>

#include "core/model/printable.hpp"
#include "show/draw/scene.hpp"

namespace spflow::draw {
namespace {

/// Graphviz expands backslash sequences and HTML entities even in quoted labels.
std::string escape_dot(std::string_view text) {
  return replaced(printable(text), {{"\"", "\\\""}, {"\\", "\\\\"}, {"&", "&amp;"}});
}

}  // namespace

std::string to_dot(const Scene& scene, std::optional<double> width) {
  std::string caption;
  for (const Label& line : scene.caption) caption += escape_dot(plain_text(line)) + "\\l";
  std::string dot = fmt::format("digraph spflow {{\n  {}{};\n  label=\"{}\";\n",
                                scene.is_tree ? "ordering=out" : "rankdir=LR",
                                scene.is_tree || !scene.directed ? "; edge [dir=none]" : "", caption);
  if (width) dot += fmt::format("  size=\"{:.2f},1000\";\n", *width / 72.27);  // in inches
  for (std::size_t i = 0; i < scene.vertices.size(); ++i)
    dot += fmt::format("  n{} [label=\"{}\"];\n", i, escape_dot(plain_text(scene.vertices[i].label)));
  for (const Edge& edge : scene.edges) {
    std::string colours;
    for (const std::size_t strand : edge.strands)
      colours += fmt::format("{}#{}", colours.empty() ? "" : ":", colour_code(strand));
    dot += fmt::format("  n{} -> n{} [label=\"{}\"{}{}{}];\n", edge.from, edge.to,
                       escape_dot(plain_text(edge.text.label)), edge.faint ? ", style=dashed" : "",
                       colours.empty() ? "" : ", color=\"" + colours + "\"",
                       edge.marked ? ", color=red, penwidth=2" : "");
  }
  return dot + "}\n";
}

}  // namespace spflow::draw
