#include "study/critical/path_diagram.hpp"

#include <boost/dynamic_bitset.hpp>
#include <boost/functional/hash.hpp>
#include <unordered_map>

#include "core/model/traversal.hpp"

namespace spflow::critical_values {
namespace {

using Nodes = boost::dynamic_bitset<>;

/// A path so far matters to its continuations only through its last node and the nodes that are still of use.
/// Paths that agree in these share a point of the diagram. Without cycles, the last node says it all.
class DiagramMaker {
 public:
  DiagramMaker(const Digraph& graph, Meter& meter, Reservation& memory)
      : graph_(graph), leaving_(out_arcs(graph)), entering_(in_arcs(graph)), meter_(meter), memory_(memory) {}

  /// None if there is no path.
  std::optional<PathDiagram> make(const Commodity& commodity) {
    sink_ = commodity.sink;
    const Nodes useful = useful_after(commodity.source, ~Nodes(graph_.nodes.size()));
    if (!useful[sink_.value]) return std::nullopt;
    Reservation scratch(meter_);
    // Most commodities meet no cycle, even in a digraph that has some.
    if (!explore(commodity.source, useful, false, scratch)) explore(commodity.source, useful, true, scratch);
    return contracted();
  }

 private:
  struct Exit {
    ArcId arc;
    std::uint32_t point;
  };

  struct Visit {
    NodeId node;
    Nodes useful;
    std::uint32_t* number;
    std::size_t first_exit;
    std::size_t next_arc = 0;
  };

  static constexpr std::uint32_t unseen = NodeId::nowhere;
  static constexpr std::uint32_t unfinished = unseen - 1;

  /// The nodes of `allowed` that lie on a walk from `node` to the sink which returns to neither.
  Nodes useful_after(NodeId node, Nodes allowed) {
    allowed.reset(node.value);
    Nodes before_sink = spread(sink_, allowed, entering_);
    before_sink.set(sink_.value);
    return spread(node, before_sink, leaving_);
  }

  Nodes spread(NodeId start, const Nodes& allowed, const Adjacency& arcs) {
    Nodes reached(allowed.size());
    for (queue_.assign(1, start); !queue_.empty();) {
      const NodeId node = queue_.back();
      queue_.pop_back();
      meter_.work(1 + (arcs[node].size() / 16));
      for (const ArcId arc : arcs[node]) {
        const NodeId other = graph_.across(arc, node);
        if (allowed[other.value] && !reached.test_set(other.value) && other != sink_) queue_.push_back(other);
      }
    }
    return reached;
  }

  /// Numbers the points, each after those that it leads to. Unless `cyclic`, it gives up at a cycle.
  bool explore(NodeId source, const Nodes& useful, bool cyclic, Reservation& scratch) {
    Table<NodeId, std::uint32_t> by_node(graph_.nodes.size(), unseen);
    std::unordered_map<std::pair<std::uint32_t, Nodes>, std::uint32_t,
                       boost::hash<std::pair<std::uint32_t, Nodes>>>
        by_state;
    by_node[sink_] = 0;
    exits_.clear();
    starts_ = {0, 0};
    paths_.assign(1, 1);
    std::vector<Exit> pending;
    for (std::vector<Visit> visits{{source, useful, &by_node[source], 0}}; !visits.empty();) {
      Visit& visit = visits.back();
      if (visit.next_arc == leaving_[visit.node].size()) {
        const std::uint32_t number = add_point(std::span(pending).subspan(visit.first_exit), scratch);
        *visit.number = number;
        pending.resize(visit.first_exit);
        visits.pop_back();
        if (!pending.empty()) pending.back().point = number;
        continue;
      }
      const ArcId arc = leaving_[visit.node][visit.next_arc++];
      const NodeId head = graph_.across(arc, visit.node);
      if (!(cyclic ? visit.useful : useful)[head.value]) continue;
      Nodes rest;
      std::uint32_t* number = &by_node[head];
      if (cyclic && head != sink_) {
        rest = useful_after(head, visit.useful);
        number = &by_state.try_emplace({head.value, rest}, unseen).first->second;
      }
      if (*number == unfinished) return false;
      pending.push_back({arc, *number});
      if (*number != unseen) continue;
      *number = unfinished;
      if (cyclic) scratch.add((rest.size() / 4) + (2 * Reservation::overhead));
      visits.push_back({head, std::move(rest), number, pending.size()});
    }
    return true;
  }

  std::uint32_t add_point(std::span<const Exit> exits, Reservation& scratch) {
    Integer count;
    for (const Exit& exit : exits) count += paths_[exit.point];
    meter_.admit_routings(count);
    scratch.add(2 * (exits.size_bytes() + bytes_of(count)));
    paths_.push_back(std::move(count));
    exits_.insert(exits_.end(), exits.begin(), exits.end());
    starts_.push_back(exits_.size());
    return static_cast<std::uint32_t>(paths_.size() - 1);
  }

  /// Keeps the points that offer a choice.
  PathDiagram contracted() {
    PathDiagram diagram;
    const auto last = static_cast<std::uint32_t>(starts_.size() - 2);
    std::vector<std::uint32_t> fork_of(last + 1);
    const auto exit_count = [&](std::uint32_t point) { return starts_[point + 1] - starts_[point]; };
    const auto follow = [&](std::uint32_t point, Path& arcs) {
      for (; exit_count(point) == 1; point = exits_[starts_[point]].point)
        arcs.push_back(exits_[starts_[point]].arc);
      meter_.work(1 + (arcs.size() / 16));
      memory_.add_array<ArcId>(arcs.size());
      return fork_of[point];
    };
    for (std::uint32_t point = 1; point <= last; ++point) {
      if (exit_count(point) == 1) continue;
      for (std::size_t exit = starts_[point]; exit < starts_[point + 1]; ++exit) {
        Branch& branch = diagram.branches.emplace_back(Branch{{exits_[exit].arc}});
        branch.next = follow(exits_[exit].point, branch.arcs);
      }
      diagram.starts.push_back(static_cast<std::uint32_t>(diagram.branches.size()));
      fork_of[point] = diagram.first_fork();
    }
    follow(last, diagram.stem);
    diagram.paths = paths_.back();
    return diagram;
  }

  const Digraph& graph_;
  Adjacency leaving_, entering_;
  Meter& meter_;
  Reservation& memory_;
  NodeId sink_;
  std::vector<NodeId> queue_;
  std::vector<Exit> exits_;
  std::vector<std::size_t> starts_;  ///< of each point's exits
  std::vector<Integer> paths_;       ///< from each point
};

}  // namespace

PathDiagrams path_diagrams(const Instance& instance, Meter& meter, Reservation& memory) {
  DiagramMaker maker(instance.graph, meter, memory);
  PathDiagrams diagrams;
  diagrams.reserve(instance.commodities.size());
  for (const CommodityId id : instance.commodities.ids()) {
    std::optional<PathDiagram> diagram = maker.make(instance.commodities[id]);
    if (!diagram) raise_no_path(instance, id);
    diagrams.add(std::move(*diagram));
  }
  return diagrams;
}

}  // namespace spflow::critical_values
