#include "study/prove/placed_pairs.hpp"

namespace spflow::proving {

PlacedPairs::PlacedPairs(const Digraph& graph, generators::Terminals kind, std::uint64_t most_paths,
                         Meter& meter)
    : graph_(graph), kind_(kind), meter_(meter), memory_(meter) {
  std::optional<NodeId> source_of_single;
  for (const Commodity& pair : question::joined_pairs(graph, kind)) {
    std::vector<Path> paths = list_paths(graph, pair.source, pair.sink, most_paths);
    meter.work(graph.arcs.size() * paths.size());
    // Commodities with one path are all alike, so one of them stands for the rest that it may be placed with.
    if (paths.size() == 1) {
      const std::optional<NodeId> earlier = std::exchange(source_of_single, pair.source);
      if (kind == generators::Terminals::one_source ? earlier == pair.source : earlier.has_value()) continue;
    }
    for (const Path& path : paths) memory_.add_array<ArcId>(path.size());
    pairs_.push_back(pair);
    paths_.push_back(std::move(paths));
  }
}

void PlacedPairs::for_each(std::size_t max_commodities, const Visit& visit) const {
  question::for_each_placement(pairs_, kind_, max_commodities, [&](const question::Placement& placement) {
    meter_.work(100);
    solver::PathLists paths;
    for (const std::size_t pair : placement) paths.add(paths_[pair]);
    visit(paths, [&] { return question::with_terminals(graph_, pairs_, placement); });
  });
}

}  // namespace spflow::proving
