#include "check/all_routings.hpp"

#include <algorithm>

namespace spflow::checking {
namespace {

/// The nodes that reach `sink` without touching a node in `avoided`.
Table<NodeId, bool> reaching(const Buckets<NodeId, NodeId>& predecessors, NodeId sink,
                             const Table<NodeId, bool>& avoided) {
  Table<NodeId, bool> reaches(avoided.size());
  reaches[sink] = true;
  for (std::vector<NodeId> open{sink}; !open.empty();) {
    const NodeId node = open.back();
    open.pop_back();
    for (const NodeId before : predecessors[node]) {
      if (reaches[before] || avoided[before]) continue;
      reaches[before] = true;
      open.push_back(before);
    }
  }
  return reaches;
}

/// Extends a path only by arcs that can still reach the sink, and stops after more than `most` paths.
std::vector<Path> list_paths(const Digraph& graph, const Commodity& commodity, std::uint64_t most) {
  const Leaving leaving = leaving_arcs(graph, [](ArcId) { return true; });
  const Buckets<NodeId, NodeId> predecessors(graph.nodes.size(), [&](auto put) {
    for (const Arc& arc : graph.arcs) put(arc.to, arc.from);
  });
  const bool acyclic = forward_order(graph, leaving).has_value();
  Table<NodeId, bool> on_path(graph.nodes.size());
  Table<NodeId, bool> reaches = reaching(predecessors, commodity.sink, on_path);
  std::vector<Path> paths;
  Path path;
  std::vector<std::pair<std::size_t, ArcId>> open;  // an arc, and how many come before it
  const auto branch_at = [&](NodeId node) {
    on_path[node] = true;
    if (!acyclic) reaches = reaching(predecessors, commodity.sink, on_path);
    for (const ArcId arc : leaving[node]) {
      if (reaches[graph.arcs[arc].to]) open.emplace_back(path.size(), arc);
    }
  };
  for (branch_at(commodity.source); !open.empty() && paths.size() <= most;) {
    const auto [depth, arc] = open.back();
    open.pop_back();
    for (; path.size() > depth; path.pop_back()) on_path[graph.arcs[path.back()].to] = false;
    path.push_back(arc);
    if (graph.arcs[arc].to == commodity.sink) {
      paths.push_back(path);
    } else {
      branch_at(graph.arcs[arc].to);
    }
  }
  return paths;
}

/// An odometer over the routings, with flows and costs scaled to integers. It skips a partial routing that is
/// already too heavy on an arc, or too dear even if the other commodities take their cheapest paths.
class Odometer {
 public:
  Odometer(const Instance& instance, const Table<CommodityId, std::vector<Path>>& paths,
           const ArcValues& costs, Measure measure, const std::optional<Rational>& below)
      : paths_(paths), two_sided_(measure == Measure::deviation) {
    Integer scale = 1;
    for (const Rational& total : instance.totals) scale = lcm(scale, denominator(total));
    for (const Commodity& commodity : instance.commodities) scale = lcm(scale, denominator(commodity.demand));
    const Rational unit(scale);
    if (below) too_far_ = numerator(round_up(*below * max_demand(instance) * unit));
    for (const Rational& total : instance.totals) excess_.add(-numerator(total * unit));
    for (const Commodity& commodity : instance.commodities) demands_.add(numerator(commodity.demand * unit));
    price(costs);
    place_common_arcs();
  }

  std::optional<Routing> run() {
    std::vector<std::size_t> chosen;
    for (std::size_t next = 0;;) {
      const CommodityId id(chosen.size());
      if (!paths_.has(id) && within_bound()) break;
      if (paths_.has(id) && next < paths_[id].size()) {
        if (fits(id, next)) {
          place(id, next);
          chosen.push_back(std::exchange(next, 0));
        } else {
          ++next;
        }
        continue;
      }
      if (chosen.empty()) return std::nullopt;
      next = chosen.back();
      chosen.pop_back();
      remove(CommodityId(chosen.size()), next++);
    }
    Routing routing;
    for (const CommodityId id : paths_.ids()) routing.add(paths_[id][chosen[id.value]]);
    return routing;
  }

 private:
  void price(const ArcValues& costs) {
    Integer scale = 1;
    for (const Rational& cost : costs) scale = lcm(scale, denominator(cost));
    Table<ArcId, Integer> whole(excess_.size());
    for (const ArcId arc : costs.ids()) {
      whole[arc] = numerator(costs[arc] * Rational(scale));
      spare_ -= whole[arc] * excess_[arc];
    }
    for (const CommodityId id : paths_.ids()) {
      std::vector<Integer> extra;
      for (const Path& path : paths_[id]) {
        Integer& cost = extra.emplace_back();
        for (const ArcId arc : path) cost += whole[arc];
        cost *= demands_[id];
      }
      const Integer cheapest = std::ranges::min(extra);
      for (Integer& cost : extra) cost -= cheapest;
      spare_ -= cheapest;
      extra_cost_.add(std::move(extra));
    }
  }

  /// Arcs on all paths of a commodity carry it in any case, which lets a heavy routing show early.
  void place_common_arcs() {
    Table<ArcId, std::size_t> uses(excess_.size());
    for (const CommodityId id : paths_.ids()) {
      std::vector<Path> own = paths_[id];
      for (const Path& path : own) {
        for (const ArcId arc : path) {
          if (++uses[arc] == own.size()) excess_[arc] += demands_[id];
        }
      }
      for (Path& path : own) std::erase_if(path, [&](ArcId arc) { return uses[arc] == own.size(); });
      for (const Path& path : paths_[id]) {
        for (const ArcId arc : path) uses[arc] = 0;
      }
      optional_arcs_.add(std::move(own));
    }
  }

  [[nodiscard]] bool fits(CommodityId id, std::size_t choice) const {
    if (extra_cost_[id][choice] > spare_) return false;
    if (!too_far_) return true;
    const Integer room = *too_far_ - demands_[id];
    return std::ranges::all_of(optional_arcs_[id][choice], [&](ArcId arc) { return excess_[arc] < room; });
  }

  void place(CommodityId id, std::size_t choice) {
    spare_ -= extra_cost_[id][choice];
    for (const ArcId arc : optional_arcs_[id][choice]) excess_[arc] += demands_[id];
  }

  void remove(CommodityId id, std::size_t choice) {
    spare_ += extra_cost_[id][choice];
    for (const ArcId arc : optional_arcs_[id][choice]) excess_[arc] -= demands_[id];
  }

  [[nodiscard]] bool within_bound() const {
    if (!too_far_) return true;
    const Integer too_low = -*too_far_;
    return std::ranges::all_of(excess_, [&](const Integer& excess) {
      return excess < *too_far_ && (!two_sided_ || excess > too_low);
    });
  }

  const Table<CommodityId, std::vector<Path>>& paths_;
  Table<CommodityId, std::vector<Path>> optional_arcs_;
  bool two_sided_;
  std::optional<Integer> too_far_;
  Table<ArcId, Integer> excess_;
  Table<CommodityId, Integer> demands_;
  Table<CommodityId, std::vector<Integer>> extra_cost_;
  Integer spare_;
};

}  // namespace

AllRoutings::AllRoutings(const Instance& instance, std::uint64_t limit) : instance_(instance) {
  for (const CommodityId id : instance.commodities.ids()) {
    paths_.add(list_paths(instance.graph, instance.commodities[id], limit / count_));
    if (paths_[id].empty()) raise("{} has no path", name(instance, id));
    if (paths_[id].size() > limit / count_) {
      raise<LimitError>("checking needs more than {} routings; --max-routings raises this limit", limit);
    }
    count_ *= paths_[id].size();
  }
}

std::optional<Routing> AllRoutings::find(const ArcValues& costs, Measure measure,
                                         const std::optional<Rational>& below) const {
  return Odometer(instance_, paths_, costs, measure, below).run();
}

}  // namespace spflow::checking
