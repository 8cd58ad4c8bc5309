/// The parts of a random instance.
#pragma once

#include "study/generators/family.hpp"

namespace spflow::generators {

[[nodiscard]] Rational draw_demand(Demands demands, PortableRandom& random);
[[nodiscard]] Integer draw_grain_count(const GeneratorOptions& options, Shares shares, std::size_t arcs,
                                       PortableRandom& random);
/// Shares out the grains among up to four neighbouring ones of `ways`: pairs of a position and its grains.
[[nodiscard]] std::vector<std::pair<std::size_t, Integer>> deal_grains(Integer count, std::size_t ways,
                                                                       Shares shares, PortableRandom& random);

inline constexpr NodeId start_node{0};
inline constexpr NodeId end_node{1};

/// A two-terminal series-parallel digraph from `start_node` to `end_node`, with its arcs in random order.
[[nodiscard]] Digraph random_digraph(Shape shape, std::size_t arc_count, PortableRandom& random);

/// Adds `count` arcs that keep the instance in the wider class but not two-terminal: pendant sinks and
/// sources, and closed arcs without flow anywhere. They spoil no trait of `kept`.
void add_blocks(Instance& instance, std::size_t count, bool move_sources, const Family& kept,
                PortableRandom& random);

/// Every node is reached from node 0. The class is acyclic, planar or no-k4-minor.
[[nodiscard]] Digraph random_acyclic_digraph(GraphClass graph_class, Shape shape, std::size_t arc_count,
                                             PortableRandom& random);

/// A spine from node 0, and the sinks as the last nodes. Requires two arcs for each sink.
[[nodiscard]] Digraph random_interval_digraph(std::size_t arc_count, std::size_t sinks,
                                              PortableRandom& random);
/// The same with an out-tree in place of the spine.
[[nodiscard]] Digraph random_two_paths_digraph(Shape shape, std::size_t arc_count, std::size_t sinks,
                                               PortableRandom& random);

/// An instance of one of the outlines beyond series-parallel, with its multiflow but without totals.
[[nodiscard]] Instance general_instance(const GeneratorOptions& options, const Traits& traits,
                                        std::size_t arcs, std::size_t commodities, PortableRandom& random);

/// The class is cyclic, outerplanar or undirected.
[[nodiscard]] Digraph random_graph_with_cycles(GraphClass graph_class, Shape shape, std::size_t arc_count,
                                               PortableRandom& random);
/// On any graph with an arc that is no loop. Their demands are 1.
void add_random_commodities(Instance& instance, Terminals terminals, std::size_t count,
                            PortableRandom& random);
/// On any graph, along simple paths, and without totals. Every commodity must have a path.
void add_random_flows(Instance& instance, const GeneratorOptions& options, Shares shares,
                      PortableRandom& random);

struct FlowDrawing {
  GeneratorOptions options;
  /// For a graph without commodities.
  Terminals terminals = Terminals::any_pairs;
  bool keeps_demands = false;
};
/// For a user's graph without flow. Demands that the options name are drawn in any case.
[[nodiscard]] Instance with_random_flow(Instance graph, const FlowDrawing& drawing, std::uint64_t seed,
                                        std::uint64_t index);

/// An undirected cycle of at least two edges, with each demand split between its two ways round.
[[nodiscard]] Instance random_ring(const GeneratorOptions& options, const Traits& traits, std::size_t edges,
                                   std::size_t commodities, PortableRandom& random);

}  // namespace spflow::generators
