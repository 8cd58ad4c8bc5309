/// Whether the hypotheses of Theorem 2 hold, with a witness either way.
#pragma once

#include "spflow/model/any_certificate.hpp"

namespace spflow {

/// One of three, to be passed to `check`:
/// - an ObstructionCertificate if some block is not two-terminal series-parallel;
/// - else a NoMultiflowCertificate if the totals belong to no multiflow;
/// - else a SeriesParallelCertificate, with one sp-tree for each block.
///
/// Arcs without flow are set aside, unless the instance has no flow or no commodities. Throws InputError if
/// the instance is malformed, its flow is not conserved, or a commodity has no path in the whole digraph.
[[nodiscard]] AnyCertificate covered(const Instance& instance);

/// Whether this answer of `covered` is a yes. It looks at the kind alone, and checks nothing.
[[nodiscard]] bool theorem_2_applies(const AnyCertificate& certificate);

}  // namespace spflow
