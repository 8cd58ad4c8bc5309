#include "paper/sp/shares.hpp"

#include <algorithm>
#include <iterator>

#include "core/model/arithmetic.hpp"

namespace spflow::sp {

FlowMatrix dense(const Digraph& graph, const Multiflow& multiflow) {
  FlowMatrix flow;
  for (const auto& entries : multiflow) {
    ArcValues& row = flow[flow.add(ArcValues(graph.arcs.size()))];
    for (const auto& [arc, amount] : entries) row[arc] = amount;
  }
  return flow;
}

Multiflow sparse(const FlowMatrix& flow) {
  Multiflow multiflow(flow.size());
  for (const CommodityId commodity : flow.ids()) {
    for (const ArcId arc : flow[commodity].ids()) {
      if (!is_zero(flow[commodity][arc])) multiflow[commodity].push_back({arc, flow[commodity][arc]});
    }
  }
  return multiflow;
}

ShareMeter::ShareMeter(const Instance& instance, const SpTree& tree)
    : instance_(instance),
      tree_(tree),
      leaf_of_(instance.graph.arcs.size()),
      leaf_at_(instance.graph.nodes.size()) {
  for (const ComponentId id : tree.top_down()) {
    if (tree[id].kind == Composition::arc)
      leaf_of_[tree[id].arc] = leaf_at_[tree[id].from] = leaf_at_[tree[id].to] = id;
  }
}

bool ShareMeter::has_inner_terminal(ComponentId id, CommodityId commodity) const {
  const auto is_inner = [&](NodeId node) {
    return node != tree_[id].from && node != tree_[id].to && tree_.contains(id, leaf_at_[node]);
  };
  return is_inner(instance_.commodities[commodity].source) || is_inner(instance_.commodities[commodity].sink);
}

ShareVector ShareMeter::at(ComponentId id, const FlowMatrix& flow) const {
  std::vector<ArcId> leaving;
  for (const ComponentId inner : tree_.subtree(id)) {
    if (tree_[inner].kind == Composition::arc && tree_[inner].from == tree_[id].from)
      leaving.push_back(tree_[inner].arc);
  }
  ShareVector shares(flow.size());
  for (const CommodityId commodity : flow.ids()) {
    Rational& share = shares[commodity];
    if (has_inner_terminal(id, commodity)) {
      share = 1;
      continue;
    }
    for (const ArcId arc : leaving) {
      if (!is_zero(flow[commodity][arc])) add_to(share, flow[commodity][arc]);
    }
    if (!is_zero(share)) set_quotient(share, share, instance_.commodities[commodity].demand);
  }
  return shares;
}

Shares ShareMeter::everywhere(const FlowMatrix& flow) const {
  // First the share that leaves each component's start, which adds up from the leaves.
  Shares shares(tree_.size());
  for (const ComponentId id : tree_.bottom_up()) {
    shares[id] = ShareVector(flow.size());
    for (const CommodityId commodity : flow.ids()) {
      Rational& share = shares[id][commodity];
      if (tree_[id].kind == Composition::arc) {
        const Rational& amount = flow[commodity][tree_[id].arc];
        if (!is_zero(amount)) set_quotient(share, amount, instance_.commodities[commodity].demand);
      }
      for (const ComponentId child : tree_.children(id)) {
        if (tree_[child].from == tree_[id].from && !is_zero(shares[child][commodity]))
          add_to(share, shares[child][commodity]);
      }
    }
  }
  for (const ComponentId id : tree_.top_down()) {
    for (const CommodityId commodity : flow.ids()) {
      if (has_inner_terminal(id, commodity)) shares[id][commodity] = 1;
    }
  }
  return shares;
}

bool ShareMeter::crosses(ComponentId id, CommodityId commodity, const Path& path) const {
  return has_inner_terminal(id, commodity) || std::ranges::any_of(path, [&](ArcId arc) {
           return instance_.graph.arcs[arc].from == tree_[id].from && tree_.contains(id, leaf_of_[arc]);
         });
}

CommoditySet fractional(const ShareVector& shares) {
  CommoditySet set;
  for (const CommodityId commodity : shares.ids()) {
    if (shares[commodity].sign() > 0 && shares[commodity] < 1) set.push_back(commodity);
  }
  return set;
}

CommoditySet complete(const ShareVector& shares) {
  CommoditySet set;
  for (const CommodityId commodity : shares.ids()) {
    if (shares[commodity] == 1) set.push_back(commodity);
  }
  return set;
}

CommoditySet intersection(const CommoditySet& one, const CommoditySet& other) {
  CommoditySet both;
  std::ranges::set_intersection(one, other, std::back_inserter(both));
  return both;
}

std::optional<ComponentId> find_too_split(const SpTree& tree, const Shares& shares) {
  for (const ComponentId id : tree.top_down()) {
    if (fractional(shares[id]).size() > 2) return id;
    if (tree[id].kind == Composition::parallel &&
        intersection(fractional(shares[SpTree::first_child(id)]), fractional(shares[tree.second_child(id)]))
                .size() > 1) {
      return id;
    }
  }
  return std::nullopt;
}

}  // namespace spflow::sp
