#include "study/claims/expectations.hpp"

#include "core/model/arithmetic.hpp"
#include "core/model/text.hpp"

namespace spflow::claims {

bool meets_cut_condition(const Instance& instance) {
  constexpr std::size_t most_nodes = 20;
  const Digraph& graph = instance.graph;
  if (graph.nodes.size() > most_nodes)
    raise<LimitError>("the cut condition is tested on at most {} nodes", most_nodes);
  Rational shortfall;
  for (std::uint32_t set = 0; set < (1U << graph.nodes.size()); ++set) {
    const auto leaves = [&](NodeId from, NodeId to) {
      return ((set >> from.value) & ~(set >> to.value) & 1U) != 0;
    };
    shortfall = 0;
    for (const Commodity& commodity : instance.commodities) {
      if (leaves(commodity.source, commodity.sink)) add_to(shortfall, commodity.demand);
    }
    for (const ArcId arc : graph.arcs.ids()) {
      if (shortfall.sign() <= 0 || !leaves(graph.arcs[arc].from, graph.arcs[arc].to)) continue;
      const Rational* capacity = capacity_of(instance, arc);
      subtract_from(shortfall, capacity == nullptr ? shortfall : *capacity);
    }
    if (shortfall.sign() > 0) return false;
  }
  return true;
}

}  // namespace spflow::claims
