#include "study/generators/sp_digraphs.hpp"

#include "core/model/text.hpp"

namespace spflow::generators {

SpDigraphs::SpDigraphs(std::size_t max_arcs) : shapes_(1) {
  using enum Shape::Kind;
  if (max_arcs > most_arcs) raise<LimitError>("exhaustive search goes up to {} arcs", most_arcs);
  std::vector<std::size_t> start{0, 0, 1};  // of the shapes with 0, 1, 2, … arcs
  for (std::size_t arcs = 2; arcs <= max_arcs; ++arcs) {
    for (std::size_t size = 1; size < arcs; ++size) {
      for (std::size_t first = start[size]; first < start[size + 1]; ++first) {
        for (std::size_t rest = start[arcs - size]; rest < start[arcs - size + 1]; ++rest) {
          const std::size_t next = shapes_[rest].kind == parallel ? shapes_[rest].first : rest;
          if (shapes_[first].kind != parallel && first >= next) shapes_.push_back({parallel, first, rest});
          if (shapes_[first].kind != series) shapes_.push_back({series, first, rest});
        }
      }
    }
    start.push_back(shapes_.size());
  }
}

Digraph SpDigraphs::operator[](std::size_t index) const {
  Digraph graph;
  const NodeId start = graph.nodes.add("s");
  std::vector<std::tuple<std::size_t, NodeId, NodeId>> open{{index, start, graph.nodes.add("t")}};
  while (!open.empty()) {
    const auto [id, from, to] = open.back();
    open.pop_back();
    const Shape& shape = shapes_[id];
    if (shape.kind == Shape::Kind::arc) {
      graph.arcs.add({fmt::format("e{}", graph.arcs.size() + 1), from, to});
      continue;
    }
    const bool in_series = shape.kind == Shape::Kind::series;
    const NodeId joint = in_series ? graph.nodes.add(fmt::format("v{}", graph.nodes.size() - 1)) : NodeId();
    open.emplace_back(shape.rest, in_series ? joint : from, to);
    open.emplace_back(shape.first, from, in_series ? joint : to);
  }
  return graph;
}

}  // namespace spflow::generators
