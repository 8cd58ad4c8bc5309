#pragma once

#include "support/properties.hpp"

namespace spflow::testing {

/// Inside a property: the digraph with arcs between random nodes, some of which may be new.
inline Digraph with_random_arcs(Digraph graph, std::size_t arcs, std::size_t new_nodes) {
  for (std::size_t i = 0; i < new_nodes; ++i) graph.nodes.add(fmt::format("new{}", i));
  for (std::size_t i = 0; i < arcs; ++i) {
    graph.arcs.add({fmt::format("extra{}", i), NodeId(any_below(graph.nodes.size())),
                    NodeId(any_below(graph.nodes.size()))});
  }
  return graph;
}

}  // namespace spflow::testing
