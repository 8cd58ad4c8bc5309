#pragma once

#include "generators/family.hpp"

namespace spflow::generators {

/// An instance of one of the outlines beyond series-parallel, with its multiflow but without totals.
[[nodiscard]] Instance general_instance(const GeneratorOptions& options, const Traits& traits,
                                        std::size_t arcs, std::size_t commodities, PortableRandom& random);

}  // namespace spflow::generators
