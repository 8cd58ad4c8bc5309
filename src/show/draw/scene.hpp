/// A picture as plain geometry, which each output format writes in its own way. Units are pixels, and y
/// points down.
#pragma once

#include "show/draw/label.hpp"
#include "spflow/draw/draw.hpp"
#include "spflow/sp/tree.hpp"

namespace spflow::draw {

inline constexpr std::size_t default_max_arcs = 200;
inline constexpr double line_height = 17;
inline constexpr double vertex_height = 22;
inline constexpr double points_per_pixel = 0.6;

struct Point {
  double x = 0;
  double y = 0;
};

enum class Anchor : std::uint8_t { middle, start, end };

struct Text {
  Label label{};
  Point at{};
  Anchor anchor = Anchor::middle;
  bool upright = false;  ///< it reads upwards
  bool covers = false;   ///< it hides the lines behind it
};

struct Vertex {
  Label label;
  Point at{};
  bool is_dot = false;  ///< too small for its label
};

struct Edge {
  std::size_t from = 0;
  std::size_t to = 0;
  Text text{};
  std::string detail{};  ///< exact values, where the label has to round
  bool faint = false;
  bool marked = false;
  /// The commodities that are drawn along it, side by side, in place of its own line.
  std::vector<std::size_t> strands{};
  /// A start, and three more points for each cubic Bézier piece.
  std::vector<Point> curve{};
  /// The arrowhead's tip and a point behind it; equal for none.
  Point tip{}, tail{};
  /// From this point of the curve on it is bold, and before it a mere guide; 0 for an ordinary arc.
  std::size_t bold_from = 0;
};

/// In a digraph's scene, vertices and edges stand in the order of its nodes and arcs.
struct Scene {
  std::vector<Vertex> vertices;
  std::vector<Edge> edges;
  std::vector<Text> notes;
  std::vector<Label> caption;
  bool is_tree = false;
  bool directed = true;
  bool flows_down = false;
  Point size{};

  /// With the caption.
  [[nodiscard]] Point full_size() const;
  [[nodiscard]] Point strand_offset(const Edge& edge, std::size_t position) const;
};

[[nodiscard]] double vertex_width(const Vertex& vertex);

/// "id: flow [capacity] $cost", with the parts that the labels have. Empty if they have no amounts.
[[nodiscard]] std::string label_key(const Instance& instance, const DrawOptions& options);

/// Without positions.
[[nodiscard]] Scene digraph_scene(const Instance& instance, const DrawOptions& options);
/// With positions.
[[nodiscard]] Scene tree_scene(const Instance& instance, const SpTree& tree, const DrawOptions& options);
[[nodiscard]] Scene summary_scene(const Instance& instance, const DrawOptions& options);
/// The scene that the options ask for, with positions unless the format is DOT.
[[nodiscard]] Scene scene_of(const Instance& instance, DrawOptions options);

/// From the sp-tree, without crossings, if there is one; otherwise by Graphviz. Throws InputError if that is
/// missing.
void lay_out(Scene& scene, const Digraph& graph);
void lay_out_by_graphviz(Scene& scene);
/// A circle, with a chord for each commodity. `ring` is from `ring_of`.
void lay_out_ring(Scene& scene, const Instance& instance, const std::vector<std::pair<NodeId, ArcId>>& ring,
                  bool demands);
/// The spine along the top, and below it a row for each terminal.
void lay_out_intervals(Scene& scene, const Instance& instance, const std::vector<NodeId>& spine,
                       const DrawOptions& options);

/// `width` is in points.
[[nodiscard]] std::string to_svg(const Scene& scene, std::optional<double> width = {});
[[nodiscard]] std::string to_tikz(const Scene& scene, double width, bool raw_latex);
[[nodiscard]] std::string to_dot(const Scene& scene, std::optional<double> width = {});

/// How much the scene must shrink to fit a page of this width in points.
[[nodiscard]] double shrinkage(const Scene& scene, double width);
/// The user's text, set as mathematics where it looks like that, and otherwise as it is.
[[nodiscard]] std::string tex_name(std::string_view name);
/// The text of a run that `number` made.
[[nodiscard]] std::string number_tex(std::string text);
/// What `tex_name` needs to have been defined.
[[nodiscard]] std::string_view tex_definitions();

}  // namespace spflow::draw
