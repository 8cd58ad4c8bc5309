/// The symmetries and classes of an upper bound. Of all points that break the bound, the proof looks only at
/// one that no symmetry makes larger: first by its class, then by its demands, and then by its flows.
#pragma once

#include <set>

#include "core/check/bound_forms.hpp"
#include "core/model/meter.hpp"

namespace spflow::checking {

/// By path: whether it is one of them.
using Paths = std::vector<bool>;

/// Each arc that a path uses, by those paths.
[[nodiscard]] std::set<Paths> users_of_arcs(const UpperBoundCertificate& certificate, std::size_t paths);

/// Rejects unless each permutation is a symmetry, and the classes leave out only what a symmetry makes
/// larger. Requires that the paths and the demands of the heading are in order.
void require_classes(const UpperBoundCertificate& certificate, Meter& meter);

/// What its leanings and its symmetries let a class assume.
[[nodiscard]] std::vector<Inequality> premises_of(const BoundClass& own,
                                                  const UpperBoundCertificate& certificate,
                                                  const Forms& forms);

}  // namespace spflow::checking
