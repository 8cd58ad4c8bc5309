#pragma once

#include <optional>

#include "spflow/model/instance.hpp"

namespace spflow {

/// The spine's nodes in order, if the instance is one of intervals: a path from the common source, and for
/// each commodity a sink of its own with two arcs from that path.
[[nodiscard]] std::optional<std::vector<NodeId>> spine_of(const Instance& instance);

}  // namespace spflow
