/// The ways to put terminals on a graph that has none.
#pragma once

#include <functional>

#include "study/question/asked.hpp"

namespace spflow::question {

/// Throws InputError for an unknown name.
[[nodiscard]] generators::Terminals placement_named(std::string_view name);

/// Throws InputError unless either the graph has commodities or the question places them.
void require_terminals_once(const Instance& graph, std::string_view name, const Question& question);

/// A commodity of demand 1 for each two nodes that a path joins, by rising source. In an undirected graph the
/// two ways round count as one, unless the source matters. Throws LimitError for a very large graph.
[[nodiscard]] std::vector<Commodity> joined_pairs(const Digraph& graph, generators::Terminals kind);

/// Positions among such pairs, which do not fall.
using Placement = std::vector<std::size_t>;

/// Each multiset of that kind with 1 to `most` pairs, once.
void for_each_placement(const std::vector<Commodity>& pairs, generators::Terminals kind, std::size_t most,
                        const std::function<void(const Placement&)>& visit);

[[nodiscard]] Instance with_terminals(const Digraph& graph, const std::vector<Commodity>& pairs,
                                      const Placement& placement);

/// All that the question asks for. Throws LimitError if they are too many to keep.
[[nodiscard]] std::vector<Instance> placements(const Digraph& graph, const Asked& asked);

}  // namespace spflow::question
