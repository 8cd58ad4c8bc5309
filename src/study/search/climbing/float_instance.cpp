#include "study/search/climbing/float_instance.hpp"

#include <algorithm>

#include "core/model/simple_paths.hpp"

namespace spflow::climbing {

Digraph digraph_of(const FloatInstance& floats) {
  Digraph graph;
  graph.directed = floats.directed;
  graph.nodes.resize(floats.nodes);
  graph.arcs.reserve(floats.arcs.size());
  for (const auto& [from, to] : floats.arcs) graph.arcs.add({{}, NodeId(from), NodeId(to)});
  return graph;
}

double Paths::routings() const {
  double count = 1;
  for (std::size_t i = 0; i < commodities(); ++i) count *= static_cast<double>(first[i + 1] - first[i]);
  return count;
}

std::optional<Paths> paths_of(const FloatInstance& floats, std::size_t most) {
  const Digraph graph = digraph_of(floats);
  PathLister lister(graph);
  Paths paths;
  const auto keep = [&](const Path& path) {
    std::ranges::transform(path, paths.arcs.emplace_back(path.size()).begin(), &ArcId::value);
    return paths.arcs.size() <= most;
  };
  for (const auto& [from, to] : floats.commodities) {
    if (!lister.list(NodeId(from), NodeId(to), keep) || paths.arcs.size() == paths.first.back())
      return std::nullopt;
    paths.first.push_back(paths.arcs.size());
  }
  return paths;
}

Domain domain_of(const FloatInstance& floats, const Paths& paths, double least, bool free_costs) {
  Domain domain;
  domain.add(paths.commodities(), least, 1);
  domain.add(paths.arcs.size(), 0, 1);
  for (std::size_t arc = 0; arc < floats.arcs.size(); ++arc) {
    const double cost = floats.point[paths.cost_at(arc)];
    domain.add(1, free_costs ? 0 : cost, free_costs ? 1 : cost);
  }
  for (std::size_t i = 0; i < paths.commodities(); ++i)
    domain.sums.push_back({paths.share_at(paths.first[i]), paths.share_at(paths.first[i + 1]), 1});
  return domain;
}

ArcAmounts amounts_of(const FloatInstance& floats, const Paths& paths) {
  const double* point = floats.point.data();
  ArcAmounts amounts{
      {point, point + paths.commodities()}, {}, {point + paths.cost_at(0), point + floats.point.size()}};
  for (std::size_t i = 0; i < paths.commodities(); ++i) {
    Point& shares = amounts.shares.emplace_back(floats.arcs.size());
    for (std::size_t path = paths.first[i]; path < paths.first[i + 1]; ++path) {
      for (const std::uint32_t arc : paths.arcs[path]) shares[arc] += point[paths.share_at(path)];
    }
  }
  return amounts;
}

Point point_of(const FloatInstance& floats, const Paths& paths, const ArcAmounts& amounts) {
  constexpr double trace = 1e-12;  // so that a node without flow still has somewhere to send it
  Point point = amounts.demands;
  for (std::size_t i = 0; i < paths.commodities(); ++i) {
    const Point& shares = amounts.shares[i];
    Point outflow(floats.nodes);
    const auto walk = [&](std::size_t path, auto visit) {
      std::uint32_t node = floats.commodities[i].from;
      for (const std::uint32_t arc : paths.arcs[path]) {
        const auto [from, to] = floats.arcs[arc];
        visit(arc, std::exchange(node, node == from ? to : from));
      }
    };
    std::vector<bool> counted(2 * floats.arcs.size());  // an edge counts once for each direction
    for (std::size_t path = paths.first[i]; path < paths.first[i + 1]; ++path) {
      walk(path, [&](std::size_t arc, std::uint32_t tail) {
        const std::size_t way = (2 * arc) + (tail == floats.arcs[arc].from ? 0 : 1);
        if (!counted[way]) outflow[tail] += shares[arc] + trace;
        counted[way] = true;
      });
    }
    double sum = 0;
    for (std::size_t path = paths.first[i]; path < paths.first[i + 1]; ++path) {
      double& share = point.emplace_back(1);
      walk(path,
           [&](std::size_t arc, std::uint32_t tail) { share *= (shares[arc] + trace) / outflow[tail]; });
      sum += share;
    }
    // Among cycles, the walks that are no paths are missing from the sum.
    for (std::size_t at = paths.share_at(paths.first[i]); at < point.size(); ++at) point[at] /= sum;
  }
  point.insert(point.end(), amounts.costs.begin(), amounts.costs.end());
  return point;
}

}  // namespace spflow::climbing
