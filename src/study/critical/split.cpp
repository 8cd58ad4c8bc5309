#include "spflow/critical/split.hpp"

#include "core/model/simple_paths.hpp"
#include "study/critical/growing_cone.hpp"

namespace spflow {
namespace {

/// One row for each arc with flow and for each commodity, and one column for each path that is of use.
class PathProgram {
 public:
  PathProgram(const Instance& instance, const WorkLimits& limits) : instance_(instance), meter_(limits) {
    used_.nodes = instance.graph.nodes;
    used_.directed = instance.graph.directed;
    std::vector<Rational> amounts;
    for (const ArcId arc : instance.totals.ids()) {
      if (instance.totals[arc].is_zero()) continue;
      used_.arcs.add(instance.graph.arcs[arc]);
      origin_.add(arc);
      amounts.push_back(instance.totals[arc]);
    }
    for (const Commodity& commodity : instance.commodities) amounts.push_back(commodity.demand);
    for (const Rational& amount : amounts) scale_ = lcm(scale_, denominator(amount));
    for (const Rational& amount : amounts)
      target_.emplace_back(numerator(amount) * (scale_ / denominator(amount)));
  }

  std::optional<Multiflow> solve() {
    Cone cone(target_, Column(target_.size(), Integer(1)), meter_);
    for (const bool may_leave_flow : {false, true}) {
      for (bool improved = true; improved && !cone.contains_target();) {
        improved = offer_paths(cone);
        if (may_leave_flow && offer_slack(cone)) improved = true;
      }
    }
    if (!cone.contains_target()) return std::nullopt;
    Table<CommodityId, std::vector<PathFlow>> paths(instance_.commodities.size());
    for (const auto& [column, weight] : cone.weights()) {
      const auto& [commodity, path] = columns_[column];
      if (commodity.valid()) paths[commodity].push_back({path, weight / Rational(scale_)});
    }
    Multiflow multiflow;
    for (const std::vector<PathFlow>& own : paths) multiflow.add(arc_flows(own));
    return multiflow;
  }

 private:
  using Cone = critical_values::lp::GrowingCone;
  using Column = critical_values::lp::WholeVector;

  /// Adds the column if it improves the basis. Without a commodity it is flow that is left over.
  bool offer(Cone& cone, CommodityId commodity, const Path& arcs) {
    meter_.work(arcs.size());
    Integer gain = commodity.valid() ? cone.prices()[origin_.size() + commodity.value] : Integer();
    for (const ArcId arc : arcs) gain += cone.prices()[arc.value];
    if (gain <= 0 || cone.contains_target()) return false;
    Column column(target_.size());
    if (commodity.valid()) column[origin_.size() + commodity.value] = 1;
    Path& path = columns_.emplace_back(commodity, Path()).second;
    for (const ArcId arc : arcs) {
      column[arc.value] = 1;
      path.push_back(origin_[arc]);
    }
    return cone.add(std::move(column));
  }

  bool offer_paths(Cone& cone) {
    bool improved = false;
    PathLister lister(used_);
    for (const CommodityId id : instance_.commodities.ids()) {
      lister.list(instance_.commodities[id].source, instance_.commodities[id].sink, [&](const Path& path) {
        if (offer(cone, id, path)) improved = true;
        return !cone.contains_target();
      });
    }
    cone.improve();
    return improved;
  }

  bool offer_slack(Cone& cone) {
    bool improved = false;
    for (const ArcId arc : origin_.ids()) {
      if (offer(cone, {}, {arc})) improved = true;
    }
    return improved;
  }

  const Instance& instance_;
  Meter meter_;
  Digraph used_;
  Table<ArcId, ArcId> origin_;
  Integer scale_ = 1;
  Column target_;
  std::vector<std::pair<CommodityId, Path>> columns_;
};

}  // namespace

std::function<std::optional<Multiflow>(const Instance&)> path_splitter(WorkLimits limits) {
  return [limits = std::move(limits)](const Instance& instance) {
    validate_shape(instance);
    require_flow(instance);
    return PathProgram(instance, limits).solve();
  };
}

}  // namespace spflow
