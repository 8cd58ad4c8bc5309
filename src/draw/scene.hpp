/// A picture as plain geometry, which each output format writes in its own way. Units are pixels, y points
/// down.
#pragma once

#include <string>
#include <vector>

#include "spflow/sp/tree.hpp"

namespace spflow::draw {

/// Past this many arcs a picture is replaced by a summary.
inline constexpr std::size_t default_max_arcs = 200;

struct Point {
  double x = 0;
  double y = 0;
};

struct Vertex {
  std::string label;
  Point at{};
};

struct Edge {
  std::size_t from = 0;
  std::size_t to = 0;
  std::string label{};
  std::string detail{};  ///< exact values, where the label has to round
  bool faint = false;
  bool marked = false;
  /// A start, and three more points for each cubic Bézier piece.
  std::vector<Point> curve{};
  Point label_at{};
  /// The arrowhead's tip and a point behind it; equal for none.
  Point tip{}, tail{};
};

/// In a digraph's scene, vertices and edges stand in the order of its nodes and arcs.
struct Scene {
  std::vector<Vertex> vertices;
  std::vector<Edge> edges;
  std::vector<std::string> caption;
  bool is_tree = false;
  Point size{};
};

inline constexpr double letter_width = 7.3;
inline constexpr double line_height = 18;
[[nodiscard]] double text_width(std::string_view text);
[[nodiscard]] double vertex_width(const Vertex& vertex);

/// The exact value if it is short, else a rounded one after "~".
[[nodiscard]] std::string short_number(const Rational& value);

/// Without positions.
[[nodiscard]] Scene digraph_scene(const Instance& instance, const std::vector<ArcId>& marked);
/// With positions.
[[nodiscard]] Scene tree_scene(const Instance& instance, const SpTree& tree);
[[nodiscard]] Scene summary_scene(const Instance& instance, std::size_t max_arcs);

/// From the sp-tree, without crossings, if there is one; otherwise by Graphviz. Throws InputError if that is
/// missing.
void lay_out(Scene& scene, const Digraph& graph);

[[nodiscard]] std::string to_svg(const Scene& scene);
[[nodiscard]] std::string to_tikz(const Scene& scene);
[[nodiscard]] std::string to_dot(const Scene& scene);

/// Text for XML and HTML, in content or in an attribute.
[[nodiscard]] std::string escape_xml(std::string_view text);
/// Control characters as their visible symbols, and bytes that are not UTF-8 as U+FFFD.
[[nodiscard]] std::string printable(std::string_view text);

}  // namespace spflow::draw
