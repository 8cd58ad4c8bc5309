/// Random demands and shares. Each demand is cut into equal grains, which are then dealt out along the
/// digraph, so the flow is conserved by construction and its denominators do not grow with the depth.
#pragma once

#include "generators/family.hpp"

namespace spflow::generators {

[[nodiscard]] Rational draw_demand(Demands demands, PortableRandom& random);
[[nodiscard]] Integer draw_grain_count(const GeneratorOptions& options, Shares shares, std::size_t arcs,
                                       PortableRandom& random);
/// Shares out the grains among up to four neighbouring ones of `ways`: pairs of a position and its grains.
[[nodiscard]] std::vector<std::pair<std::size_t, Integer>> deal_grains(Integer count, std::size_t ways,
                                                                       Shares shares, PortableRandom& random);

}  // namespace spflow::generators
