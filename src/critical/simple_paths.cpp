#include "critical/simple_paths.hpp"

#include <algorithm>

#include "model/traversal.hpp"

namespace spflow::constants {
namespace {

struct Frame {
  NodeId node;
  std::size_t next = 0;
  bool found = false;
};

/// Johnson's method (1975): a node that led nowhere stays blocked until a node that it waits for is freed,
/// so the time between two paths is linear even among cycles.
class PathLister {
 public:
  PathLister(const Digraph& graph, const Adjacency& leaving)
      : graph_(graph), leaving_(leaving), blocked_(graph.nodes.size()), waiting_(graph.nodes.size()) {}

  /// Calls `visit(path)` until it returns false.
  template <class Visit>
  void run(const Commodity& commodity, Visit visit) && {
    std::vector<Frame> frames{{commodity.source}};
    blocked_[commodity.source] = 1;
    Path path;
    while (!frames.empty()) {
      Frame& frame = frames.back();
      if (frame.next == leaving_[frame.node].size()) {
        const bool found = leave(frame);
        frames.pop_back();
        if (frames.empty()) return;
        frames.back().found |= found;
        path.pop_back();
        continue;
      }
      const ArcId arc = leaving_[frame.node][frame.next++];
      const NodeId head = graph_.arcs[arc].to;
      if (blocked_[head] != 0) continue;
      path.push_back(arc);
      if (head == commodity.sink) {
        if (!visit(path)) return;
        frame.found = true;
        path.pop_back();
      } else {
        blocked_[head] = 1;
        frames.push_back({head});
      }
    }
  }

 private:
  bool leave(const Frame& frame) {
    if (!frame.found) {
      for (const ArcId arc : leaving_[frame.node]) {
        std::vector<NodeId>& others = waiting_[graph_.arcs[arc].to];
        if (std::ranges::find(others, frame.node) == others.end()) others.push_back(frame.node);
      }
      return false;
    }
    for (freed_.push_back(frame.node); !freed_.empty();) {
      const NodeId node = freed_.back();
      freed_.pop_back();
      if (std::exchange(blocked_[node], 0) == 0) continue;
      freed_.insert(freed_.end(), waiting_[node].begin(), waiting_[node].end());
      waiting_[node].clear();
    }
    return true;
  }

  const Digraph& graph_;
  const Adjacency& leaving_;
  Table<NodeId, std::uint8_t> blocked_;
  Table<NodeId, std::vector<NodeId>> waiting_;
  std::vector<NodeId> freed_;
};

/// The number of paths, or `cap` if there are at least that many.
std::uint64_t count_paths(const Digraph& graph, const Adjacency& leaving, const Commodity& commodity,
                          std::uint64_t cap) {
  // A depth-first search that ignores back arcs counts the paths of an acyclic subgraph.
  enum class State : std::uint8_t { unseen, open, done };
  Table<NodeId, State> states(graph.nodes.size());
  Table<NodeId, std::uint64_t> counts(graph.nodes.size());
  states[commodity.sink] = State::done;
  counts[commodity.sink] = 1;
  states[commodity.source] = State::open;
  bool cyclic = false;
  for (std::vector<Frame> frames{{commodity.source}}; !frames.empty();) {
    Frame& frame = frames.back();
    if (frame.next == leaving[frame.node].size()) {
      states[frame.node] = State::done;
      frames.pop_back();
      continue;
    }
    const NodeId head = graph.arcs[leaving[frame.node][frame.next]].to;
    if (states[head] == State::unseen) {
      states[head] = State::open;
      frames.push_back({head});
      continue;
    }
    cyclic = cyclic || states[head] == State::open;
    if (states[head] == State::done) counts[frame.node] += std::min(counts[head], cap - counts[frame.node]);
    ++frame.next;
  }
  if (!cyclic || counts[commodity.source] == cap) return counts[commodity.source];
  std::uint64_t count = 0;
  PathLister(graph, leaving).run(commodity, [&](const Path&) { return ++count < cap; });
  return count;
}

}  // namespace

std::optional<std::uint64_t> count_routings(const Instance& instance, std::uint64_t limit) {
  const Adjacency leaving = out_arcs(instance.graph);
  limit = std::min(limit, std::numeric_limits<std::uint64_t>::max() - 1);
  std::uint64_t routings = 1;
  for (const CommodityId id : instance.commodities.ids()) {
    const std::uint64_t cap = (limit / routings) + 1;
    const std::uint64_t paths = count_paths(instance.graph, leaving, instance.commodities[id], cap);
    if (paths == 0) raise_no_path(instance, id);
    if (paths == cap) return std::nullopt;
    routings *= paths;
  }
  return routings;
}

PathChoices simple_paths(const Instance& instance) {
  const Adjacency leaving = out_arcs(instance.graph);
  PathChoices choices(instance.commodities.size());
  for (const CommodityId id : choices.ids()) {
    PathLister(instance.graph, leaving).run(instance.commodities[id], [&](const Path& path) {
      choices[id].push_back(path);
      return true;
    });
  }
  return choices;
}

}  // namespace spflow::constants
