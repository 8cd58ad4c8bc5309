#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <set>

#include "show/draw/scene.hpp"

namespace spflow::draw {
namespace {

class TikzWriter {
 public:
  TikzWriter(const Scene& scene, bool raw_latex) : scene_(scene), raw_latex_(raw_latex) {
    // A node is known by its own name if TikZ can take that, and otherwise by its position.
    std::set<std::string> taken;
    for (const Vertex& vertex : scene.vertices) {
      const Run& first = vertex.label.front();
      std::string name = first.kind == Run::Kind::omega ? "w" + first.text : plain_text(vertex.label);
      const bool is_safe = std::ranges::all_of(name, [](unsigned char letter) {
        return letter < 0x80 && (std::isalnum(letter) != 0 || letter == '_');
      });
      names_.push_back(is_safe && !name.empty() && taken.insert(name).second
                           ? name
                           : fmt::format("node-{}", names_.size()));
    }
  }

  std::string run(double width) && {
    for (std::size_t i = 0; i < scene_.vertices.size(); ++i) {
      const Vertex& vertex = scene_.vertices[i];
      places_ += fmt::format("  \\coordinate ({}) at {};\n", names_[i], at(vertex.at));
      nodes_ += fmt::format("  \\node[spflow {}] ({}-box) at ({}) {{{}}};\n", vertex.is_dot ? "dot" : "node",
                            names_[i], names_[i], vertex.is_dot ? "" : tex(vertex.label));
    }
    for (const Edge& edge : scene_.edges) add_edge(edge);
    for (const Text& note : scene_.notes)
      add_text(note, note.covers ? "spflow label, fill=white, inner sep=1pt" : "spflow label");
    double y = scene_.size.y - 4;
    for (const Label& line : scene_.caption)
      add_text({line, {8, y += line_height}, Anchor::start}, "spflow legend");
    return header(width) + places_ + lines_ + nodes_ + texts_ + "\\end{tikzpicture}%\n";
  }

 private:
  /// TeX's lengths end at 16383 pt, so a huge picture gets a smaller unit.
  [[nodiscard]] double unit() const {
    return std::min(points_per_pixel, 15'000 / std::max(scene_.full_size().x, scene_.full_size().y));
  }
  [[nodiscard]] std::string at(Point point) const {
    return fmt::format("({:.1f},{:.1f})", point.x * unit(), point.y * unit());
  }

  [[nodiscard]] std::string header(double width) const {
    std::string text =
        "% Needs \\usepackage{tikz}. Change a style here, or for all pictures as in\n"
        "% \\tikzset{spflow/.style={spflow node/.append style={fill=yellow}}}.\n" +
        std::string(tex_definitions());
    for (const std::size_t colour : colours_)
      text += fmt::format("\\providecolor{{spflow{}}}{{HTML}}{{{}}}%\n", colour + 1, colour_code(colour));
    return text + fmt::format(
                      "\\begin{{tikzpicture}}[x=1pt, y=-1pt, scale={:.3f}, transform shape, >=stealth, "
                      "font=\\scriptsize, inner sep=0pt,\n"
                      "  spflow node/.style={{draw, fill=white, rounded corners=6pt, minimum size=13pt, "
                      "inner sep=2pt}},\n"
                      "  spflow dot/.style={{circle, fill, minimum size=3pt}},\n"
                      "  spflow arc/.style={{}}, spflow unused/.style={{gray, dashed}}, spflow "
                      "marked/.style={{red, very thick}},\n"
                      "  spflow guide/.style={{black!25, very thin}}, spflow interval/.style={{very thick}}, "
                      "spflow strand/.style={{thick}},\n"
                      "  spflow label/.style={{}}, spflow legend/.style={{}}, spflow/.try]\n"
                      "  \\useasboundingbox (0,0) rectangle {};\n",
                      std::floor(1000 * shrinkage(scene_, width) * points_per_pixel / unit() - 0.5) / 1000,
                      at(scene_.full_size()));
  }

  std::string coloured(std::size_t commodity) {
    colours_.insert(commodity);
    return fmt::format("spflow{}", commodity + 1);
  }

  std::string tex(const Label& label) {
    std::string all;
    for (const Run& run : label) {
      std::string text = run.text;
      if (run.kind == Run::Kind::name && !raw_latex_) text = tex_name(text);
      if (run.kind == Run::Kind::number) text = number_tex(text);
      if (run.kind == Run::Kind::omega) text = fmt::format("$\\omega_{{{}}}$", text);
      if (const std::size_t dollar = text.find('$');
          run.kind == Run::Kind::words && dollar != std::string::npos)
        text.replace(dollar, 1, "{\\char36}");  // \$ would need a bitmap font
      // Two formulas in a row must not read as $$.
      all += run.colour ? fmt::format("\\textcolor{{{}}}{{{}}}", coloured(*run.colour), text)
                        : (all.ends_with('$') && text.starts_with('$') ? "{}" : "") + text;
    }
    return all;
  }

  void add_text(const Text& text, const std::string& style) {
    static constexpr std::array anchors{"", ", anchor=west", ", anchor=east"};
    if (plain_text(text.label).empty()) return;
    texts_ += fmt::format("  \\node[{}{}{}] at {} {{{}}};\n", style,
                          anchors.at(static_cast<std::size_t>(text.anchor)),
                          text.upright ? ", rotate=90" : "", at(text.at), tex(text.label));
  }

  /// An end that lies at its node goes by the node's name, and follows it if that is moved.
  [[nodiscard]] std::string path(const Edge& edge, std::size_t first, Point offset = {}) const {
    const auto point = [&](std::size_t i) {
      const Point here{edge.curve[i].x + offset.x, edge.curve[i].y + offset.y};
      for (const std::size_t end : {edge.from, edge.to}) {
        if (scene_.vertices[end].at.x == here.x && scene_.vertices[end].at.y == here.y)
          return "(" + names_[end] + ")";
      }
      return at(here);
    };
    std::string text = point(first);
    for (std::size_t i = first + 1; i + 2 < edge.curve.size(); i += 3) {
      const bool straight = point(i) == point(i - 1) && point(i + 1) == point(i + 2);
      text += straight ? " -- " + point(i + 2)
                       : fmt::format(" .. controls {} and {} .. {}", point(i), point(i + 1), point(i + 2));
    }
    return text;
  }

  void add_edge(const Edge& edge) {
    const std::string style = fmt::format("spflow arc{}{}", edge.faint ? ", spflow unused" : "",
                                          edge.marked ? ", spflow marked" : "");
    if (edge.bold_from > 0) lines_.insert(0, fmt::format("  \\draw[spflow guide] {};\n", path(edge, 0)));
    if (edge.strands.empty())
      lines_ += fmt::format("  \\draw[{}{}] {};\n", style, edge.bold_from > 0 ? ", spflow interval" : "",
                            path(edge, edge.bold_from));
    for (std::size_t i = 0; i < edge.strands.size(); ++i)
      lines_ += fmt::format("  \\draw[spflow strand, {}] {};\n", coloured(edge.strands[i]),
                            path(edge, edge.bold_from, scene_.strand_offset(edge, i)));
    if (const double length = std::hypot(edge.tip.x - edge.tail.x, edge.tip.y - edge.tail.y); length > 0) {
      const double back = (edge.strands.empty() && edge.bold_from == 0 ? 10 : 5) / length;
      lines_ +=
          fmt::format("  \\draw[{}, solid, ->{}] {} -- {};\n", style, edge.bold_from > 0 ? ", thick" : "",
                      at({edge.tip.x + (back * (edge.tail.x - edge.tip.x)),
                          edge.tip.y + (back * (edge.tail.y - edge.tip.y))}),
                      at(edge.tip));
    }
    add_text(edge.text,
             edge.marked ? "spflow label, red" : (edge.faint ? "spflow label, gray" : "spflow label"));
  }

  const Scene& scene_;
  bool raw_latex_;
  std::vector<std::string> names_;
  std::set<std::size_t> colours_;
  std::string places_, lines_, nodes_, texts_;
};

}  // namespace

std::string number_tex(std::string text) {
  if (const std::size_t e = text.find('e'); e != std::string::npos)
    text = fmt::format("{}\\cdot10^{{{}}}", text.substr(0, e), std::stoi(text.substr(e + 1)));
  return "$" + (text.starts_with('~') ? text.replace(0, 1, "{\\approx}") : text) + "$";
}

std::string to_tikz(const Scene& scene, double width, bool raw_latex) {
  return TikzWriter(scene, raw_latex).run(width);
}

}  // namespace spflow::draw
