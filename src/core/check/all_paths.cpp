/// How a simple path can go on depends only on the node where it is, and on the nodes that are still open to
/// it. That pair is a place. Without cycles no path can meet itself, and the node alone is enough.
#include "core/check/all_paths.hpp"

#include <boost/dynamic_bitset.hpp>
#include <map>

namespace spflow::checking {
namespace {

using NodeSet = boost::dynamic_bitset<>;
using Neighbours = Buckets<NodeId, NodeId>;

Neighbours neighbours(const Digraph& graph, NodeId Arc::* near, NodeId Arc::* far) {
  return {graph.nodes.size(), [&](auto put) {
            for (const Arc& arc : graph.arcs) {
              put(arc.*near, arc.*far);
              if (!graph.directed) put(arc.*far, arc.*near);
            }
          }};
}

class PathFinder {
 public:
  PathFinder(const Digraph& graph, Meter& meter, Reservation& memory)
      : graph_(graph),
        leaving_(leaving_arcs(graph, [](ArcId) { return true; })),
        successors_(neighbours(graph, &Arc::from, &Arc::to)),
        predecessors_(neighbours(graph, &Arc::to, &Arc::from)),
        acyclic_(graph.directed && forward_order(graph, leaving_).has_value()),
        meter_(meter),
        memory_(memory) {}

  AllPaths run(const Commodity& commodity) {
    const NodeSet at_first = still_open(commodity.source, commodity.sink, ~NodeSet(graph_.nodes.size()));
    AllPaths paths{{{}}, {1}};
    std::map<Situation, std::size_t> place_of{{{commodity.sink, {}}, 0}};
    Reservation scratch(meter_);
    for (std::vector<Visit> visits{{{commodity.source, at_first}}}; !visits.empty();) {
      Visit& visit = visits.back();
      const auto& [node, open] = visit.situation;
      if (visit.arcs_done == leaving_[node].size()) {
        scratch.add(open.size() / CHAR_BIT);
        place_of[visit.situation] = add_place(paths, std::move(visit.ways));
        visits.pop_back();
        continue;
      }
      const ArcId arc = leaving_[node][visit.arcs_done];
      const NodeId head = graph_.across(arc, node);
      if ((acyclic_ ? at_first : open)[head.value]) {
        Situation next{
            head, acyclic_ || head == commodity.sink ? NodeSet() : still_open(head, commodity.sink, open)};
        const auto known = place_of.find(next);
        if (known == place_of.end()) {
          visits.push_back({std::move(next)});
          continue;  // this arc comes up again when that visit is over
        }
        visit.ways.push_back({arc, known->second});
      }
      ++visit.arcs_done;
    }
    return paths;
  }

 private:
  using Situation = std::pair<NodeId, NodeSet>;

  struct Visit {
    Situation situation;
    std::size_t arcs_done = 0;
    std::vector<AllPaths::Way> ways{};
  };

  /// The nodes that `start` leads to by steps within `allowed`.
  NodeSet reached(NodeId start, const Neighbours& neighbours, const NodeSet& allowed) {
    NodeSet found(allowed.size());
    for (std::vector<NodeId> waiting{start}; !waiting.empty();) {
      meter_.work();
      for (const NodeId node : neighbours[pop(waiting)]) {
        if (allowed[node.value] && !found.test_set(node.value)) waiting.push_back(node);
      }
    }
    return found;
  }

  /// Of the open nodes, those that a path which has come to `node` can pass on its way to the sink.
  NodeSet still_open(NodeId node, NodeId sink, NodeSet open) {
    open.reset(node.value);
    return reached(node, successors_, reached(sink, predecessors_, open).set(sink.value));
  }

  std::size_t add_place(AllPaths& paths, std::vector<AllPaths::Way> ways) {
    Integer count;
    for (const AllPaths::Way& way : ways) count += paths.counts[way.next];
    meter_.admit_routings(count);
    memory_.add_array<AllPaths::Way>(ways.capacity());
    paths.counts.push_back(std::move(count));
    paths.places.push_back(std::move(ways));
    return paths.places.size() - 1;
  }

  const Digraph& graph_;
  Leaving leaving_;
  Neighbours successors_, predecessors_;
  bool acyclic_;
  Meter& meter_;
  Reservation& memory_;
};

}  // namespace

std::size_t AllPaths::follow(std::size_t place, Path& arcs) const {
  for (; places[place].size() == 1; place = places[place].front().next)
    arcs.push_back(places[place].front().arc);
  return place;
}

Table<CommodityId, AllPaths> all_paths(const Instance& instance, Meter& meter, Reservation& memory) {
  PathFinder finder(instance.graph, meter, memory);
  Table<CommodityId, AllPaths> paths;
  for (const CommodityId id : instance.commodities.ids()) {
    paths.add(finder.run(instance.commodities[id]));
    if (paths[id].counts.back().is_zero()) raise("{} has no path", name(instance, id));
  }
  return paths;
}

}  // namespace spflow::checking
