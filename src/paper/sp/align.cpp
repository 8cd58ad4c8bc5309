#include "paper/sp/align.hpp"

#include <algorithm>

#include "core/model/text.hpp"
#include "core/model/traversal.hpp"

namespace spflow::sp {

Aligner::Aligner(const SpTree& tree, std::size_t node_count) : tree_(tree), joints_(node_count) {
  // Going down, the first p-node or arc at either side of a node is the largest.
  for (const ComponentId id : tree.top_down()) {
    if (tree[id].kind == Composition::series) continue;
    if (ComponentId& after = joints_[tree[id].from].after; !after.valid()) after = id;
    if (ComponentId& before = joints_[tree[id].to].before; !before.valid()) before = id;
  }
}

bool Aligner::append_segments(NodeId source, NodeId sink, std::vector<ComponentId>& segments) const {
  // Climb from the source while the sink is not an inner node of the next component …
  NodeId node = source;
  while (node != sink) {
    const ComponentId next = joints_[node].after;
    if (!next.valid()) return false;
    if (tree_[next].to != sink && tree_.contains(next, joints_[sink].before)) break;
    segments.push_back(next);
    node = tree_[next].to;
  }
  // … then from the sink back up to where that component starts.
  const auto turn = static_cast<std::ptrdiff_t>(segments.size());
  for (NodeId back = sink; back != node; back = tree_[segments.back()].from)
    segments.push_back(joints_[back].before);
  std::reverse(segments.begin() + turn, segments.end());
  return true;
}

Owned align(const Instance& instance, const SpTree& tree) {
  const Aligner aligner(tree, instance.graph.nodes.size());
  std::vector<ComponentId> segments;
  std::vector<CommodityId> owners;
  for (const CommodityId id : instance.commodities.ids()) {
    if (!aligner.append_segments(instance.commodities[id].source, instance.commodities[id].sink, segments))
      raise_no_path(instance, id);
    owners.resize(segments.size(), id);
  }
  return {tree.size(), [&](auto put) {
            for (std::size_t i = 0; i < segments.size(); ++i) put(segments[i], owners[i]);
          }};
}

std::string describe(const Instance& instance, const SpTree& tree, ComponentId id) {
  if (tree[id].kind == Composition::arc) return name(instance, tree[id].arc);
  ComponentId first = id;
  while (tree[first].kind != Composition::arc) first = SpTree::first_child(first);
  return fmt::format("the {} part from {} to {} that starts with {}",
                     tree[id].kind == Composition::series ? "series" : "parallel",
                     name(instance, tree[id].from), name(instance, tree[id].to),
                     name(instance, tree[first].arc));
}

}  // namespace spflow::sp
