#include "study/generators/membership.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/model/spine.hpp"
#include "core/model/traversal.hpp"
#include "core/model/undirected.hpp"
#include "paper/sp/embedding.hpp"

namespace spflow::generators {
namespace {

bool has_trait(const Instance& instance, GraphClass graph_class) {
  return is_in_class(instance, graph_class);
}

bool has_trait(const Instance& instance, Terminals terminals) {
  const Commodity& first = *instance.commodities.begin();
  return terminals >= Terminals::any_pairs ||
         std::ranges::all_of(instance.commodities, [&](const Commodity& other) {
           return other.source == first.source &&
                  (terminals == Terminals::one_source || other.sink == first.sink);
         });
}

bool has_trait(const Instance& instance, Demands demands) {
  return demands == Demands::fractional ||
         std::ranges::all_of(instance.commodities, [&](const Commodity& one) {
           if (demands == Demands::unit) return one.demand == 1;
           return denominator(one.demand) == 1 &&
                  (demands == Demands::integer || one.demand >= pow(Integer(10), 99));
         });
}

bool has_trait(const Instance& instance, Shares shares) {
  if (shares != Shares::ties) return true;
  for (const CommodityId id : instance.multiflow.ids()) {
    Integer parts = 1;
    for (const ArcFlow& entry : instance.multiflow[id])
      parts = lcm(parts, denominator(entry.amount / instance.commodities[id].demand));
    if (parts > 4) return false;
  }
  return true;
}

bool has_trait(const Instance& instance, Capacities capacities) {
  if (capacities == Capacities::none)
    return std::ranges::none_of(instance.capacities,
                                [](const auto& capacity) { return capacity.has_value(); });
  bool exceeded = false;
  for (const ArcId arc : instance.totals.ids()) {
    const Rational* capacity = capacity_of(instance, arc);
    exceeded = exceeded || (capacity != nullptr && instance.totals[arc] > *capacity);
  }
  return instance.totals.empty() || exceeded == (capacities == Capacities::scarce);
}

bool has_trait(const Instance& instance, Costs costs) {
  return instance.costs.empty() == (costs == Costs::none) &&
         (costs == Costs::negative ||
          std::ranges::all_of(instance.costs, [](const Rational& cost) { return cost >= 0; }));
}

bool has_two_paths(const Instance& instance) {
  const Digraph& graph = instance.graph;
  if (!has_trait(instance, Terminals::one_source) || !is_acyclic(graph)) return false;
  const NodeId source = instance.commodities.begin()->source;
  Table<NodeId, std::size_t> entering(graph.nodes.size());
  Table<NodeId, bool> is_sink(graph.nodes.size());
  for (const Arc& arc : graph.arcs) ++entering[arc.to];
  for (const Commodity& commodity : instance.commodities) {
    if (is_sink[commodity.sink] || entering[commodity.sink] != 2) return false;
    is_sink[commodity.sink] = true;
  }
  // Without a cycle, going back from any arc then ends at the source.
  return std::ranges::all_of(graph.arcs, [&](const Arc& arc) {
    return (arc.from == source || entering[arc.from] == 1) && (is_sink[arc.to] || entering[arc.to] == 1);
  });
}

bool has_demands_among(const Instance& instance, const std::vector<Rational>& among) {
  return among.empty() || std::ranges::all_of(instance.commodities, [&](const Commodity& one) {
           return std::ranges::find(among, one.demand) != among.end();
         });
}

template <class Trait>
bool has_one_of(const Instance& instance, const std::vector<Trait>& traits) {
  return traits.empty() ||
         std::ranges::any_of(traits, [&](Trait trait) { return has_trait(instance, trait); });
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

/// Bypassing a node with two neighbours puts a face on one side of the edge between them. The graph is
/// outerplanar exactly if it vanishes that way and no edge needs a third side (Mitchell 1979, Wiegers 1987).
bool is_outerplanar(const Digraph& graph) {
  Table<NodeId, std::map<NodeId, int>> sides_taken(graph.nodes.size());
  for (const Arc& arc : graph.arcs) {
    if (arc.from != arc.to) sides_taken[arc.from][arc.to] = sides_taken[arc.to][arc.from] = 0;
  }
  std::vector<NodeId> open;
  for (const NodeId node : graph.nodes.ids()) open.push_back(node);
  while (!open.empty()) {
    const NodeId node = open.back();
    open.pop_back();
    if (sides_taken[node].size() > 2) continue;
    const std::map<NodeId, int> ends = std::exchange(sides_taken[node], {});
    for (const auto& [end, sides] : ends) {
      sides_taken[end].erase(node);
      open.push_back(end);
    }
    if (ends.size() < 2) continue;
    const auto [one, sides_of_one] = *ends.begin();
    const auto [other, sides_of_other] = *ends.rbegin();
    // An edge with both sides taken can lie on no further cycle.
    const int sides = std::max({1, sides_of_one, sides_of_other});
    if (sides_taken[one].contains(other) && (sides == 2 || sides_taken[one][other] == 2)) return false;
    sides_taken[other][one] = sides_taken[one][other] += sides;
  }
  return std::ranges::all_of(sides_taken, [](const auto& left) { return left.empty(); });
}

bool is_in_class(const Instance& instance, GraphClass graph_class) {
  const Digraph& graph = instance.graph;
  if (graph.directed == is_undirected(graph_class)) return false;
  switch (graph_class) {
    case GraphClass::ring:
      return !ring_of(graph).empty();
    case GraphClass::outerplanar:
      return is_outerplanar(graph);
    case GraphClass::cyclic:
    case GraphClass::undirected:
      return true;
    case GraphClass::two_terminal:
      return std::holds_alternative<SpTree>(recognize(graph));
    case GraphClass::blocks:
      return std::holds_alternative<sp::Embedding>(sp::Embedding::make(instance, [&](ArcId arc) {
        return capacity_of(instance, arc) == nullptr || *capacity_of(instance, arc) > 0;
      }));
    case GraphClass::acyclic:
      return is_acyclic(graph);
    case GraphClass::planar:
      return is_acyclic(graph) && is_planar(graph);
    case GraphClass::no_k4_minor:
      return is_acyclic(graph) && has_no_k4_minor(graph);
    case GraphClass::two_paths:
      return has_two_paths(instance);
    case GraphClass::intervals:
      break;
  }
  return spine_of(instance).has_value();
}

bool belongs_to(const Instance& instance, const Family& family) {
  return has_demands_among(instance, family.among) && has_one_of(instance, family.terminals) &&
         has_one_of(instance, family.demands) && has_one_of(instance, family.shares) &&
         has_one_of(instance, family.capacities) && has_one_of(instance, family.costs) &&
         has_one_of(instance, family.classes);
}

Family part_that_holds(Family family, const Instance& instance) {
  const auto forget_unmet = [&](auto&... aspects) {
    ((has_one_of(instance, aspects) ? void() : aspects.clear()), ...);
  };
  forget_unmet(family.terminals, family.demands, family.shares, family.capacities, family.costs,
               family.classes);
  if (!has_demands_among(instance, family.among)) family.among.clear();
  return family;
}

}  // namespace spflow::generators
