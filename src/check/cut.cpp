/// The certificate of infeasibility.
#include <map>

#include "check/common.hpp"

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
      const NodeId node = open_.back();
      open_.pop_back();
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
      reject({0, {}, id}, "{} has a path that avoids the cut's arcs", name(instance, id));
    }
  }
}

Verdict check_cut(const Instance& instance, const CutCertificate& cut) {
  Table<ArcId, bool> in_cut(instance.graph.arcs.size());
  Rational capacity;
  for (const ArcId arc : cut.arcs) {
    require_known(instance, arc);
    if (in_cut[arc]) reject({0, arc}, "{} is listed twice", name(instance, arc));
    in_cut[arc] = true;
    const Rational* bound = capacity_of(instance, arc);
    if (bound == nullptr) reject({0, arc}, "{} has unbounded capacity", name(instance, arc));
    capacity += *bound;
  }
  Table<CommodityId, bool> listed(instance.commodities.size());
  Rational demand;
  for (const CommodityId id : cut.commodities) {
    require_known(instance, id);
    if (listed[id]) reject({0, {}, id}, "{} is listed twice", name(instance, id));
    listed[id] = true;
    demand += instance.commodities[id].demand;
  }
  require_separated(instance, in_cut, cut.commodities);
  if (demand <= capacity) reject({}, "the demand {} does not exceed the capacity {}", demand, capacity);
  return accept(fmt::format("infeasible: {} of demand {} must cross {} of capacity {}",
                            counted(cut.commodities.size(), "commodity"), demand,
                            counted(cut.arcs.size(), "arc"), capacity));
}

}  // namespace
}  // namespace spflow::checking

spflow::Verdict spflow::check(const Instance& instance, const CutCertificate& certificate) {
  return checking::judge(instance, [&] { return checking::check_cut(instance, certificate); });
}
