#pragma once

#include "generators/family.hpp"
#include "spflow/model/instance.hpp"

namespace spflow::generators {

inline constexpr NodeId start_node{0};
inline constexpr NodeId end_node{1};

/// A two-terminal series-parallel digraph from `start_node` to `end_node`, with its arcs in random order.
[[nodiscard]] Digraph random_digraph(Shape shape, std::size_t arc_count, PortableRandom& random);

/// Adds `count` arcs that keep the instance in the wider class but not two-terminal: pendant sinks and
/// sources, and closed arcs without flow anywhere. They spoil no trait of `kept`.
void add_blocks(Instance& instance, std::size_t count, bool move_sources, const Family& kept,
                PortableRandom& random);

}  // namespace spflow::generators
