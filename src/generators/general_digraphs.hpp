/// Random acyclic instances that need not be series-parallel.
#pragma once

#include "generators/family.hpp"
#include "spflow/model/instance.hpp"

namespace spflow::generators {

/// Every node is reached from node 0. The class is acyclic, planar or no-k4-minor.
[[nodiscard]] Digraph random_acyclic_digraph(GraphClass graph_class, Shape shape, std::size_t arc_count,
                                             PortableRandom& random);

/// A spine from node 0, and the sinks as the last nodes. Requires two arcs for each sink.
[[nodiscard]] Digraph random_interval_digraph(std::size_t arc_count, std::size_t sinks,
                                              PortableRandom& random);

}  // namespace spflow::generators
