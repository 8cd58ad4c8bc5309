#include <fmt/format.h>

#include <bit>
#include <cmath>

#include "draw/scene.hpp"

namespace spflow::draw {
namespace {

/// In a typewriter font every ASCII character has its own code, so `\char` prints it whatever it means to
/// TeX.
std::string escape_tex(std::string_view raw) {
  const std::string text = printable(raw);
  std::string tex;
  for (std::size_t i = 0; i < text.size();) {
    const auto lead = static_cast<unsigned char>(text[i]);
    const auto length = static_cast<std::size_t>(std::max(1, std::countl_one(lead)));
    unsigned code = length == 1 ? lead : lead & (0x7FU >> length);
    for (std::size_t j = 1; j < length; ++j)
      code = (code << 6U) | (static_cast<unsigned char>(text[i + j]) & 0x3FU);
    const bool western =
        code >= 0xC0 && code <= 0xFF &&
        std::u32string_view(U"ÐÞðþ×÷").find(static_cast<char32_t>(code)) == std::u32string_view::npos;
    if (western || (code < 0x80 && (std::isalnum(lead) != 0 || std::string_view(" /.,:()+-=").find(text[i]) !=
                                                                   std::string_view::npos))) {
      tex += text.substr(i, length);
    } else {
      tex += code < 0x7F ? fmt::format("{{\\char{}}}", code) : fmt::format("\\spflowchar{{{:04X}}}", code);
    }
    i += length;
  }
  return tex;
}

}  // namespace

std::string to_tikz(const Scene& scene) {
  // TeX's lengths end at 16383 pt.
  const double scale = std::min(0.6, 15'000 / std::max({scene.size.x, scene.size.y, 1.0}));
  const auto at = [&](Point point) {
    return fmt::format("({:.1f},{:.1f})", point.x * scale, point.y * scale);
  };
  std::string tex =
      "% Needs \\usepackage{tikz}. pdfTeX prints a character that it lacks as [U+code].\n"
      "\\providecommand{\\spflowchar}[1]{\\ifdefined\\Umathchar\\char\"#1\\relax\\else[U+#1]\\fi}%\n"
      "\\begin{tikzpicture}[x=1pt, y=-1pt, >=stealth, font=\\ttfamily\\footnotesize, inner sep=2pt]\n";
  for (const Edge& edge : scene.edges) {
    const char* plain = edge.faint ? "gray" : "black";
    const char* colour = edge.marked ? "red" : plain;
    tex += fmt::format("  \\draw[{}{}{}] {}", colour, edge.marked ? ", very thick" : "",
                       edge.faint ? ", dashed" : "", at(edge.curve.at(0)));
    for (std::size_t i = 1; i + 2 < edge.curve.size(); i += 3) {
      tex += fmt::format(" .. controls {} and {} .. {}", at(edge.curve[i]), at(edge.curve[i + 1]),
                         at(edge.curve[i + 2]));
    }
    tex += ";\n";
    if (const double length = std::hypot(edge.tip.x - edge.tail.x, edge.tip.y - edge.tail.y); length > 0) {
      const double back = 10 / length;
      tex += fmt::format("  \\draw[{}, ->] {} -- {};\n", colour,
                         at({edge.tip.x + (back * (edge.tail.x - edge.tip.x)),
                             edge.tip.y + (back * (edge.tail.y - edge.tip.y))}),
                         at(edge.tip));
    }
    if (!edge.label.empty())
      tex += fmt::format("  \\node[{}] at {} {{{}}};\n", colour, at(edge.label_at), escape_tex(edge.label));
  }
  for (const Vertex& vertex : scene.vertices) {
    tex += fmt::format("  \\node[draw, fill=white, rounded corners=7pt, minimum size=15pt] at {} {{{}}};\n",
                       at(vertex.at), escape_tex(vertex.label));
  }
  Point pen{0, scene.size.y};
  for (const std::string& line : scene.caption) {
    pen.y += line_height;
    tex += fmt::format("  \\node[anchor=base west] at {} {{{}}};\n", at(pen), escape_tex(line));
  }
  return tex + "\\end{tikzpicture}\n";
}

}  // namespace spflow::draw
