#include <algorithm>

#include "show/draw/scene.hpp"
#include "spflow/sp/recognize.hpp"

namespace spflow::draw {
namespace {

constexpr double margin = 8;

struct Rectangle {
  double left = 0, right = 0, top = 0, bottom = 0;
  [[nodiscard]] double middle() const { return (top + bottom) / 2; }
};

/// Each component gets a rectangle, cut across for series and along for parallel children, and each arc runs
/// along the middle of its own. All arcs at a node bend to their lanes over the same short distance, in which
/// there is no other node, so they keep their order and never cross. Here x runs with the flow.
class TreeLayout {
 public:
  TreeLayout(Scene& scene, const SpTree& tree)
      : scene_(scene), tree_(tree), needs_(tree.size()), boxes_(tree.size()), placed_(scene.vertices.size()) {
    for (const Vertex& vertex : scene.vertices) widest_ = std::max(widest_, vertex_width(vertex));
  }

  void run() {
    const bool down = scene_.flows_down;
    const double node_length = down ? vertex_height : widest_;
    // Beside an upright arc its label takes up a lane of its own.
    gather(&Point::y, Composition::parallel,
           [&](double label) { return down ? std::max(label + 12, widest_ + 6) : 32; });
    bend_ = (node_length / 2) + std::clamp(needs_[SpTree::root].y / (down ? 40 : 12), 9.0, 50.0);
    gather(&Point::x, Composition::series,
           [&](double label) { return (2 * bend_) + (down ? 12 : std::max(label + 4, 12.0)); });
    const double left = margin + (node_length / 2);
    const Rectangle& all =
        boxes_[SpTree::root] = {left, left + needs_[SpTree::root].x, margin, margin + needs_[SpTree::root].y};
    scene_.size = {all.right + left, all.bottom + margin};
    for (const ComponentId id : tree_.top_down()) place(id);
    place_lone_nodes();
    if (down) transpose();
  }

 private:
  template <class NeedOfArc>
  void gather(double Point::* axis, Composition summed, NeedOfArc need_of_arc) {
    for (const ComponentId id : tree_.bottom_up()) {
      double& need = needs_[id].*axis;
      if (tree_[id].kind == Composition::arc)
        need = need_of_arc(text_width(scene_.edges[tree_[id].arc.value].text.label));
      for (const ComponentId child : tree_.children(id))
        need = tree_[id].kind == summed ? need + (needs_[child].*axis) : std::max(need, needs_[child].*axis);
    }
  }

  void place(ComponentId id) {
    const Rectangle box = boxes_[id];
    for (const auto& [node, x] : {std::pair(tree_[id].from, box.left), std::pair(tree_[id].to, box.right)}) {
      if (!placed_[node.value]) scene_.vertices[node.value].at = {x, box.middle()};
      placed_[node.value] = true;
    }
    Rectangle next{box.left, box.left, box.top, box.top};
    for (const ComponentId child : tree_.children(id)) {
      if (tree_[id].kind == Composition::series) {
        next = {next.right, next.right + ((box.right - box.left) * needs_[child].x / needs_[id].x), box.top,
                box.bottom};
      } else {
        next = {box.left, box.right, next.bottom,
                next.bottom + ((box.bottom - box.top) * needs_[child].y / needs_[id].y)};
      }
      boxes_[child] = next;
    }
    if (tree_[id].kind == Composition::arc) route(scene_.edges[tree_[id].arc.value], box);
  }

  void route(Edge& edge, const Rectangle& box) const {
    const Point from = scene_.vertices[edge.from].at;
    const Point to = scene_.vertices[edge.to].at;
    const double lane = scene_.flows_down
                            ? std::min(box.middle(), box.bottom - text_width(edge.text.label) - 7)
                            : box.middle();
    const Point in{from.x + bend_, lane};
    const Point out{to.x - bend_, lane};
    edge.curve = {from, {in.x - (bend_ / 2), from.y}, {in.x - (bend_ / 2), in.y},  in, in, out,
                  out,  {out.x + (bend_ / 2), out.y}, {out.x + (bend_ / 2), to.y}, to};
    const double clearance = std::min(6.0, 1.3 * static_cast<double>(edge.strands.size()));
    edge.text.at = {(from.x + to.x) / 2, scene_.flows_down ? lane + 5 + clearance : lane - 10 - clearance};
    edge.text.anchor = scene_.flows_down ? Anchor::start : Anchor::middle;
    edge.tip = {out.x + 2, lane};
    edge.tail = in;
  }

  /// Those without arcs go in a row of their own.
  void place_lone_nodes() {
    const double row = scene_.size.y + (widest_ / 2);
    double x = margin + (widest_ / 2);
    for (std::size_t node = 0; node < placed_.size(); ++node) {
      if (placed_[node]) continue;
      scene_.vertices[node].at = {std::exchange(x, x + widest_ + margin), row};
      scene_.size = {std::max(scene_.size.x, x), row + (widest_ / 2) + margin};
    }
  }

  void transpose() {
    const auto turn = [](Point& point) { std::swap(point.x, point.y); };
    turn(scene_.size);
    for (Vertex& vertex : scene_.vertices) turn(vertex.at);
    for (Edge& edge : scene_.edges) {
      std::ranges::for_each(edge.curve, turn);
      for (Point* point : {&edge.text.at, &edge.tip, &edge.tail}) turn(*point);
    }
  }

  Scene& scene_;
  const SpTree& tree_;
  Table<ComponentId, Point> needs_;
  Table<ComponentId, Rectangle> boxes_;
  std::vector<bool> placed_;
  double widest_ = 0;
  double bend_ = 0;
};

}  // namespace

void lay_out(Scene& scene, const Digraph& graph) {
  const auto recognized = recognize({graph.nodes, graph.arcs});
  if (const SpTree* tree = std::get_if<SpTree>(&recognized)) {
    TreeLayout(scene, *tree).run();
  } else {
    lay_out_by_graphviz(scene);
  }
  if (graph.directed) return;
  for (Edge& edge : scene.edges) edge.tip = edge.tail;
}

}  // namespace spflow::draw
