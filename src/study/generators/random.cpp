#include "spflow/generators/random.hpp"

#include <algorithm>

#include "core/model/arithmetic.hpp"
#include "core/model/text.hpp"
#include "core/model/traversal.hpp"
#include "paper/sp/align.hpp"
#include "spflow/sp/recognize.hpp"
#include "study/generators/drawing.hpp"
#include "study/generators/membership.hpp"
#include "study/generators/whole_numbers.hpp"

namespace spflow {
namespace {

using namespace generators;

/// Adds commodities to a two-terminal digraph, by dealing their grains down the sp-tree.
class Router {
 public:
  Router(Instance& instance, const GeneratorOptions& options, const Traits& traits, PortableRandom& random)
      : instance_(instance),
        options_(options),
        traits_(traits),
        random_(random),
        tree_(std::get<SpTree>(recognize(instance.graph))),
        aligner_(tree_, instance.graph.nodes.size()),
        leaving_(out_arcs(instance.graph)) {
    Table<ComponentId, bool> shunned(tree_.size());
    for (const ComponentId id : tree_.top_down())
      shunned[id] = traits.shares == Shares::zero_flow && random.one_in(3);
    open_children_ = {tree_.size(), [&](auto put) {
                        for (const ComponentId id : tree_.top_down()) {
                          bool any = false;
                          for (const ComponentId child : tree_.children(id)) {
                            if (shunned[child] && (any || tree_[child].end != tree_[id].end)) continue;
                            put(id, child);
                            any = true;
                          }
                        }
                      }};
  }

  void add_commodity() {
    const auto [source, sink] = terminals();
    const CommodityId id = instance_.commodities.add({std::to_string(instance_.commodities.size() + 1),
                                                      source, sink, draw_demand(traits_.demands, random_)});
    const Integer grains = draw_grain_count(options_, traits_.shares, instance_.graph.arcs.size(), random_);
    const Rational grain = instance_.commodities[id].demand / Rational(grains);
    std::vector<ArcFlow>& flow = instance_.multiflow[instance_.multiflow.add({})];
    segments_.clear();
    aligner_.append_segments(source, sink, segments_);
    for (const ComponentId segment : segments_) open_.emplace_back(segment, grains);
    while (!open_.empty()) {
      auto [component, count] = std::move(open_.back());
      open_.pop_back();
      if (tree_[component].kind == Composition::arc) {
        Rational& amount = flow.emplace_back(ArcFlow{tree_[component].arc, Rational(count)}).amount;
        set_product(amount, amount, grain);
      } else if (tree_[component].kind == Composition::series) {
        for (const ComponentId child : tree_.children(component)) open_.emplace_back(child, count);
      } else {
        const std::span<const ComponentId> children = open_children_[component];
        for (auto& [child, part] : deal_grains(std::move(count), children.size(), traits_.shares, random_))
          open_.emplace_back(children[child], std::move(part));
      }
    }
    std::ranges::sort(flow, {}, &ArcFlow::arc);
  }

 private:
  std::pair<NodeId, NodeId> terminals() {
    const Digraph& graph = instance_.graph;
    if (traits_.terminals == Terminals::one_pair) return {start_node, end_node};
    const Arc& arc = graph.arcs[ArcId(random_.below(graph.arcs.size()))];
    if (traits_.terminals == Terminals::one_source) return {start_node, arc.to};
    NodeId source = arc.from;
    if (traits_.terminals == Terminals::relay && !instance_.commodities.empty()) {
      const NodeId earlier_sink =
          instance_.commodities[CommodityId(random_.below(instance_.commodities.size()))].sink;
      if (earlier_sink != end_node) source = earlier_sink;
    }
    NodeId sink = source;
    do {
      sink = graph.arcs[random_.pick(leaving_[sink])].to;
    } while (sink != end_node && !random_.one_in(3));
    return {source, sink};
  }

  Instance& instance_;
  const GeneratorOptions& options_;
  const Traits& traits_;
  PortableRandom& random_;
  SpTree tree_;
  sp::Aligner aligner_;
  Adjacency leaving_;
  Buckets<ComponentId, ComponentId> open_children_;
  std::vector<ComponentId> segments_;
  std::vector<std::pair<ComponentId, Integer>> open_;
};

void add_capacities(Instance& instance, const Traits& traits, PortableRandom& random) {
  if (traits.capacities == Capacities::none) return;
  instance.capacities.resize(instance.graph.arcs.size());
  const bool whole = traits.demands != Demands::fractional && !random.one_in(4);
  const Rational step = max_demand(instance);
  for (const ArcId arc : instance.totals.ids()) {
    std::optional<Rational>& capacity = instance.capacities[arc];
    if (capacity || random.one_in(8)) continue;
    capacity = whole ? round_up(instance.totals[arc]) : instance.totals[arc];
    if (random.one_in(3)) *capacity += step;
  }
  for (std::size_t cuts = traits.capacities == Capacities::scarce ? random.between(1, 2) : 0; cuts > 0;
       --cuts) {
    const ArcId arc(random.below(instance.totals.size()));
    const Rational lower = instance.totals[arc] * ratio(random.between(1, 3), 4);
    instance.capacities[arc] = whole ? round_down(lower) : lower;
  }
}

void add_costs(Instance& instance, const Traits& traits, PortableRandom& random) {
  if (traits.costs == Costs::none) return;
  while (instance.costs.size() < instance.graph.arcs.size()) {
    Rational cost = static_cast<long>(random.below(10)) - (traits.costs == Costs::negative ? 5 : 0);
    if (traits.demands == Demands::fractional) cost /= random.between(1, 3);
    instance.costs.add(std::move(cost));
  }
}

/// Large sizes are likelier, since small instances are few.
std::size_t size_up_to(std::size_t most, PortableRandom& random) {
  return std::max({random.between(1, most), random.between(1, most)});
}

Instance series_parallel_instance(const GeneratorOptions& options, const Traits& traits, std::size_t arcs,
                                  std::size_t commodities, PortableRandom& random) {
  const std::size_t outside =
      traits.graph_class == GraphClass::blocks && arcs > 1 ? random.between(1, arcs / 2) : 0;
  Instance instance;
  instance.graph = random_digraph(traits.shape, arcs - outside, random);
  Router router(instance, options, traits, random);
  while (instance.commodities.size() < commodities) router.add_commodity();
  if (outside == 0) return instance;
  // Blocks are first drawn freely, since released seeds keep every case that is in its family.
  const Family named = parse_family(options.family);
  const Family kept{
      .terminals = named.terminals,
      .shares = named.shares,
      .capacities = traits.capacities == Capacities::none ? named.capacities : std::vector<Capacities>()};
  Instance free = instance;
  add_blocks(free, outside, traits.terminals >= Terminals::any_pairs, {}, random);
  if (belongs_to(free, kept)) return free;
  add_blocks(instance, outside, traits.terminals >= Terminals::any_pairs, kept, random);
  return instance;
}

}  // namespace

Instance random_instance(const GeneratorOptions& options, std::uint64_t seed, std::uint64_t index) {
  require_drawable(options);
  PortableRandom random(seed, index);
  const Traits traits = draw_traits(options.family, random);
  const std::size_t arcs = options.exact_size ? options.max_arcs : size_up_to(options.max_arcs, random);
  const std::size_t commodities =
      options.exact_size ? options.max_commodities : size_up_to(options.max_commodities, random);
  Instance instance = traits.graph_class >= GraphClass::acyclic
                          ? general_instance(options, traits, arcs, commodities, random)
                          : series_parallel_instance(options, traits, arcs, commodities, random);
  for (const CommodityId id : instance.commodities.ids()) {
    if (!options.demands.empty()) set_demand(instance, id, random.pick(options.demands));
  }
  instance.totals = totals_of(instance.graph, instance.multiflow);
  add_capacities(instance, traits, random);
  add_costs(instance, traits, random);
  return instance;
}

}  // namespace spflow
