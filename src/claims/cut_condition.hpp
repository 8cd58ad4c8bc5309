#pragma once

#include "spflow/model/instance.hpp"

namespace spflow::claims {

/// Condition (4), by trying every set of nodes. Throws LimitError past 20 nodes.
[[nodiscard]] bool meets_cut_condition(const Instance& instance);

}  // namespace spflow::claims
