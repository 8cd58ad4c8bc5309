/// Each commodity's flow, for an instance that gives only the totals.
#pragma once

#include <functional>
#include <optional>

#include "spflow/model/instance.hpp"

namespace spflow {

/// Flows that carry the demands and stay within the totals, or none if there are none.
using TotalsSplitter = std::function<std::optional<Multiflow>(const Instance&)>;

/// The instance with a multiflow that has exactly its totals. There may be many; the same instance always
/// gets the same one, and one that has a multiflow keeps it. Flow that no path takes, as on a cycle, goes to
/// the first commodity.
///
/// It needs no help on a digraph that Theorem 2 covers, or whose commodities share their source or their
/// sink. Any other digraph, and an undirected graph, need a linear program, which is in another target.
/// To take every instance, as `spflow convert` does, pass `path_splitter()` of spflow/critical/split.hpp.
///
/// Throws InputError if the instance is malformed or has no flow, if its totals belong to no multiflow, or if
/// it needs `otherwise` and there is none.
[[nodiscard]] Instance with_commodity_flows(const Instance& instance, const TotalsSplitter& otherwise = {});

}  // namespace spflow
