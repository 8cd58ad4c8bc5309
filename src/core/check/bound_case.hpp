#pragma once

#include "core/model/meter.hpp"
#include "spflow/model/upper_bound.hpp"

namespace spflow::checking {

/// Rejects unless the steps of this case end in the empty clause, and returns how many there are. Requires
/// that the certificate's heading is in order, and the bound of this case.
std::uint64_t require_closed(const UpperBoundCertificate& certificate, std::size_t case_index, Meter& meter);

}  // namespace spflow::checking
