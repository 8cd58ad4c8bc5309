#include "paper/proof/reroute.hpp"

#include <algorithm>
#include <array>

#include "core/model/arithmetic.hpp"

namespace spflow::paper {
namespace {

/// A flow-carrying path across the component, or none. Preorder meets the arcs of a path in order.
Path carrying_path(const SpTree& tree, ComponentId id, const ArcValues& flow) {
  Path path;
  NodeId node = tree[id].from;
  for (const ComponentId inner : tree.subtree(id)) {
    const Component& leaf = tree[inner];
    if (leaf.kind != Composition::arc || leaf.from != node || is_zero(flow[leaf.arc])) continue;
    path.push_back(leaf.arc);
    node = leaf.to;
  }
  return path;
}

/// One p-node in the proof of Theorem 3. Its parent has at most two fractional commodities already.
class ParallelStep {
 public:
  /// `shares` are the node's own.
  ParallelStep(const Instance& instance, const SpTree& tree, const sp::ShareMeter& meter,
               sp::FlowMatrix& flow, ComponentId id, sp::ShareVector shares)
      : instance_(instance),
        tree_(tree),
        flow_(flow),
        id_(id),
        child_{SpTree::first_child(id), tree.second_child(id)},
        shares_{meter.at(child_[0], flow), std::move(shares)} {
    // Observation 1. Measuring the second child too would go over a long bundle once for each of its arcs.
    for (const CommodityId commodity : flow.ids())
      subtract_from(shares_[1][commodity], shares_[0][commodity]);
  }

  [[nodiscard]] sp::ShareVector& second_shares() { return shares_[1]; }

  std::vector<Exchange> run() {
    // Corollary 1, until (5) holds.
    sp::CommoditySet both = split_commodities();
    while (both.size() > 1) {
      exchange(0, both[0], both[1]);
      std::erase_if(both, [&](CommodityId commodity) {
        return is_zero(shares_[0][commodity]) || is_zero(shares_[1][commodity]);
      });
    }
    // One child may be left with the split commodity and both of the parent's.
    for (const std::size_t side : {0U, 1U}) {
      const sp::CommoditySet crowded = sp::fractional(shares_[1 - side]);
      if (crowded.size() > 2) exchange(side, both.at(0), crowded[crowded[0] == both.at(0) ? 1 : 0]);
    }
    return std::move(swaps_);
  }

 private:
  [[nodiscard]] sp::CommoditySet split_commodities() const {
    return sp::intersection(sp::fractional(shares_[0]), sp::fractional(shares_[1]));
  }

  /// `leaving` moves away from the child `side`, and `arriving` takes its place.
  void exchange(std::size_t side, CommodityId leaving, CommodityId arriving) {
    const Rational amount =
        swap_flow(tree_, flow_, {leaving, child_.at(side)}, {arriving, child_.at(1 - side)}).amount;
    for (const auto& [commodity, from] : {std::pair(leaving, side), std::pair(arriving, 1 - side)}) {
      const Rational share = amount / instance_.commodities[commodity].demand;
      shares_.at(from)[commodity] -= share;
      shares_.at(1 - from)[commodity] += share;
    }
    swaps_.push_back({id_, {leaving, child_.at(side)}, {arriving, child_.at(1 - side)}, amount});
  }

  const Instance& instance_;
  const SpTree& tree_;
  sp::FlowMatrix& flow_;
  ComponentId id_;
  std::array<ComponentId, 2> child_;
  std::array<sp::ShareVector, 2> shares_;
  std::vector<Exchange> swaps_;
};

}  // namespace

SwapResult swap_flow(const SpTree& tree, sp::FlowMatrix& flow, Leaver one, Leaver other) {
  ArcValues& first = flow[one.commodity];
  ArcValues& second = flow[other.commodity];
  for (SwapResult result;; ++result.rounds) {
    const Path first_path = carrying_path(tree, one.child, first);
    const Path second_path = carrying_path(tree, other.child, second);
    if (first_path.empty() || second_path.empty()) return result;
    Rational delta = first[first_path.front()];
    for (const ArcId arc : first_path) delta = std::min(delta, first[arc]);
    for (const ArcId arc : second_path) delta = std::min(delta, second[arc]);
    for (const ArcId arc : first_path) {
      subtract_from(first[arc], delta);
      add_to(second[arc], delta);
    }
    for (const ArcId arc : second_path) {
      subtract_from(second[arc], delta);
      add_to(first[arc], delta);
    }
    add_to(result.amount, delta);
  }
}

std::vector<Exchange> make_almost_unsplittable(const Instance& instance, const SpTree& tree,
                                               sp::FlowMatrix& flow) {
  const sp::ShareMeter meter(instance, tree);
  std::vector<Exchange> swaps;
  sp::Shares known(tree.size());
  for (const ComponentId id : tree.top_down()) {
    sp::ShareVector shares = std::move(known[id]);
    if (tree[id].kind != Composition::parallel) continue;
    ParallelStep step(instance, tree, meter, flow, id,
                      shares.empty() ? meter.at(id, flow) : std::move(shares));
    std::ranges::move(step.run(), std::back_inserter(swaps));
    known[tree.second_child(id)] = std::move(step.second_shares());
  }
  return swaps;
}

}  // namespace spflow::paper
