/// Lists of graphs. docs/lists.md describes them. Bad input throws InputError with the file and the line.
#pragma once

#include "spflow/io/read.hpp"
#include "spflow/model/listed_graph.hpp"

namespace spflow {

/// The lines of a file in nauty's graph6, sparse6 or digraph6, each named by its file and number. None if the
/// file is of another kind.
[[nodiscard]] std::optional<std::vector<ListedGraph>> read_graph_list(Source source,
                                                                      const ReadOptions& options = {});

/// Its arcs, terminals and demands.
[[nodiscard]] ListedGraph listed_graph(std::string name, const Instance& instance);

/// A line has no commodities, and may have no arcs. Its nodes are 0, 1, …, and its arcs e1, e2, ….
[[nodiscard]] Instance read_listed(const ListedGraph& graph);

}  // namespace spflow
