#include <algorithm>
#include <sstream>

#include "core/model/text.hpp"
#include "core/system/process.hpp"
#include "show/draw/scene.hpp"

namespace spflow::draw {
namespace {

/// Graphviz sees only sizes, never the user's names. Each edge's colour field carries its index back.
std::string ask_graphviz(const Scene& scene) {
  std::string request = fmt::format(
      "digraph {{ rankdir={}; nodesep=0.22; ranksep=0.25; node [shape=box, fixedsize=true, label=\"\", "
      "height=0.3]; edge [fontname=Courier, fontsize=12{}];\n",
      scene.flows_down ? "TB" : "LR", scene.directed ? "" : ", dir=none");
  for (std::size_t i = 0; i < scene.vertices.size(); ++i)
    request += fmt::format("{} [width={:.2f}];\n", i, vertex_width(scene.vertices[i]) / 72);
  for (std::size_t i = 0; i < scene.edges.size(); ++i) {
    const Edge& edge = scene.edges[i];
    const std::string filler(static_cast<std::size_t>(text_width(edge.text.label) / 7) + 1, 'x');
    request += fmt::format("{} -> {} [label={}, color=\"#{:06x}\"];\n", edge.from, edge.to, filler, i);
  }
  system::ProcessResult reply = system::run_shell("dot -Tplain", request + "}\n", std::chrono::minutes(2));
  if (reply.end != system::ProcessResult::End::exited || reply.code != 0) {
    raise(
        "a graph that is neither a ring nor two-terminal series-parallel is laid out by Graphviz, but `dot` "
        "{}; --format dot needs no layout",
        reply.code == 127 ? "is not installed (package graphviz)" : "failed");
  }
  return std::move(reply.output);
}

}  // namespace

void lay_out_by_graphviz(Scene& scene) {
  std::istringstream reply(ask_graphviz(scene));
  constexpr double border = 8;
  double height = 0;
  const auto read_point = [&](std::istream& words) {
    Point point;
    words >> point.x >> point.y;
    return Point{border + (72 * point.x), border + (72 * (height - point.y))};
  };
  for (std::string line; std::getline(reply, line);) {
    std::istringstream words(line);
    std::string kind;
    std::string skipped;
    std::size_t number = 0;
    words >> kind;
    if (kind == "graph") {
      words >> skipped >> scene.size.x >> height;
      scene.size = {(72 * scene.size.x) + (2 * border), (72 * height) + (2 * border)};
    } else if (kind == "node") {
      words >> number;
      scene.vertices.at(number).at = read_point(words);
    } else if (kind == "edge") {
      Edge& edge = scene.edges.at(std::stoul(line.substr(line.rfind('#') + 1), nullptr, 16));
      words >> skipped >> skipped >> number;
      while (edge.curve.size() < number) edge.curve.push_back(read_point(words));
      words >> skipped;
      edge.text.at = read_point(words);
      (scene.flows_down ? edge.text.at.x : edge.text.at.y) += scene.flows_down ? 2 : -2;
      // The curve stops one arrowhead short of the node.
      const Point end = edge.tail = edge.curve.at(number - 1);
      const Point before = edge.curve.at(number - 2);
      const double step = 10 / std::max(0.01, std::hypot(end.x - before.x, end.y - before.y));
      edge.tip = {end.x + (step * (end.x - before.x)), end.y + (step * (end.y - before.y))};
    }
  }
}

}  // namespace spflow::draw
