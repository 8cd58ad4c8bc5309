#include <algorithm>
#include <cmath>
#include <numbers>

#include "show/draw/scene.hpp"

namespace spflow::draw {

void lay_out_ring(Scene& scene, const Instance& instance, const std::vector<std::pair<NodeId, ArcId>>& ring,
                  bool demands) {
  double nodes = 0;
  for (const Vertex& vertex : scene.vertices) nodes = std::max(nodes, vertex_width(vertex));
  double labels = 0;
  for (const Edge& edge : scene.edges) labels = std::max(labels, text_width(edge.text.label));
  const double turn = 2 * std::numbers::pi / static_cast<double>(ring.size());
  const double radius = std::max(75.0, std::max(nodes + 14, labels + 6) / turn);
  const Point centre{radius + std::max(labels + 18, nodes), radius + 30};
  scene.size = {2 * centre.x, 2 * centre.y};
  // Clockwise from the top.
  const auto at = [&](double angle, double distance) {
    return Point{centre.x + (distance * std::sin(angle)), centre.y - (distance * std::cos(angle))};
  };
  for (Vertex& vertex : scene.vertices) vertex.at = {};
  for (std::size_t i = 0; i < ring.size(); ++i)
    scene.vertices[ring[i].first.value].at = at(turn * static_cast<double>(i), radius);
  for (std::size_t i = 0; i < ring.size(); ++i) {
    Edge& edge = scene.edges[ring[i].second.value];
    const double start = turn * static_cast<double>(i);
    // One cubic piece for each half of the edge, with its control points on the tangents.
    const double lean = std::atan(4.0 / 3 * std::tan(turn / 8));
    edge.curve = {scene.vertices[ring[i].first.value].at};
    for (const double from : {start, start + (turn / 2)}) {
      edge.curve.insert(edge.curve.end(), {at(from + lean, radius / std::cos(lean)),
                                           at(from + (turn / 2) - lean, radius / std::cos(lean)),
                                           at(from + (turn / 2), radius)});
    }
    edge.curve.back() = scene.vertices[ring[(i + 1) % ring.size()].first.value].at;
    edge.text.at = at(start + (turn / 2), radius + 14);
    edge.text.at.x += std::sin(start + (turn / 2)) * text_width(edge.text.label) / 2;
  }
  for (Vertex& vertex : scene.vertices) {
    if (vertex.at.y == 0) vertex.at = {4 + (vertex_width(vertex) / 2), (scene.size.y += 26) - 14};
  }

  // Each commodity is a chord, with its demand where the chord is not yet crowded.
  std::vector<double> chords_at(scene.vertices.size());
  for (const Commodity& commodity : instance.commodities) {
    const Point from = scene.vertices[commodity.source.value].at;
    const Point to = scene.vertices[commodity.sink.value].at;
    const double part = std::min(
        0.5, (30 + (20 * chords_at[commodity.source.value]++)) / std::hypot(to.x - from.x, to.y - from.y));
    const Point on{from.x + (part * (to.x - from.x)), from.y + (part * (to.y - from.y))};
    scene.edges.push_back({.from = commodity.source.value,
                           .to = commodity.sink.value,
                           .faint = true,
                           .curve = {from, from, to, to}});
    if (demands) scene.notes.push_back({.label = {number(commodity.demand)}, .at = on, .covers = true});
  }
  if (!scene.caption.empty())
    scene.caption.insert(scene.caption.begin(),
                         {words(demands ? "a dashed chord is a commodity, with its demand"
                                        : "a dashed chord is a commodity")});
}

}  // namespace spflow::draw
