#include "study/generators/drawing.hpp"

#include <algorithm>
#include <map>

#include "core/model/traversal.hpp"

namespace spflow::generators {
namespace {

/// For digraphs whose arcs go forward in the order of the nodes.
class ForwardRouter {
 public:
  ForwardRouter(Instance& instance, const GeneratorOptions& options, const Traits& traits,
                PortableRandom& random)
      : instance_(instance),
        graph_(instance.graph),
        options_(options),
        traits_(traits),
        random_(random),
        leaving_(out_arcs(graph_)),
        entering_(in_arcs(graph_)),
        shunned_(graph_.arcs.size()) {
    for (const ArcId arc : shunned_.ids())
      shunned_[arc] = traits.shares == Shares::zero_flow && random.one_in(3);
  }

  std::pair<NodeId, NodeId> terminals() {
    const std::size_t last = graph_.nodes.size() - 1;
    if (traits_.terminals == Terminals::one_pair) return {NodeId(0), NodeId(last)};
    if (traits_.terminals == Terminals::relay && !instance_.commodities.empty()) {
      const NodeId source =
          instance_.commodities[CommodityId(random_.below(instance_.commodities.size()))].sink;
      if (!leaving_[source].empty()) return {source, walk(source, leaving_, &Arc::to)};
    }
    // The head of a random arc tends to have several ways in.
    const NodeId sink = graph_.arcs[ArcId(random_.below(graph_.arcs.size()))].to;
    return {traits_.terminals == Terminals::one_source ? NodeId(0) : walk(sink, entering_, &Arc::from), sink};
  }

  /// The grains are dealt backwards from the sink, over the arcs that the source reaches.
  void add_commodity(NodeId source, NodeId sink) {
    const Rational demand = draw_demand(traits_.demands, random_);
    instance_.commodities.add({std::to_string(instance_.commodities.size() + 1), source, sink, demand});
    const Integer grains = draw_grain_count(options_, traits_.shares, graph_.arcs.size(), random_);
    if (std::exchange(searched_from_, source) != source)
      reached_by_ = search_from(graph_, leaving_, source, [](ArcId) { return true; });
    std::vector<ArcFlow>& flow = instance_.multiflow[instance_.multiflow.add({})];
    for (std::map<NodeId, Integer> waiting{{sink, grains}}; waiting.rbegin()->first != source;) {
      const auto here = waiting.extract(std::prev(waiting.end()));
      std::vector<ArcId> ways;
      for (const ArcId arc : entering_[here.key()]) {
        const NodeId tail = graph_.arcs[arc].from;
        if (!shunned_[arc] && (tail == source || reached_by_[tail].valid())) ways.push_back(arc);
      }
      if (ways.empty()) ways.push_back(reached_by_[here.key()]);
      for (const auto& [way, part] : deal_grains(here.mapped(), ways.size(), traits_.shares, random_)) {
        flow.push_back({ways[way], demand * ratio(part, grains)});
        waiting[graph_.arcs[ways[way]].from] += part;
      }
    }
    std::ranges::sort(flow, {}, &ArcFlow::arc);
  }

 private:
  NodeId walk(NodeId node, const Adjacency& onward, NodeId Arc::* end) {
    do {
      node = graph_.arcs[random_.pick(onward[node])].*end;
    } while (!onward[node].empty() && !random_.one_in(4));
    return node;
  }

  Instance& instance_;
  const Digraph& graph_;
  const GeneratorOptions& options_;
  const Traits& traits_;
  PortableRandom& random_;
  Adjacency leaving_, entering_;
  Table<ArcId, bool> shunned_;
  NodeId searched_from_;
  Table<NodeId, ArcId> reached_by_;
};

}  // namespace

Instance general_instance(const GeneratorOptions& options, const Traits& traits, std::size_t arcs,
                          std::size_t commodities, PortableRandom& random) {
  if (traits.graph_class == GraphClass::ring)
    return random_ring(options, traits, std::max<std::size_t>(arcs, 2), commodities, random);
  Instance instance;
  if (traits.graph_class > GraphClass::ring) {
    instance.graph = random_graph_with_cycles(traits.graph_class, traits.shape, arcs, random);
    add_random_commodities(instance, traits.terminals, commodities, random);
    for (Commodity& commodity : instance.commodities) commodity.demand = draw_demand(traits.demands, random);
    add_random_flows(instance, options, traits.shares, random);
    return instance;
  }
  const bool paired = has_paired_arcs(traits.graph_class);
  if (paired && !options.exact_size) {
    // Two arcs for each sink, and a spine or tree no longer than their ends can use.
    commodities = std::clamp<std::size_t>(arcs / 3, 1, commodities);
    arcs = std::clamp(arcs, 2 * commodities, (4 * commodities) - 1);
  }
  if (traits.graph_class == GraphClass::two_paths) {
    instance.graph = random_two_paths_digraph(traits.shape, arcs, commodities, random);
  } else {
    instance.graph = paired ? random_interval_digraph(arcs, commodities, random)
                            : random_acyclic_digraph(traits.graph_class, traits.shape, arcs, random);
  }
  ForwardRouter router(instance, options, traits, random);
  for (std::size_t i = 0; i < commodities; ++i) {
    const auto [source, sink] =
        paired ? std::pair(NodeId(0), NodeId(instance.graph.nodes.size() - commodities + i))
               : router.terminals();
    router.add_commodity(source, sink);
  }
  return instance;
}

}  // namespace spflow::generators
