/// Random changes within the family two-paths: an out-tree from the source, and two arcs from it to each
/// sink.
#pragma once

#include "study/search/climbing/float_instance.hpp"
#include "study/search/climbing/random_source.hpp"

namespace spflow::climbing {

/// Moves or swaps a subtree or two, and adds or drops terminals until there are as many as asked for. Each
/// terminal that stays keeps its demand and its two shares. The result has no idle arc.
[[nodiscard]] FloatInstance regrafted(const FloatInstance& floats, const Paths& paths,
                                      std::size_t commodities, Random& random);

}  // namespace spflow::climbing
