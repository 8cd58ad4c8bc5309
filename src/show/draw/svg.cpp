#include <fmt/format.h>
#include <cmath>
#include <numbers>
#include <span>

#include "show/draw/scene.hpp"

namespace spflow::draw {
namespace {

/// Indices are lowered by dy, since Firefox ignores baseline-shift. The next piece of text must undo that.
class LabelSvg {
 public:
  void add(const Run& run) {
    if (run.text.empty()) return;
    if (run.colour) svg_ += fmt::format(R"(<tspan fill="#{}">)", colour_code(*run.colour));
    if (run.kind == Run::Kind::omega) {
      add_indexed("\u03C9", run.text);
    } else if (const std::optional<MathName> math =
                   run.kind == Run::Kind::name ? as_math(run.text) : std::nullopt) {
      add_indexed({&math->letter, 1}, math->index);
      add_piece(math->primes);
    } else {
      add_piece(run.kind == Run::Kind::number && run.text.starts_with('~') ? "\u2248" + run.text.substr(1)
                                                                           : run.text);
    }
    if (run.colour) svg_ += "</tspan>";
  }

  [[nodiscard]] const std::string& svg() const { return svg_; }

 private:
  void add_indexed(std::string_view letter, std::string_view index) {
    add_piece(letter, R"( font-style="italic")");
    add_piece(index, R"( font-size="75%")", true);
  }

  void add_piece(std::string_view text, std::string attributes = {}, bool lowered = false) {
    if (text.empty()) return;
    if (std::exchange(lowered_, lowered) != lowered) attributes += lowered ? R"( dy="3")" : R"( dy="-3")";
    svg_ += attributes.empty() ? escape_xml(text)
                               : fmt::format("<tspan{}>{}</tspan>", attributes, escape_xml(text));
  }

  std::string svg_;
  bool lowered_ = false;
};

std::string text_svg(const Text& text, std::string_view colour) {
  if (plain_text(text.label).empty()) return {};
  static constexpr std::array anchors{"", R"( text-anchor="start")", R"( text-anchor="end")"};
  std::string svg = fmt::format(R"(<text x="{:.1f}" y="{:.1f}" fill="{}"{})", text.at.x, text.at.y + 4,
                                colour, anchors.at(static_cast<std::size_t>(text.anchor)));
  if (text.covers) svg += R"( stroke="white" stroke-width="5" paint-order="stroke")";
  if (text.upright)
    svg += fmt::format(R"svg( transform="rotate(-90 {:.1f} {:.1f})")svg", text.at.x, text.at.y);
  LabelSvg label;
  for (const Run& run : text.label) label.add(run);
  return svg + ">" + label.svg() + "</text>";
}

std::string path_data(std::span<const Point> curve, Point offset = {}) {
  std::string path;
  for (std::size_t i = 0; i < curve.size(); ++i)
    path += fmt::format("{}{:.1f} {:.1f}", i == 0 ? "M" : (i % 3 == 1 ? " C" : " "), curve[i].x + offset.x,
                        curve[i].y + offset.y);
  return path;
}

const char* colour_of_edge(const Edge& edge) {
  if (edge.marked) return "#c1121f";
  return edge.faint ? "#9aa3ad" : "#39424e";
}

const char* dashes_of(const Edge& edge) { return edge.faint ? R"( stroke-dasharray="4 3")" : ""; }

/// The report finds an arc's course by this path's id.
std::string whole_line(const Edge& edge, std::size_t index) {
  const bool is_guide = edge.bold_from > 0 && !edge.marked;
  return fmt::format(R"(<path id="arc-{}" d="{}" fill="none" stroke="{}" stroke-width="{}"{}/>)", index,
                     path_data(edge.curve),
                     is_guide || !edge.strands.empty() ? "#cfd5dc" : colour_of_edge(edge),
                     edge.marked ? 3 : 1.1, dashes_of(edge));
}

std::string edge_svg(const Scene& scene, std::size_t index) {
  const Edge& edge = scene.edges[index];
  const char* colour = colour_of_edge(edge);
  const std::span<const Point> body = std::span(edge.curve).subspan(edge.bold_from);
  std::string svg = fmt::format("<g><title>{}</title>{}", escape_xml(edge.detail),
                                edge.bold_from > 0 ? "" : whole_line(edge, index));
  if (edge.bold_from > 0 && edge.strands.empty())
    svg += fmt::format(R"(<path d="{}" fill="none" stroke="{}" stroke-width="1.8"{}/>)", path_data(body),
                       colour, dashes_of(edge));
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
  // Guides go below all bold lines.
  for (std::size_t i = 0; i < scene.edges.size(); ++i) {
    if (scene.edges[i].bold_from > 0) svg += whole_line(scene.edges[i], i) + "\n";
  }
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
