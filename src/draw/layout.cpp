#include <algorithm>
#include <sstream>

#include "draw/scene.hpp"
#include "model/text.hpp"
#include "spflow/sp/recognize.hpp"
#include "system/process.hpp"

namespace spflow::draw {
namespace {

constexpr double lane = 44;
constexpr double margin = 16;

struct Rectangle {
  double left = 0, right = 0, top = 0, bottom = 0;
  [[nodiscard]] double middle() const { return (top + bottom) / 2; }
};

/// Each component gets a rectangle, cut across for series and along for parallel children, and each arc runs
/// along the middle of its own. All arcs at a node bend to their lanes over the same short distance, in which
/// there is no other node, so they keep their order and never cross.
void lay_out_from_tree(Scene& scene, const SpTree& tree) {
  double widest = 0;
  for (const Vertex& vertex : scene.vertices) widest = std::max(widest, vertex_width(vertex));
  Table<ComponentId, Point> needs(tree.size());
  for (const ComponentId id : tree.bottom_up()) needs[id].y = tree[id].kind == Composition::arc ? lane : 0;
  const auto gather = [&](double Point::* axis, Composition summed) {
    for (const ComponentId id : tree.bottom_up()) {
      double& need = needs[id].*axis;
      for (const ComponentId child : tree.children(id))
        need = tree[id].kind == summed ? need + (needs[child].*axis) : std::max(need, needs[child].*axis);
    }
  };
  gather(&Point::y, Composition::parallel);
  const double bend = (widest / 2) + std::clamp(needs[SpTree::root].y / 5, 24.0, 120.0);
  for (const ComponentId id : tree.top_down()) {
    if (tree[id].kind == Composition::arc)
      needs[id].x = text_width(scene.edges[tree[id].arc.value].label) + (2 * bend) + 12;
  }
  gather(&Point::x, Composition::series);

  const double left = margin + (widest / 2);
  Table<ComponentId, Rectangle> boxes(tree.size());
  const Rectangle& all =
      boxes[SpTree::root] = {left, left + needs[SpTree::root].x, margin, margin + needs[SpTree::root].y};
  scene.size = {all.right + left, all.bottom};
  std::vector<bool> placed(scene.vertices.size());
  for (const ComponentId id : tree.top_down()) {
    const Rectangle box = boxes[id];
    for (const auto& [node, x] : {std::pair(tree[id].from, box.left), std::pair(tree[id].to, box.right)}) {
      if (!placed[node.value]) scene.vertices[node.value].at = {x, box.middle()};
      placed[node.value] = true;
    }
    Rectangle next{box.left, box.left, box.top, box.top};
    for (const ComponentId child : tree.children(id)) {
      if (tree[id].kind == Composition::series) {
        next = {next.right, next.right + ((box.right - box.left) * needs[child].x / needs[id].x), box.top,
                box.bottom};
      } else {
        next = {box.left, box.right, next.bottom,
                next.bottom + ((box.bottom - box.top) * needs[child].y / needs[id].y)};
      }
      boxes[child] = next;
    }
    if (tree[id].kind != Composition::arc) continue;
    Edge& edge = scene.edges[tree[id].arc.value];
    const Point from = scene.vertices[edge.from].at;
    const Point to = scene.vertices[edge.to].at;
    const Point in{from.x + bend, box.middle()};
    const Point out{to.x - bend, box.middle()};
    edge.curve = {from, {in.x - (bend / 2), from.y}, {in.x - (bend / 2), in.y},  in, in, out,
                  out,  {out.x + (bend / 2), out.y}, {out.x + (bend / 2), to.y}, to};
    edge.label_at = {(from.x + to.x) / 2, box.middle() - 14};
    edge.tip = out;
    edge.tail = in;
  }
  // Nodes without arcs go in a row below.
  double x = left;
  for (std::size_t node = 0; node < placed.size(); ++node) {
    if (placed[node]) continue;
    scene.vertices[node].at = {std::exchange(x, x + widest + margin), all.bottom + (lane / 2)};
    scene.size = {std::max(scene.size.x, x), all.bottom + lane};
  }
}

/// Graphviz sees only sizes, never the user's names. Each edge's colour field carries its index back.
std::string ask_graphviz(const Scene& scene) {
  std::string request =
      "digraph { rankdir=LR; nodesep=0.35; node [shape=box, fixedsize=true, label=\"\", height=0.36]; edge "
      "[fontname=Courier, fontsize=16];\n";
  for (std::size_t i = 0; i < scene.vertices.size(); ++i)
    request += fmt::format("{} [width={:.2f}];\n", i, vertex_width(scene.vertices[i]) / 72);
  for (std::size_t i = 0; i < scene.edges.size(); ++i) {
    const Edge& edge = scene.edges[i];
    const std::string filler(static_cast<std::size_t>(text_width(edge.label) / 9) + 1, 'x');
    request += fmt::format("{} -> {} [label={}, color=\"#{:06x}\"];\n", edge.from, edge.to, filler, i);
  }
  io::ProcessResult reply = io::run_shell("dot -Tplain", request + "}\n", std::chrono::minutes(2));
  if (reply.end != io::ProcessResult::End::exited || reply.code != 0) {
    raise(
        "a digraph that is not two-terminal series-parallel is laid out by Graphviz, but `dot` {}; --format "
        "dot needs no layout",
        reply.code == 127 ? "is not installed (package graphviz)" : "failed");
  }
  return std::move(reply.output);
}

void lay_out_by_graphviz(Scene& scene) {
  std::istringstream reply(ask_graphviz(scene));
  double height = 0;
  const auto read_point = [&](std::istream& words) {
    Point point;
    words >> point.x >> point.y;
    return Point{margin + (72 * point.x), margin + (72 * (height - point.y))};
  };
  for (std::string line; std::getline(reply, line);) {
    std::istringstream words(line);
    std::string kind;
    std::string skipped;
    std::size_t number = 0;
    words >> kind;
    if (kind == "graph") {
      words >> skipped >> scene.size.x >> height;
      scene.size = {(72 * scene.size.x) + (2 * margin), (72 * height) + (2 * margin)};
    } else if (kind == "node") {
      words >> number;
      scene.vertices.at(number).at = read_point(words);
    } else if (kind == "edge") {
      Edge& edge = scene.edges.at(std::stoul(line.substr(line.rfind('#') + 1), nullptr, 16));
      words >> skipped >> skipped >> number;
      while (edge.curve.size() < number) edge.curve.push_back(read_point(words));
      words >> skipped;
      edge.label_at = read_point(words);
      edge.label_at.y -= 2;
      // The curve stops one arrowhead short of the node.
      const Point end = edge.tail = edge.curve.at(number - 1);
      const Point before = edge.curve.at(number - 2);
      const double step = 10 / std::max(0.01, std::hypot(end.x - before.x, end.y - before.y));
      edge.tip = {end.x + (step * (end.x - before.x)), end.y + (step * (end.y - before.y))};
    }
  }
}

}  // namespace

void lay_out(Scene& scene, const Digraph& graph) {
  if (const auto recognized = recognize(graph); const SpTree* tree = std::get_if<SpTree>(&recognized)) {
    lay_out_from_tree(scene, *tree);
  } else {
    lay_out_by_graphviz(scene);
  }
}

}  // namespace spflow::draw
