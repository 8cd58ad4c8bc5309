/// The dual solution. Each component gets a price: the length, under cost plus toll, of its paths in use, and
/// a lower bound for the others. At the optimum the prices that a component can have form an interval.
#include <algorithm>

#include "core/model/arithmetic.hpp"
#include "paper/solve/cheapest.hpp"

namespace spflow::solving {
namespace {

struct Prices {
  Rational passing;  ///< the flow that it does not own
  Rational floor;
  Rational ceiling;
  bool full = false;  ///< no more flow fits, so there is no ceiling
};

Prices series_prices(const SpTree& tree, const Table<ComponentId, Prices>& prices, ComponentId id) {
  Prices sum;
  sum.passing = prices[SpTree::first_child(id)].passing;
  for (const ComponentId child : tree.children(id)) {
    add_to(sum.floor, prices[child].floor);
    add_to(sum.ceiling, prices[child].ceiling);
    sum.full = sum.full || prices[child].full;
  }
  return sum;
}

Prices parallel_prices(const SpTree& tree, const Table<ComponentId, Prices>& prices, ComponentId id) {
  Prices common{{}, prices[SpTree::first_child(id)].floor, {}, true};
  for (const ComponentId child : tree.children(id)) {
    if (prices[child].floor < common.floor) common.floor = prices[child].floor;
  }
  for (const ComponentId child : tree.children(id)) {
    const Prices& own = prices[child];
    add_to(common.passing, own.passing);
    if (!is_zero(own.passing) && own.floor > common.floor) common.floor = own.floor;
    if (!own.full && (common.full || own.ceiling < common.ceiling)) common.ceiling = own.ceiling;
    common.full = common.full && own.full;
  }
  return common;
}

}  // namespace

ArcValues tolls_for(const Instance& instance, const SpTree& tree, const sp::Owned& owned,
                    const ArcValues& totals) {
  Table<ComponentId, Prices> prices(tree.size());
  for (const ComponentId id : tree.bottom_up()) {
    if (const ArcId arc = tree[id].arc; tree[id].kind == Composition::arc) {
      const Rational* capacity = capacity_of(instance, arc);
      prices[id] = {totals[arc], cost_of(instance, arc), cost_of(instance, arc),
                    capacity != nullptr && totals[arc] == *capacity};
    } else {
      prices[id] = tree[id].kind == Composition::series ? series_prices(tree, prices, id)
                                                        : parallel_prices(tree, prices, id);
    }
    for (const CommodityId commodity : owned[id])
      subtract_from(prices[id].passing, instance.commodities[commodity].demand);
  }
  // Going down, `floor` is raised to the price itself.
  ArcValues tolls(totals.size());
  for (const ComponentId id : tree.top_down()) {
    const Rational& price = prices[id].floor;
    if (tree[id].kind == Composition::arc) {
      set_difference(tolls[tree[id].arc], price, cost_of(instance, tree[id].arc));
    } else if (tree[id].kind == Composition::parallel) {
      for (const ComponentId child : tree.children(id))
        prices[child].floor = std::max(prices[child].floor, price);
    } else {
      Rational missing = price;
      for (const ComponentId child : tree.children(id)) subtract_from(missing, prices[child].floor);
      for (const ComponentId child : tree.children(id)) {
        Prices& own = prices[child];
        const Rational step = own.full ? missing : std::min(missing, own.ceiling - own.floor);
        add_to(own.floor, step);
        subtract_from(missing, step);
      }
    }
  }
  return tolls;
}

}  // namespace spflow::solving
