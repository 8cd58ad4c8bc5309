/// One turn of θ around the layout's circle. Each gap between two points is a term, and its length the
/// weight.
#pragma once

#include "paper/wrap/layout.hpp"
#include "spflow/model/certificate.hpp"

namespace spflow::wrap {

/// Theorem 2, from a layout in turns of a commodity. Swaps and paths are in the order of the commodities.
[[nodiscard]] UnsplittableCertificate sweep_paths(const Layout& layout, std::size_t commodity_count);

/// Theorem 1(a), from a layout in turns of a unit.
[[nodiscard]] IntegerCertificate sweep_units(const Layout& layout);

}  // namespace spflow::wrap
