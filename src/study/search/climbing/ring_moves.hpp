/// Random changes to a ring on which every two demands cross: demand i joins the nodes i and i + k of 2k.
/// Demands that do not cross can be rerouted until one is whole, without raising a load.
#pragma once

#include "study/search/climbing/float_instance.hpp"
#include "study/search/climbing/random_source.hpp"

namespace spflow::climbing {

/// Takes the demands and shares of any ring. Adds, drops, moves or turns some, until there are as many as
/// asked for.
[[nodiscard]] FloatInstance crossing_ring(const FloatInstance& floats, const Paths& paths,
                                          std::size_t commodities, Random& random);

}  // namespace spflow::climbing
