#include "paper/sp/blocks.hpp"

#include <algorithm>

#include "core/model/buckets.hpp"

namespace spflow::sp {
namespace {

class BlockSearch {
 public:
  explicit BlockSearch(const Digraph& graph)
      : graph_(graph), incident_(graph.nodes.size(), [&](auto put) {
          for (const ArcId arc : graph.arcs.ids()) {
            put(graph.arcs[arc].from, arc);
            put(graph.arcs[arc].to, arc);
          }
        }) {
    forest_.parent.resize(graph.nodes.size());
    discovered_.resize(graph.nodes.size());
  }

  BlockForest run() && {
    for (const NodeId root : graph_.nodes.ids()) {
      if (discovered_[root] == 0) enter(root, {});
      while (!frames_.empty()) step();
    }
    return std::move(forest_);
  }

 private:
  struct Frame {
    NodeId node;
    ArcId entered_by;
    std::uint32_t low;  ///< the earliest node that the subtree has an arc to
    std::size_t next = 0;
  };

  void enter(NodeId node, ArcId by) {
    discovered_[node] = ++clock_;
    frames_.push_back({node, by, clock_});
  }

  void step() {
    Frame& frame = frames_.back();
    if (frame.next == incident_[frame.node].size()) {
      leave();
      return;
    }
    const ArcId arc = incident_[frame.node][frame.next++];
    const NodeId other = graph_.arcs[arc].from == frame.node ? graph_.arcs[arc].to : graph_.arcs[arc].from;
    if (arc == frame.entered_by || discovered_[other] > discovered_[frame.node]) return;
    open_arcs_.push_back(arc);
    if (discovered_[other] == 0) {
      enter(other, arc);
    } else {
      frame.low = std::min(frame.low, discovered_[other]);
    }
  }

  void leave() {
    const Frame child = frames_.back();
    frames_.pop_back();
    if (frames_.empty()) return;
    Frame& parent = frames_.back();
    parent.low = std::min(parent.low, child.low);
    if (child.low < discovered_[parent.node]) return;
    const BlockId block = forest_.hangs_at.add(parent.node);
    std::vector<ArcId> arcs;
    while (arcs.empty() || arcs.back() != child.entered_by) {
      arcs.push_back(open_arcs_.back());
      open_arcs_.pop_back();
      for (const NodeId end : {graph_.arcs[arcs.back()].from, graph_.arcs[arcs.back()].to}) {
        if (end != parent.node) forest_.parent[end] = block;
      }
    }
    std::ranges::sort(arcs);
    forest_.arcs.add(std::move(arcs));
  }

  const Digraph& graph_;
  Buckets<NodeId, ArcId> incident_;
  BlockForest forest_;
  Table<NodeId, std::uint32_t> discovered_;
  std::vector<Frame> frames_;
  std::vector<ArcId> open_arcs_;
  std::uint32_t clock_ = 0;
};

}  // namespace

std::vector<Leg> BlockForest::legs(NodeId from, NodeId to) const {
  std::vector<Leg> front;
  std::vector<Leg> back;
  // The end whose block was completed earlier cannot be above the other.
  while (from != to) {
    if (parent[from] == parent[to]) {
      if (!parent[from].valid()) return {};
      front.push_back({parent[from], from, to});
      break;
    }
    if (parent[from] < parent[to]) {
      front.push_back({parent[from], from, hangs_at[parent[from]]});
      from = front.back().to;
    } else {
      back.push_back({parent[to], hangs_at[parent[to]], to});
      to = back.back().from;
    }
  }
  front.insert(front.end(), back.rbegin(), back.rend());
  return front;
}

BlockForest find_blocks(const Digraph& graph) { return BlockSearch(graph).run(); }

}  // namespace spflow::sp
