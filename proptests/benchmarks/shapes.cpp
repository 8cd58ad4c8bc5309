#include "benchmarks/shapes.hpp"

#include "core/model/text.hpp"
#include "spflow/generators/random.hpp"
#include "study/generators/portable_random.hpp"

namespace spflow::benchmarks {
namespace {

class Maker {
 public:
  NodeId node() { return instance.graph.nodes.add(fmt::format("v{}", instance.graph.nodes.size())); }
  void arc(NodeId from, NodeId to, Rational flow) {
    instance.graph.arcs.add({fmt::format("e{}", instance.graph.arcs.size() + 1), from, to});
    instance.totals.add(std::move(flow));
  }
  void commodity(NodeId from, NodeId to, const Rational& demand) {
    instance.commodities.add({std::to_string(instance.commodities.size() + 1), from, to, demand});
  }
  /// Six decimals, so that most cuts give a term of their own.
  Rational fraction() { return ratio(random.between(1, 999'999), 1'000'000); }

  Instance instance;
  generators::PortableRandom random{1, 0};
};

Instance chain(std::size_t arcs) {
  Maker make;
  const NodeId start = make.node();
  NodeId last = start;
  for (std::size_t i = 0; i < arcs / 2; ++i) {
    const NodeId next = make.node();
    const Rational upper = 5 * make.fraction();
    make.arc(last, next, upper);
    make.arc(std::exchange(last, next), next, 5 - upper);
  }
  make.commodity(start, last, 2);
  make.commodity(start, last, 3);
  return std::move(make.instance);
}

/// Each level has a commodity, keeps most of it on its own arc, and passes a fraction on: to the next
/// parallel arc in a bundle, and down a rail to the next rung in a ladder.
Instance levels(std::size_t count, bool nested) {
  Maker make;
  const NodeId end = make.node();
  NodeId start = make.node();
  Rational carried;
  for (std::size_t level = 1; level <= count; ++level) {
    const Rational demand = make.random.between(1, 9);
    const Rational passed = level == count ? Rational() : make.fraction();
    make.commodity(start, end, demand);
    make.arc(start, end, std::exchange(carried, passed) + demand - passed);
    if (!nested) continue;
    const NodeId below = level == count ? end : make.node();
    make.arc(std::exchange(start, below), below, passed);
  }
  return std::move(make.instance);
}

}  // namespace

Instance flow_instance(std::string_view shape, std::size_t arcs) {
  if (shape == "chain") return chain(arcs);
  if (shape != "random") return levels(shape == "ladder" ? arcs / 2 : arcs, shape == "ladder");
  Instance instance = random_instance({arcs, std::max<std::size_t>(arcs / 10, 4), true,
                                       "random,any-pairs,integer,spread,no-capacities,no-costs"},
                                      1);
  instance.multiflow = {};
  return instance;
}

Instance coprime_ladder(std::size_t depth) {
  Maker make;
  const NodeId end = make.node();
  NodeId start = make.node();
  Integer prime = 1;
  for (std::size_t level = 1; level <= depth; ++level) {
    mpz_nextprime(prime.backend().data(), prime.backend().data());
    const NodeId below = level == depth ? end : make.node();
    // A first rung takes the unit from above, so the unit that goes down starts where that one ended.
    make.commodity(start, end, Rational(prime));
    make.arc(start, end, level == 1 ? 0 : 1);
    make.arc(start, below, 1);
    make.arc(std::exchange(start, below), end, Rational(prime) - 1);
  }
  return std::move(make.instance);
}

Instance capacity_instance(std::string_view shape, std::size_t arcs) {
  Instance instance = random_instance(
      {arcs, 50, true, fmt::format("{},one-pair,one-source,integer,spread,no-capacities", shape)}, 1);
  const Instance scattered =
      random_instance({arcs, 50, true, fmt::format("{},any-pairs,integer,spread,no-capacities", shape)}, 1);
  // The same seed gives the same digraph. Half the commodities start at its source, and half anywhere.
  for (const CommodityId id : IndexRange(CommodityId(25), CommodityId(50))) {
    instance.commodities[id] = scattered.commodities[id];
    instance.multiflow[id] = scattered.multiflow[id];
  }
  generators::PortableRandom random(2, 0);
  instance.costs = {};
  for (const Rational& total : totals_of(instance.graph, std::exchange(instance.multiflow, {}))) {
    instance.capacities.add(round_up(total) + random.between(1, 20));
    instance.costs.add(random.between(1, 100));
  }
  instance.totals = {};
  return instance;
}

std::string to_lp(const Instance& instance) {
  const Digraph& graph = instance.graph;
  std::string objective;
  std::string rows;
  Table<ArcId, std::string> loads(graph.arcs.size());
  for (const CommodityId id : instance.commodities.ids()) {
    Table<NodeId, std::string> balances(graph.nodes.size());
    for (const ArcId arc : graph.arcs.ids()) {
      const std::string variable = fmt::format("x{}_{}\n", id.value, arc.value);
      objective += fmt::format(" + {} {}", instance.costs[arc], variable);
      loads[arc] += " + " + variable;
      balances[graph.arcs[arc].from] += " + " + variable;
      balances[graph.arcs[arc].to] += " - " + variable;
    }
    const auto& [label, source, sink, demand] = instance.commodities[id];
    for (const NodeId node : graph.nodes.ids()) {
      rows += fmt::format("b{}_{}:{} = {}\n", id.value, node.value, balances[node],
                          demand * ((node == source ? 1 : 0) - (node == sink ? 1 : 0)));
    }
  }
  for (const ArcId arc : graph.arcs.ids())
    rows += fmt::format("c{}:{} <= {}\n", arc.value, loads[arc], *capacity_of(instance, arc));
  return "Minimize\nobj:" + objective + "Subject To\n" + rows + "End\n";
}

}  // namespace spflow::benchmarks
