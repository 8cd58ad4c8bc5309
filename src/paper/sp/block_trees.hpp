/// Recognition block by block, with its result as a certificate.
#pragma once

#include "spflow/model/coverage.hpp"

namespace spflow::sp {

/// The sp-tree of each block of the arcs that are `in_play`, or an obstruction among them.
[[nodiscard]] std::variant<SeriesParallelCertificate, ObstructionCertificate> block_trees(
    const Instance& instance);

}  // namespace spflow::sp
