/// Cuts that some commodities must cross and do not fit through: against the capacities, or against x.
#include <map>

#include "core/check/common.hpp"
#include "core/check/kinds.hpp"

namespace spflow::checking {
namespace {

class Reach {
 public:
  Reach(const Instance& instance, const Table<ArcId, bool>& in_cut)
      : instance_(instance),
        leaving_(leaving_arcs(instance.graph, [&](ArcId arc) { return !in_cut[arc]; })),
        reached_in_(instance.graph.nodes.size()) {}

  /// One of the commodities whose sink is reached from the source of any of them, or nowhere.
  CommodityId find_connected(const std::vector<CommodityId>& commodities) {
    ++search_;
    for (const CommodityId id : commodities) visit(instance_.commodities[id].source);
    while (!open_.empty()) {
      const NodeId node = pop(open_);
      for (const ArcId arc : leaving_[node]) visit(instance_.graph.arcs[arc].to);
    }
    for (const CommodityId id : commodities) {
      if (reached_in_[instance_.commodities[id].sink] == search_) return id;
    }
    return {};
  }

 private:
  void visit(NodeId node) {
    if (std::exchange(reached_in_[node], search_) != search_) open_.push_back(node);
  }

  const Instance& instance_;
  Leaving leaving_;
  Table<NodeId, std::size_t> reached_in_;
  std::vector<NodeId> open_;
  std::size_t search_ = 0;
};

void require_separated(const Instance& instance, const Table<ArcId, bool>& in_cut,
                       const std::vector<CommodityId>& commodities) {
  Reach reach(instance, in_cut);
  // One search settles a cut that parts all sources from all sinks; any other needs one for each source.
  if (!reach.find_connected(commodities).valid()) return;
  std::map<NodeId, std::vector<CommodityId>> by_source;
  for (const CommodityId id : commodities) by_source[instance.commodities[id].source].push_back(id);
  for (const auto& [source, group] : by_source) {
    if (const CommodityId id = reach.find_connected(group); id.valid()) {
      reject("cut-path", {0, {}, id}, "{} has a path that avoids the cut's arcs", name(instance, id));
    }
  }
}

Table<ArcId, bool> arc_set(const Instance& instance, const std::vector<ArcId>& arcs) {
  Table<ArcId, bool> in_cut(instance.graph.arcs.size());
  for (const ArcId arc : arcs) {
    require_known(instance, arc);
    if (in_cut[arc]) reject("cut-arc-repeat", {0, arc}, "{} is listed twice", name(instance, arc));
    in_cut[arc] = true;
  }
  return in_cut;
}

Rational crossing_demand(const Instance& instance, const Table<ArcId, bool>& in_cut,
                         const std::vector<CommodityId>& commodities) {
  Table<CommodityId, bool> listed(instance.commodities.size());
  Rational demand;
  for (const CommodityId id : commodities) {
    require_known(instance, id);
    if (listed[id]) reject("cut-commodity-repeat", {0, {}, id}, "{} is listed twice", name(instance, id));
    listed[id] = true;
    demand += instance.commodities[id].demand;
  }
  require_separated(instance, in_cut, commodities);
  return demand;
}

Verdict check_cut(const Instance& instance, const CutCertificate& cut) {
  const Table<ArcId, bool> in_cut = arc_set(instance, cut.arcs);
  Rational capacity;
  for (const ArcId arc : cut.arcs) {
    const Rational* bound = capacity_of(instance, arc);
    if (bound == nullptr) reject("cut-unbounded", {0, arc}, "{} has unbounded capacity", name(instance, arc));
    capacity += *bound;
  }
  const Rational demand = crossing_demand(instance, in_cut, cut.commodities);
  if (demand <= capacity)
    reject("cut-capacity", {}, "the demand {} does not exceed the capacity {}", demand, capacity);
  return accept(fmt::format("infeasible: {} of demand {} must cross {} of capacity {}",
                            counted(cut.commodities.size(), "commodity"), demand,
                            counted(cut.arcs.size(), "arc"), capacity));
}

Verdict check_cut(const Instance& instance, const NoMultiflowCertificate& cut) {
  Table<ArcId, bool> in_cut = arc_set(instance, cut.arcs);
  Rational flow;
  for (const ArcId arc : cut.arcs) flow += instance.totals[arc];
  // Arcs without flow add nothing to that sum, so they need not be listed.
  for (const ArcId arc : in_cut.ids()) {
    if (instance.totals[arc].is_zero()) in_cut[arc] = true;
  }
  const Rational demand = crossing_demand(instance, in_cut, cut.commodities);
  if (demand <= flow) reject("cut-flow", {}, "the demand {} does not exceed the flow {}", demand, flow);
  const std::string cause = cut.arcs.empty() ? "can use no path on which every arc has flow"
                                             : fmt::format("must cross {} with a flow of only {}",
                                                           counted(cut.arcs.size(), "arc"), flow);
  return accept(fmt::format("the totals belong to no multiflow: {} of demand {} {}",
                            counted(cut.commodities.size(), "commodity"), demand, cause));
}

}  // namespace

Verdict verdict_on(const Instance& instance, const NoMultiflowCertificate& certificate) {
  require_flow(instance);
  return judge(instance, [&] { return check_cut(instance, certificate); });
}

}  // namespace spflow::checking

spflow::Verdict spflow::check(const Instance& instance, const CutCertificate& certificate) {
  return checking::judge(instance, [&] { return checking::check_cut(instance, certificate); });
}
