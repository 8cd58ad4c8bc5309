/// Writing a ring as ring loading is published. `read_instance` reads that form.
#pragma once

#include <string>

#include "spflow/model/instance.hpp"

namespace spflow {

/// One pair for each two opposite nodes, from the first edge on. No names are kept. Throws InputError unless
/// the instance is an undirected ring without capacities and costs, each commodity joins two opposite nodes
/// of its own, and the flow is on simple paths.
[[nodiscard]] std::string ring_pairs_json(const Instance& instance);

}  // namespace spflow
