/// The checker's own account of the terminals that a claim puts on one graph of a list.
#pragma once

#include "core/check/family_claim.hpp"
#include "core/check/family_patterns.hpp"
#include "core/model/meter.hpp"

namespace spflow::checking {

inline constexpr std::size_t most_spelled_paths = 4'096;

/// It gets the shape and the sizes, and the bound that the claim has there. The shape is none if a commodity
/// has more than `most_spelled_paths`.
using PlacementVisit = std::function<void(const std::optional<Shape>&, const Sizes&, const Rational&)>;

/// Each placement that the claim admits has the shape and the bound of a visited one.
void list_placements(const ClaimedBound& claim, const ListedGraph& graph, Meter& meter,
                     const PlacementVisit& visit);

}  // namespace spflow::checking
