#include "generators/outline.hpp"

#include <algorithm>
#include <set>

#include "model/spine.hpp"
#include "model/traversal.hpp"
#include "sp/embedding.hpp"

namespace spflow::generating {
namespace {

bool has_terminals(const Instance& instance, Terminals terminals) {
  const Commodity& first = *instance.commodities.begin();
  return terminals >= Terminals::any_pairs ||
         std::ranges::all_of(instance.commodities, [&](const Commodity& other) {
           return other.source == first.source &&
                  (terminals == Terminals::one_source || other.sink == first.sink);
         });
}

}  // namespace

/// A graph has none exactly if it vanishes when nodes with at most two neighbours are bypassed (Duffin 1965).
bool has_no_k4_minor(const Digraph& graph) {
  Table<NodeId, std::set<NodeId>> neighbours(graph.nodes.size());
  const auto join = [&](NodeId one, NodeId other) {
    if (one == other) return;
    neighbours[one].insert(other);
    neighbours[other].insert(one);
  };
  for (const Arc& arc : graph.arcs) join(arc.from, arc.to);
  std::vector<NodeId> open;
  for (const NodeId node : graph.nodes.ids()) open.push_back(node);
  while (!open.empty()) {
    const NodeId node = open.back();
    open.pop_back();
    if (neighbours[node].empty() || neighbours[node].size() > 2) continue;
    const std::set<NodeId> ends = std::exchange(neighbours[node], {});
    for (const NodeId end : ends) {
      neighbours[end].erase(node);
      open.push_back(end);
    }
    join(*ends.begin(), *ends.rbegin());
  }
  return std::ranges::all_of(neighbours, [](const std::set<NodeId>& left) { return left.empty(); });
}

bool has_outline(const Instance& instance, Outline outline) {
  const Digraph& graph = instance.graph;
  switch (outline) {
    case Outline::two_terminal:
      return std::holds_alternative<SpTree>(recognize(graph));
    case Outline::blocks:
      return std::holds_alternative<sp::Embedding>(sp::Embedding::make(instance, [&](ArcId arc) {
        return capacity_of(instance, arc) == nullptr || *capacity_of(instance, arc) > 0;
      }));
    case Outline::acyclic:
      return is_acyclic(graph);
    case Outline::planar:
      return is_acyclic(graph) && is_planar(graph);
    case Outline::no_k4_minor:
      return is_acyclic(graph) && has_no_k4_minor(graph);
    case Outline::intervals:
      break;
  }
  return spine_of(instance).has_value();
}

bool belongs_to(const Instance& instance, const Family& family) {
  const auto meets_one = [](const auto& traits, auto meets) {
    return traits.empty() || std::ranges::any_of(traits, meets);
  };
  return meets_one(family.terminals,
                   [&](Terminals terminals) { return has_terminals(instance, terminals); }) &&
         meets_one(family.demands,
                   [&](Demands demands) {
                     return demands != Demands::unit ||
                            std::ranges::all_of(instance.commodities,
                                                [](const Commodity& one) { return one.demand == 1; });
                   }) &&
         meets_one(family.outlines, [&](Outline outline) { return has_outline(instance, outline); });
}

}  // namespace spflow::generating
