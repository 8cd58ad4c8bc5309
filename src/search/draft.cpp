#include "search/draft.hpp"

#include <algorithm>
#include <utility>

namespace spflow::climbing {
namespace {

using ArcLists = std::vector<std::vector<std::uint32_t>>;

/// The arcs that leave each node and from which the sink can be reached.
ArcLists arcs_towards(const Draft& draft, std::uint32_t sink) {
  std::vector<bool> reaches(draft.nodes);
  reaches[sink] = true;
  for (bool grown = true; std::exchange(grown, false);) {
    for (std::size_t i = draft.arcs.size(); i-- > 0;) {
      const auto& arc = draft.arcs[i];
      if (reaches[arc.to] && !reaches[arc.from]) grown = reaches[arc.from] = true;
    }
  }
  ArcLists leaving(draft.nodes);
  for (std::uint32_t arc = 0; arc < draft.arcs.size(); ++arc) {
    if (reaches[draft.arcs[arc].to]) leaving[draft.arcs[arc].from].push_back(arc);
  }
  return leaving;
}

/// False once there are too many, or once dead ends among cycles have taken too long.
bool append_paths(const Draft& draft, Ends commodity, std::size_t most, ArcLists& paths) {
  const ArcLists leaving = arcs_towards(draft, commodity.to);
  std::vector<bool> on_path(draft.nodes);
  std::vector<std::uint32_t> path;
  std::vector<std::pair<std::uint32_t, std::size_t>> frames{{commodity.from, 0}};
  for (std::size_t patience = 1'000 * most; !frames.empty(); --patience) {
    if (patience == 0 || paths.size() > most) return false;
    auto& [node, next] = frames.back();
    on_path[node] = true;
    if (node == commodity.to || next == leaving[node].size()) {
      if (node == commodity.to) paths.push_back(path);
      on_path[node] = false;
      frames.pop_back();
      if (!path.empty()) path.pop_back();
    } else if (const std::uint32_t arc = leaving[node][next++]; !on_path[draft.arcs[arc].to]) {
      path.push_back(arc);
      frames.emplace_back(draft.arcs[arc].to, 0);
    }
  }
  return true;
}

}  // namespace

double Paths::routings() const {
  double count = 1;
  for (std::size_t i = 0; i < commodities(); ++i) count *= static_cast<double>(first[i + 1] - first[i]);
  return count;
}

std::optional<Paths> paths_of(const Draft& draft, std::size_t most) {
  Paths paths;
  for (const Ends commodity : draft.commodities) {
    if (commodity.from == commodity.to || !append_paths(draft, commodity, most, paths.arcs) ||
        paths.arcs.size() == paths.first.back())
      return std::nullopt;
    paths.first.push_back(paths.arcs.size());
  }
  return paths;
}

Domain domain_of(const Draft& draft, const Paths& paths, bool unit_demands, bool free_costs) {
  Domain domain;
  domain.add(paths.commodities(), unit_demands ? 1 : least_demand, 1);
  domain.add(paths.arcs.size(), 0, 1);
  for (std::size_t arc = 0; arc < draft.arcs.size(); ++arc) {
    const double cost = draft.point[paths.cost_at(arc)];
    domain.add(1, free_costs ? 0 : cost, free_costs ? 1 : cost);
  }
  for (std::size_t i = 0; i < paths.commodities(); ++i)
    domain.sums.push_back({paths.share_at(paths.first[i]), paths.share_at(paths.first[i + 1]), 1});
  return domain;
}

ArcAmounts amounts_of(const Draft& draft, const Paths& paths) {
  const double* point = draft.point.data();
  ArcAmounts amounts{
      {point, point + paths.commodities()}, {}, {point + paths.cost_at(0), point + draft.point.size()}};
  for (std::size_t i = 0; i < paths.commodities(); ++i) {
    Point& shares = amounts.shares.emplace_back(draft.arcs.size());
    for (std::size_t path = paths.first[i]; path < paths.first[i + 1]; ++path) {
      for (const std::uint32_t arc : paths.arcs[path]) shares[arc] += point[paths.share_at(path)];
    }
  }
  return amounts;
}

Point point_of(const Draft& draft, const Paths& paths, const ArcAmounts& amounts) {
  constexpr double trace = 1e-12;  // so that a node without flow still has somewhere to send it
  Point point = amounts.demands;
  for (std::size_t i = 0; i < paths.commodities(); ++i) {
    const Point& shares = amounts.shares[i];
    Point outflow(draft.nodes);
    std::vector<bool> counted(draft.arcs.size());
    for (std::size_t path = paths.first[i]; path < paths.first[i + 1]; ++path) {
      for (const std::uint32_t arc : paths.arcs[path]) {
        if (!counted[arc]) outflow[draft.arcs[arc].from] += shares[arc] + trace;
        counted[arc] = true;
      }
    }
    double sum = 0;
    for (std::size_t path = paths.first[i]; path < paths.first[i + 1]; ++path) {
      double& share = point.emplace_back(1);
      for (const std::uint32_t arc : paths.arcs[path])
        share *= (shares[arc] + trace) / outflow[draft.arcs[arc].from];
      sum += share;
    }
    // Among cycles, the walks that are no paths are missing from the sum.
    for (std::size_t at = paths.share_at(paths.first[i]); at < point.size(); ++at) point[at] /= sum;
  }
  point.insert(point.end(), amounts.costs.begin(), amounts.costs.end());
  return point;
}

}  // namespace spflow::climbing
