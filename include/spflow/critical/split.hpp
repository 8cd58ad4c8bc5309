/// Splits totals among the commodities on any graph. This is part of the target spflow::critical.
#pragma once

#include <functional>
#include <optional>

#include "spflow/model/instance.hpp"
#include "spflow/model/limits.hpp"

namespace spflow {

/// For `with_commodity_flows`. The function finds flows on simple paths that carry the demands within the
/// totals, and that use them up if any such flows do. It solves an exact linear program over all those paths,
/// so it suits small instances, and throws LimitError at a limit. `max_routings` plays no part.
[[nodiscard]] std::function<std::optional<Multiflow>(const Instance&)> path_splitter(WorkLimits limits = {});

}  // namespace spflow
