#include <algorithm>

#include "study/generators/path_instance.hpp"

namespace spflow::generators {
namespace {

/// 1, 2, 3, 4, powers of ten, and then ever closer to `limit`, all below it. So a number that must stay
/// large gets to its least value in logarithmically many steps.
std::vector<Integer> sizes_below(const Integer& limit) {
  std::vector<Integer> sizes{1, 2, 3, 4};
  for (Integer power = 10; power < limit; power *= power) sizes.push_back(power);
  for (Integer gap = limit / 2; gap > 0; gap /= 2) sizes.push_back(limit - gap);
  std::erase_if(sizes, [&](const Integer& size) { return size >= limit; });
  return sizes;
}

std::vector<Rational> simpler_than(const Rational& value) {
  std::vector<Rational> simpler{Rational(), -value};
  for (const Integer& size : sizes_below(numerator(round_up(abs(value))) + 1))
    simpler.emplace_back(value.sign() * size);
  for (const Integer& size : sizes_below(denominator(value)))
    simpler.push_back(nearest_fraction(value, size));
  return simpler;
}

class DetailMoves {
 public:
  explicit DetailMoves(const PathInstance& editable) : editable_(editable), instance_(editable.instance) {}

  std::vector<Move> list(bool keep_form) && {
    if (!keep_form) {
      add([](PathInstance& edited) { edited.instance.costs = {}; });
      add([](PathInstance& edited) { edited.instance.capacities = {}; });
    }
    add([](PathInstance& edited) { std::ranges::fill(edited.instance.costs, Rational()); });
    add_scalings();
    for (const CommodityId id : instance_.commodities.ids()) {
      add_terminal_moves(id);
      add_path_merges(id);
    }
    for (const CommodityId id : instance_.commodities.ids()) {
      for (const Rational& demand : simpler_than(instance_.commodities[id].demand)) {
        if (demand > 0) add([=](PathInstance& edited) { edited.instance.commodities[id].demand = demand; });
      }
      add_share_roundings(id);
    }
    for (const ArcId arc : instance_.graph.arcs.ids()) add_arc_moves(arc, keep_form);
    return std::move(moves_);
  }

 private:
  template <class Edit>
  void add(Edit edit) {
    moves_.emplace_back([edit = std::move(edit)](PathInstance& edited) {
      edit(edited);
      return true;
    });
  }

  void add_scalings() {
    Integer bottom = 1;
    Integer top;
    for (const Commodity& commodity : instance_.commodities) {
      bottom = lcm(bottom, denominator(commodity.demand));
      top = gcd(top, numerator(commodity.demand));
    }
    add([=](PathInstance& edited) { scale(edited, ratio(bottom, top)); });
    const Rational largest = max_demand(instance_);
    for (const Integer& size : sizes_below(std::max(Integer(5), numerator(round_up(largest))))) {
      add([=](PathInstance& edited) {
        scale(edited, Rational(size) / largest);
        for (Commodity& commodity : edited.instance.commodities)
          commodity.demand = round_up(commodity.demand);
        for (std::optional<Rational>& capacity : edited.instance.capacities) {
          if (capacity) capacity = nearest_fraction(*capacity, 1);
        }
      });
    }
  }

  /// A terminal moves inwards to a node of one of the paths. Paths that miss that node are given up.
  void add_terminal_moves(CommodityId id) {
    const Commodity& commodity = instance_.commodities[id];
    const Path route = editable_.has_flow ? editable_.paths[id].front().arcs
                                          : editable_.any_path(commodity.source, commodity.sink);
    NodeId node = commodity.source;
    for (std::size_t i = 1; i < route.size(); ++i) {
      node = instance_.graph.across(route[i - 1], node);
      for (const bool at_source : {true, false}) {
        add([=, source = commodity.source](PathInstance& edited) {
          Commodity& moved = edited.instance.commodities[id];
          (at_source ? moved.source : moved.sink) = node;
          for (PathFlow& path : edited.paths[id]) {
            auto joint = path.arcs.begin();
            for (NodeId at = source; joint != path.arcs.end() && at != node; ++joint)
              at = edited.instance.graph.across(*joint, at);
            if (joint == path.arcs.end()) path.amount = 0;
            path.arcs = at_source ? Path(joint, path.arcs.end()) : Path(path.arcs.begin(), joint);
          }
          std::erase_if(edited.paths[id], [](const PathFlow& path) { return path.amount.is_zero(); });
        });
      }
    }
  }

  void add_path_merges(CommodityId id) {
    const std::size_t count = editable_.paths[id].size();
    for (std::size_t gone = 0; gone < count; ++gone) {
      for (std::size_t step = 1; step < std::min<std::size_t>(count, 8); ++step) {
        add([=](PathInstance& edited) {
          std::vector<PathFlow>& paths = edited.paths[id];
          paths[(gone + step) % count].amount += paths[gone].amount;
          paths.erase(paths.begin() + static_cast<std::ptrdiff_t>(gone));
        });
      }
    }
  }

  /// All shares of the commodity move to a coarser grid, and none becomes 0.
  void add_share_roundings(CommodityId id) {
    const Rational& demand = instance_.commodities[id].demand;
    Integer grid = 1;
    for (const PathFlow& path : editable_.paths[id]) grid = lcm(grid, denominator(path.amount / demand));
    for (const Integer& size : sizes_below(grid)) {
      add([=](PathInstance& edited) {
        Rational rest(size);
        for (PathFlow& path : edited.paths[id]) {
          path.amount = std::max(Rational(1), nearest_fraction(path.amount / demand * Rational(size), 1));
          rest -= path.amount;
        }
        Rational& largest = std::ranges::max_element(edited.paths[id], {}, &PathFlow::amount)->amount;
        largest = std::max(Rational(1), largest + rest);
      });
    }
  }

  void add_arc_moves(ArcId arc, bool keep_form) {
    if (const Rational* capacity = capacity_of(instance_, arc)) {
      if (!keep_form) add([=](PathInstance& edited) { edited.instance.capacities[arc].reset(); });
      for (const Rational& value : simpler_than(*capacity)) {
        if (value >= 0) add([=](PathInstance& edited) { edited.instance.capacities[arc] = value; });
      }
    }
    if (cost_of(instance_, arc).is_zero()) return;
    for (const Rational& value : simpler_than(instance_.costs[arc]))
      add([=](PathInstance& edited) { edited.instance.costs[arc] = value; });
  }

  const PathInstance& editable_;
  const Instance& instance_;
  std::vector<Move> moves_;
};

}  // namespace

void scale(PathInstance& editable, const Rational& factor) {
  for (Commodity& commodity : editable.instance.commodities) commodity.demand *= factor;
  for (std::optional<Rational>& capacity : editable.instance.capacities) {
    if (capacity) *capacity *= factor;
  }
}

std::vector<Move> number_and_path_moves(const PathInstance& editable, bool keep_form) {
  return DetailMoves(editable).list(keep_form);
}

}  // namespace spflow::generators
