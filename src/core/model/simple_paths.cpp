#include "core/model/simple_paths.hpp"

#include <algorithm>

namespace spflow {
namespace {

struct Visit {
  NodeId node;
  std::size_t next = 0;
};

/// The number of paths, or `cap` if there are at least that many.
std::uint64_t count_paths(const Digraph& graph, const Adjacency& leaving, const Commodity& commodity,
                          std::uint64_t cap, const std::function<void(const Path&)>& listed) {
  // A depth-first search that ignores back arcs counts the paths of an acyclic subgraph.
  enum class State : std::uint8_t { unseen, open, done };
  Table<NodeId, State> states(graph.nodes.size());
  Table<NodeId, std::uint64_t> counts(graph.nodes.size());
  states[commodity.sink] = State::done;
  counts[commodity.sink] = 1;
  states[commodity.source] = State::open;
  bool cyclic = false;
  for (std::vector<Visit> frames{{commodity.source}}; !frames.empty();) {
    Visit& frame = frames.back();
    if (frame.next == leaving[frame.node].size()) {
      states[frame.node] = State::done;
      frames.pop_back();
      continue;
    }
    const NodeId head = graph.across(leaving[frame.node][frame.next], frame.node);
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
  PathLister(graph).list(commodity.source, commodity.sink, [&](const Path& path) {
    if (listed) listed(path);
    return ++count < cap;
  });
  return count;
}

}  // namespace

PathLister::PathLister(const Digraph& graph)
    : graph_(graph), leaving_(out_arcs(graph)), blocked_(graph.nodes.size()), waiting_(graph.nodes.size()) {}

bool PathLister::list(NodeId source, NodeId sink, const std::function<bool(const Path&)>& visit) {
  std::ranges::fill(blocked_, 0);
  for (std::vector<NodeId>& others : waiting_) others.clear();
  blocked_[source] = 1;
  path_.clear();
  for (frames_ = {{source}};;) {
    Frame& frame = frames_.back();
    if (frame.next == leaving_[frame.node].size()) {
      const bool found = frame.found;
      found ? unblock(frame.node) : wait_for_heads(frame.node);
      frames_.pop_back();
      if (frames_.empty()) return true;
      frames_.back().found |= found;
      path_.pop_back();
      continue;
    }
    const ArcId arc = leaving_[frame.node][frame.next++];
    const NodeId head = graph_.across(arc, frame.node);
    if (blocked_[head] != 0) continue;
    path_.push_back(arc);
    if (head == sink) {
      if (!visit(path_)) return false;
      frame.found = true;
      path_.pop_back();
    } else {
      blocked_[head] = 1;
      frames_.push_back({head});
    }
  }
}

void PathLister::wait_for_heads(NodeId node) {
  for (const ArcId arc : leaving_[node]) {
    std::vector<NodeId>& others = waiting_[graph_.across(arc, node)];
    if (std::ranges::find(others, node) == others.end()) others.push_back(node);
  }
}

void PathLister::unblock(NodeId first) {
  for (freed_.push_back(first); !freed_.empty();) {
    const NodeId node = freed_.back();
    freed_.pop_back();
    if (std::exchange(blocked_[node], 0) == 0) continue;
    freed_.insert(freed_.end(), waiting_[node].begin(), waiting_[node].end());
    waiting_[node].clear();
  }
}

std::optional<std::uint64_t> count_routings(const Instance& instance, std::uint64_t limit,
                                            const std::function<void(const Path&)>& listed) {
  const Adjacency leaving = out_arcs(instance.graph);
  limit = std::min(limit, std::numeric_limits<std::uint64_t>::max() - 1);
  std::uint64_t routings = 1;
  for (const CommodityId id : instance.commodities.ids()) {
    const std::uint64_t cap = (limit / routings) + 1;
    const std::uint64_t paths = count_paths(instance.graph, leaving, instance.commodities[id], cap, listed);
    if (paths == 0) raise_no_path(instance, id);
    if (paths == cap) return std::nullopt;
    routings *= paths;
  }
  return routings;
}

PathChoices simple_paths(const Instance& instance) {
  PathLister lister(instance.graph);
  PathChoices choices(instance.commodities.size());
  for (const CommodityId id : choices.ids()) {
    lister.list(instance.commodities[id].source, instance.commodities[id].sink, [&](const Path& path) {
      choices[id].push_back(path);
      return true;
    });
  }
  return choices;
}

}  // namespace spflow
