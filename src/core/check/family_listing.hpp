/// The checker's own list of a family. docs/family-certificates.md argues that it leaves nothing out.
#pragma once

#include "core/check/family_claim.hpp"
#include "core/check/family_patterns.hpp"
#include "core/model/meter.hpp"

namespace spflow::checking {

/// It gets a digraph's pattern and sizes, and the bound that the claim has for it.
using FamilyVisit = std::function<void(const Pattern&, const Sizes&, const Rational&)>;

/// Each digraph that the claim admits has the bound of a visited one, and after some renumbering its
/// commodities and no other rows. Not for a list.
void list_family(const ClaimedBound& claim, Meter& meter, const FamilyVisit& visit);

/// Steps through the lists of numbers below `end` that never fall, the shorter ones first.
void advance(std::vector<std::size_t>& chosen, std::size_t end);

}  // namespace spflow::checking
