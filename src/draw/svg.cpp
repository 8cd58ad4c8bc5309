#include <fmt/format.h>
#include <cmath>
#include <numbers>
#include <span>

#include "draw/scene.hpp"

namespace spflow::draw {
namespace {

std::string with_index(std::string_view letter, std::string_view index) {
  const std::string lowered =
      fmt::format(R"(<tspan baseline-shift="-25%" font-size="75%">{}</tspan>)", index);
  return fmt::format(R"(<tspan font-style="italic">{}</tspan>{})", letter, index.empty() ? "" : lowered);
}

std::string run_svg(const Run& run) {
  std::string svg = escape_xml(run.text);
  if (run.kind == Run::Kind::omega) svg = with_index("\u03C9", run.text);
  if (run.kind == Run::Kind::number && run.text.starts_with('~')) svg.replace(0, 1, "\u2248");
  if (const std::optional<MathName> math = run.kind == Run::Kind::name ? as_math(run.text) : std::nullopt)
    svg = with_index({&math->letter, 1}, math->index) + escape_xml(math->primes);
  return run.colour ? fmt::format(R"(<tspan fill="#{}">{}</tspan>)", colour_code(*run.colour), svg) : svg;
}

std::string text_svg(const Text& text, std::string_view colour) {
  if (plain_text(text.label).empty()) return {};
  static constexpr std::array anchors{"", R"( text-anchor="start")", R"( text-anchor="end")"};
  std::string svg = fmt::format(R"(<text x="{:.1f}" y="{:.1f}" fill="{}"{})", text.at.x, text.at.y + 4,
                                colour, anchors.at(static_cast<std::size_t>(text.anchor)));
  if (text.upright)
    svg += fmt::format(R"svg( transform="rotate(-90 {:.1f} {:.1f})")svg", text.at.x, text.at.y);
  svg += ">";
  for (const Run& run : text.label) svg += run_svg(run);
  return svg + "</text>";
}

std::string path_data(std::span<const Point> curve, Point offset = {}) {
  std::string path;
  for (std::size_t i = 0; i < curve.size(); ++i)
    path += fmt::format("{}{:.1f} {:.1f}", i == 0 ? "M" : (i % 3 == 1 ? " C" : " "), curve[i].x + offset.x,
                        curve[i].y + offset.y);
  return path;
}

std::string edge_svg(const Scene& scene, std::size_t index) {
  const Edge& edge = scene.edges[index];
  const char* plain = edge.faint ? "#9aa3ad" : "#39424e";
  const char* colour = edge.marked ? "#c1121f" : plain;
  const char* dashes = edge.faint ? R"( stroke-dasharray="4 3")" : "";
  const bool is_guide = edge.bold_from > 0 && !edge.marked;
  const std::span<const Point> body = std::span(edge.curve).subspan(edge.bold_from);
  std::string svg = fmt::format(
      R"(<g><title>{}</title><path id="arc-{}" d="{}" fill="none" stroke="{}" stroke-width="{}"{}/>)",
      escape_xml(edge.detail), index, path_data(edge.curve),
      is_guide || !edge.strands.empty() ? "#cfd5dc" : colour, edge.marked ? 3 : 1.1, dashes);
  if (edge.bold_from > 0 && edge.strands.empty())
    svg += fmt::format(R"(<path d="{}" fill="none" stroke="{}" stroke-width="2.4"{}/>)", path_data(body),
                       colour, dashes);
  for (std::size_t i = 0; i < edge.strands.size(); ++i) {
    svg += fmt::format(R"(<path d="{}" fill="none" stroke="#{}" stroke-width="2"/>)",
                       path_data(body, scene.strand_offset(edge, i)), colour_code(edge.strands[i]));
  }
  if (edge.tip.x != edge.tail.x || edge.tip.y != edge.tail.y) {
    const double degrees =
        std::atan2(edge.tip.y - edge.tail.y, edge.tip.x - edge.tail.x) * 180 / std::numbers::pi;
    svg += fmt::format(
        R"svg(<polygon points="0,0 -9,-3.5 -9,3.5" fill="{}" transform="translate({:.1f} {:.1f}) rotate({:.0f})"/>)svg",
        colour, edge.tip.x, edge.tip.y, degrees);
  }
  return svg + text_svg(edge.text, colour) + "</g>\n";
}

std::string vertex_svg(const Vertex& vertex) {
  if (vertex.is_dot) {
    return fmt::format(
        "<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"2.5\" fill=\"#39424e\"><title>{}</title></circle>\n",
        vertex.at.x, vertex.at.y, escape_xml(plain_text(vertex.label)));
  }
  return fmt::format(
      "<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{}\" rx=\"{}\" fill=\"#eef2f7\" "
      "stroke=\"#39424e\"/>{}\n",
      vertex.at.x - (vertex_width(vertex) / 2), vertex.at.y - (vertex_height / 2), vertex_width(vertex),
      vertex_height, vertex_height / 2, text_svg({vertex.label, vertex.at}, "black"));
}

}  // namespace

std::string to_svg(const Scene& scene, std::optional<double> width) {
  const Point size = scene.full_size();
  const double scale = width ? points_per_pixel * shrinkage(scene, *width) : 1.25;
  std::string svg = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}{4}" height="{1:.0f}{4}" viewBox="0 0 {2:.0f} {3:.0f}" )"
      R"(font-family="Latin Modern Roman, Times New Roman, serif" font-size="12" text-anchor="middle">)"
      "\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
      std::floor(scale * size.x), scale * size.y, size.x, size.y, width ? "pt" : "");
  for (std::size_t i = 0; i < scene.edges.size(); ++i) svg += edge_svg(scene, i);
  svg += "<g id=\"nodes\">\n";
  for (const Vertex& vertex : scene.vertices) svg += vertex_svg(vertex);
  svg += "</g>\n";
  for (const Text& note : scene.notes) svg += text_svg(note, "#39424e") + "\n";
  double y = scene.size.y - 4;
  for (const Label& line : scene.caption)
    svg += text_svg({line, {8, y += line_height}, Anchor::start}, "#5b6470") + "\n";
  return svg + "</svg>\n";
}

}  // namespace spflow::draw
