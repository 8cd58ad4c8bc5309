/// Theorem 1(b) on the sp-tree: one pass up for the cost curves, one pass down for the flow.
/// It takes O(m log² m) rational operations, besides one for each segment of a commodity.
#pragma once

#include <variant>

#include "paper/sp/align.hpp"
#include "spflow/model/certificate.hpp"

namespace spflow::solving {

/// The totals of a cheapest feasible multiflow, integer if demands and capacities are; or a cut.
[[nodiscard]] std::variant<ArcValues, CutCertificate> cheapest_totals(const Instance& instance,
                                                                      const SpTree& tree,
                                                                      const sp::Owned& owned);

/// Tolls that prove such totals cheapest.
[[nodiscard]] ArcValues tolls_for(const Instance& instance, const SpTree& tree, const sp::Owned& owned,
                                  const ArcValues& totals);

}  // namespace spflow::solving
