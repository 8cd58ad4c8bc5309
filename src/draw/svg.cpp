#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "draw/scene.hpp"

namespace spflow::draw {
namespace {

std::string edge_svg(const Edge& edge, std::size_t index) {
  const char* plain = edge.faint ? "#9aa3ad" : "#39424e";
  const char* colour = edge.marked ? "#c1121f" : plain;
  std::string path;
  for (std::size_t i = 0; i < edge.curve.size(); ++i) {
    path += fmt::format("{}{:.1f} {:.1f}", i == 0 ? "M" : (i % 3 == 1 ? " C" : " "), edge.curve[i].x,
                        edge.curve[i].y);
  }
  std::string svg = fmt::format(
      R"(<g><title>{}</title><path id="arc-{}" d="{}" fill="none" stroke="{}" stroke-width="{}"{}/>)",
      escape_xml(edge.detail), index, path, colour, edge.marked ? 3 : 1.3,
      edge.faint ? R"( stroke-dasharray="4 3")" : "");
  if (edge.tip.x != edge.tail.x || edge.tip.y != edge.tail.y) {
    const double degrees =
        std::atan2(edge.tip.y - edge.tail.y, edge.tip.x - edge.tail.x) * 180 / std::numbers::pi;
    svg += fmt::format(
        R"svg(<polygon points="0,0 -10,-4 -10,4" fill="{}" transform="translate({:.1f} {:.1f}) rotate({:.0f})"/>)svg",
        colour, edge.tip.x, edge.tip.y, degrees);
  }
  if (!edge.label.empty()) {
    svg += fmt::format(R"(<text x="{:.1f}" y="{:.1f}" fill="{}">{}</text>)", edge.label_at.x,
                       edge.label_at.y + 4, colour, escape_xml(edge.label));
  }
  return svg + "</g>\n";
}

}  // namespace

std::string to_svg(const Scene& scene) {
  double width = scene.size.x;
  for (const std::string& line : scene.caption) width = std::max(width, text_width(line) + 32);
  const double height = scene.size.y + (line_height * static_cast<double>(scene.caption.size())) + 16;
  std::string svg = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" )"
      R"(font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="12" text-anchor="middle">)"
      "\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
      width, height);
  for (std::size_t i = 0; i < scene.edges.size(); ++i) svg += edge_svg(scene.edges[i], i);
  svg += "<g id=\"nodes\">\n";
  for (const Vertex& vertex : scene.vertices) {
    svg += fmt::format(
        R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="26" rx="13" fill="#eef2f7" stroke="#39424e"/>)"
        "<text x=\"{:.1f}\" y=\"{:.1f}\">{}</text>\n",
        vertex.at.x - (vertex_width(vertex) / 2), vertex.at.y - 13, vertex_width(vertex), vertex.at.x,
        vertex.at.y + 4, escape_xml(vertex.label));
  }
  svg += "</g>\n";
  double y = scene.size.y;
  for (const std::string& line : scene.caption) {
    svg += fmt::format("<text x=\"16\" y=\"{:.1f}\" text-anchor=\"start\" fill=\"#5b6470\">{}</text>\n",
                       y += line_height, escape_xml(line));
  }
  return svg + "</svg>\n";
}

}  // namespace spflow::draw
