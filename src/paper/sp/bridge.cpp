/// A Wheatstone bridge in an irreducible kernel, in linear time.
///
/// Let c be the first node, in topological order, with two entering arcs; the nodes before it form a tree.
/// Let b be its latest predecessor, and a the node where the tree paths to b and to another predecessor part.
/// As b is irreducible, it has a second leaving arc. No path from there returns to c or to a's other
/// branch, so it first meets a path from c to the sink at a fourth node d.
#include <algorithm>

#include "core/model/traversal.hpp"
#include "paper/sp/reduction.hpp"

namespace spflow::sp {
namespace {

/// A path of the digraph through the given arcs of the kernel.
Path expand_path(const Reduction& reduction, const Path& kernel_path) {
  Path path;
  for (const ArcId step : kernel_path) {
    // Each entry is a part, and whether its later siblings follow it.
    std::vector<std::pair<PartId, bool>> open{{reduction.kernel[step.value], false}};
    while (!open.empty()) {
      const auto [id, in_series] = open.back();
      open.pop_back();
      const Part& part = reduction.parts[id];
      if (in_series && part.next.valid()) open.emplace_back(part.next, true);
      if (part.kind == Composition::arc) {
        path.push_back(part.least_arc);
      } else {
        open.emplace_back(part.first, part.kind == Composition::series);
      }
    }
  }
  return path;
}

/// Extends the path by first arcs until there is none.
Path continue_path(const Digraph& kernel, const Adjacency& steps, NodeId Arc::* far_end, ArcId first) {
  Path path{first};
  while (!steps[kernel.arcs[path.back()].*far_end].empty())
    path.push_back(steps[kernel.arcs[path.back()].*far_end].front());
  return path;
}

/// Cuts both paths at the first node that they share, counting only their far ends.
void cut_where_they_meet(const Digraph& kernel, NodeId Arc::* far_end, Path& one, Path& other) {
  Table<NodeId, std::size_t> length_to(kernel.nodes.size());
  for (std::size_t i = 0; i < other.size(); ++i) length_to[kernel.arcs[other[i]].*far_end] = i + 1;
  const auto last =
      std::ranges::find_if(one, [&](ArcId arc) { return length_to[kernel.arcs[arc].*far_end] != 0; });
  other.resize(length_to[kernel.arcs[*last].*far_end]);
  one.erase(last + 1, one.end());
}

}  // namespace

WheatstoneBridge find_bridge(const Digraph& graph, const Reduction& reduction) {
  Digraph kernel;
  kernel.nodes.resize(graph.nodes.size());
  for (const PartId part : reduction.kernel)
    kernel.arcs.add({{}, reduction.parts[part].from, reduction.parts[part].to});
  const Adjacency leaving = out_arcs(kernel);
  const Adjacency entering = in_arcs(kernel);
  const std::vector<NodeId> order = topological_order(kernel, leaving);
  Table<NodeId, std::size_t> rank(order.size());
  for (std::size_t i = 0; i < order.size(); ++i) rank[order[i]] = i;

  const NodeId c = *std::ranges::find_if(order, [&](NodeId node) { return entering[node].size() > 1; });
  const ArcId b_to_c =
      std::ranges::max(entering[c], {}, [&](ArcId arc) { return rank[kernel.arcs[arc].from]; });
  const NodeId b = kernel.arcs[b_to_c].from;
  const auto another = [&](std::span<const ArcId> arcs) { return arcs[arcs[0] == b_to_c ? 1 : 0]; };

  Path a_to_b = continue_path(kernel, entering, &Arc::from, entering[b].front());
  Path a_to_c = continue_path(kernel, entering, &Arc::from, another(entering[c]));
  cut_where_they_meet(kernel, &Arc::from, a_to_b, a_to_c);
  std::ranges::reverse(a_to_b);
  std::ranges::reverse(a_to_c);
  Path b_to_d = continue_path(kernel, leaving, &Arc::to, another(leaving[b]));
  Path c_to_d = continue_path(kernel, leaving, &Arc::to, leaving[c].front());
  cut_where_they_meet(kernel, &Arc::to, b_to_d, c_to_d);
  return {expand_path(reduction, a_to_b), expand_path(reduction, a_to_c), expand_path(reduction, {b_to_c}),
          expand_path(reduction, b_to_d), expand_path(reduction, c_to_d)};
}

}  // namespace spflow::sp
