#include <algorithm>

#include "core/model/text.hpp"
#include "study/generators/drawing.hpp"

namespace spflow::generators {

Instance random_ring(const GeneratorOptions& options, const Traits& traits, std::size_t edges,
                     std::size_t commodities, PortableRandom& random) {
  Instance instance;
  instance.graph.directed = false;
  for (std::size_t node = 0; node < edges; ++node) {
    instance.graph.nodes.add(fmt::format("v{}", node));
    instance.graph.arcs.add({fmt::format("e{}", node + 1), NodeId(node), NodeId((node + 1) % edges)});
  }
  for (std::size_t i = 0, sink = 0; i < commodities; ++i) {
    std::size_t source = traits.terminals == Terminals::relay ? sink : 0;
    if (traits.terminals == Terminals::any_pairs) source = random.below(edges);
    const std::size_t length =
        traits.terminals == Terminals::one_pair ? edges / 2 : random.between(1, edges - 1);
    sink = (source + length) % edges;
    const Rational demand = draw_demand(traits.demands, random);
    instance.commodities.add({std::to_string(i + 1), NodeId(source), NodeId(sink), demand});
    const Integer grains = draw_grain_count(options, traits.shares, edges, random);
    const bool shuns_a_way = traits.shares == Shares::zero_flow && random.one_in(3);
    std::vector<ArcFlow>& flow = instance.multiflow[instance.multiflow.add({})];
    for (const auto& [way, part] : deal_grains(grains, shuns_a_way ? 1 : 2, traits.shares, random)) {
      for (std::size_t step = way == 0 ? 0 : length; step < (way == 0 ? length : edges); ++step)
        flow.push_back({ArcId((source + step) % edges), demand * ratio(part, grains)});
    }
    std::ranges::sort(flow, {}, &ArcFlow::arc);
  }
  return instance;
}

}  // namespace spflow::generators
