#include "paper/solve/cheapest.hpp"

#include <algorithm>

#include "core/model/arithmetic.hpp"
#include "paper/solve/cost_curves.hpp"

namespace spflow::solving {
namespace {

class Solver {
 public:
  Solver(const Instance& instance, const SpTree& tree, const sp::Owned& owned)
      : instance_(instance),
        tree_(tree),
        owned_(owned),
        curves_(instance.graph.arcs.size()),
        states_(tree.size()) {
    for (const Commodity& commodity : instance.commodities) add_to(all_demand_, commodity.demand);
  }

  std::variant<ArcValues, CutCertificate> run() {
    Rational demand;
    for (const ComponentId id : tree_.bottom_up()) {
      Curve curve = curve_through(id);
      if (!owned_[id].empty()) {
        demand = 0;
        add_owned(demand, id);
        if (demand > curves_.length(curve)) return cut_in(id);
        curve = curves_.beyond(curve, demand);
      }
      states_[id].curve = curve;
    }
    return hand_down();
  }

 private:
  struct State {
    Curve curve;
    /// At an s-node the child with the least spare capacity. At a p-node the largest, which the others are
    /// merged into; at equal cost they fill first, which keeps paths short.
    ComponentId chosen;
    /// Its range of `placements_`, as a child of a p-node.
    std::size_t first = 0;
    std::size_t last = 0;
  };

  void add_owned(Rational& sum, ComponentId id) const {
    for (const CommodityId commodity : owned_[id]) add_to(sum, instance_.commodities[commodity].demand);
  }

  [[nodiscard]] const Rational& spare(ComponentId id) const { return curves_.length(states_[id].curve); }
  [[nodiscard]] std::size_t extent(ComponentId id) const { return tree_[id].end.value - id.value; }

  Curve curve_through(ComponentId id) {
    if (tree_[id].kind == Composition::arc) {
      // No arc can carry more than all demand together, so that bound never enters a cut.
      const Rational* capacity = capacity_of(instance_, tree_[id].arc);
      return curves_.line(cost_of(instance_, tree_[id].arc), capacity == nullptr ? all_demand_ : *capacity);
    }
    const bool series = tree_[id].kind == Composition::series;
    ComponentId& chosen = states_[id].chosen = SpTree::first_child(id);
    for (const ComponentId child : tree_.children(id)) {
      if (series ? spare(child) < spare(chosen) : extent(child) > extent(chosen)) chosen = child;
    }
    Curve curve = states_[chosen].curve;
    for (const ComponentId child : tree_.children(id)) {
      if (child == chosen) continue;
      State& state = states_[child];
      state.first = placements_.size();
      curve = series ? curves_.in_series(curve, state.curve)
                     : curves_.in_parallel(curve, state.curve, placements_);
      state.last = placements_.size();
    }
    return curve;
  }

  /// Follows the minima down from the component whose spare capacity is negative.
  [[nodiscard]] CutCertificate cut_in(ComponentId overloaded) const {
    CutCertificate cut;
    for (std::vector<ComponentId> open{overloaded}; !open.empty();) {
      const ComponentId id = open.back();
      open.pop_back();
      cut.commodities.insert(cut.commodities.end(), owned_[id].begin(), owned_[id].end());
      if (tree_[id].kind == Composition::arc) {
        cut.arcs.push_back(tree_[id].arc);
      } else if (tree_[id].kind == Composition::series) {
        open.push_back(states_[id].chosen);
      } else {
        for (const ComponentId child : tree_.children(id)) open.push_back(child);
      }
    }
    std::ranges::sort(cut.arcs);
    std::ranges::sort(cut.commodities);
    return cut;
  }

  ArcValues hand_down() {
    ArcValues totals(instance_.graph.arcs.size());
    Table<ComponentId, Rational> flows(tree_.size());
    std::vector<ComponentId> merged;
    for (const ComponentId id : tree_.top_down()) {
      Rational& flow = flows[id];
      add_owned(flow, id);
      if (is_zero(flow)) continue;
      if (tree_[id].kind == Composition::arc) {
        totals[tree_[id].arc] = std::move(flow);
      } else if (tree_[id].kind == Composition::series) {
        for (const ComponentId child : tree_.children(id)) flows[child] = flow;
      } else {
        // Undo the merges, last first: a child takes those of its stretches that the flow reaches.
        for (const ComponentId child : tree_.children(id)) merged.push_back(child);
        for (; !merged.empty(); merged.pop_back()) {
          take_reached(states_[merged.back()], flow, flows[merged.back()]);
          subtract_from(flow, flows[merged.back()]);
        }
        flows[states_[id].chosen] = std::move(flow);
      }
    }
    return totals;
  }

  void take_reached(const State& child, const Rational& flow, Rational& taken) {
    for (std::size_t i = child.first; i < child.last && placements_[i].offset < flow; ++i) {
      set_difference(reach_, flow, placements_[i].offset);
      add_to(taken, std::min(reach_, placements_[i].length));
    }
  }

  const Instance& instance_;
  const SpTree& tree_;
  const sp::Owned& owned_;
  Rational all_demand_;
  CurvePool curves_;
  Table<ComponentId, State> states_;
  std::vector<Placement> placements_;
  Rational reach_;
};

}  // namespace

std::variant<ArcValues, CutCertificate> cheapest_totals(const Instance& instance, const SpTree& tree,
                                                        const sp::Owned& owned) {
  return Solver(instance, tree, owned).run();
}

}  // namespace spflow::solving
