#include <algorithm>

#include "study/generators/path_instance.hpp"
#include "study/generators/whole_numbers.hpp"
#include "study/search/scale.hpp"
#include "study/search/space.hpp"
#include "study/verify/minimize.hpp"

namespace spflow::searching {
namespace {

/// Past this many, trying each deletion exactly would take longer than the search.
constexpr double routings_worth_tidying = 600;

Rational grains_in(const Instance& instance) { return max_demand(instance) / common_measure(instance); }

}  // namespace

Instance SearchSpace::named(Instance instance) const {
  if (digraph_ == nullptr) return verifying::renumbered(std::move(instance));
  const Instance& given = digraph_->instance;
  instance.graph = given.graph;
  for (const CommodityId id : instance.commodities.ids())
    instance.commodities[id].id = placer_ ? std::to_string(id.value + 1) : given.commodities[id].id;
  if (!given.costs.empty()) instance.costs = given.costs;
  return instance;
}

Instance SearchSpace::with_equal_prices(Instance intervals) const {
  if (!goal_.needs_costs()) return intervals;
  intervals.costs = ArcValues(intervals.graph.arcs.size() - (2 * intervals.commodities.size()));
  for (const Commodity& commodity : intervals.commodities) {
    intervals.costs.add(max_demand(intervals) / commodity.demand);
    intervals.costs.add(0);
  }
  return intervals;
}

Instance SearchSpace::on_grid(const climbing::FloatInstance& floats, const climbing::Paths& paths,
                              double grid) const {
  return normalized(demands_.fixed_as_in(
      floats.point, instance_on_grid(floats, paths, grid, goal_.needs_costs(), rule_), given()));
}

std::optional<Goal::Reached> SearchSpace::on_coarse_grid(const climbing::Pool& pool,
                                                         const climbing::Candidate& candidate,
                                                         Tally& tally) const {
  const double precision = plan_.precision.convert_to<double>() / scale_of(pool);
  if (const auto* intervals = std::get_if<climbing::Intervals>(&candidate.shape)) {
    const auto [floats, grid] = printable_intervals(*intervals, rule_, precision);
    const Instance instance = with_equal_prices(on_grid(floats, paths_of(floats).value(), grid));
    return admits(instance) ? goal_.evaluate(instance, tally) : std::nullopt;
  }
  const auto& floats = std::get<climbing::FloatInstance>(candidate.shape);
  const climbing::Paths paths = paths_of(floats).value();
  // The first grid below `end` on which the shape that `float instance_for` gives does about as well as
  // `fine`.
  const auto coarsest = [&](const Goal::Reached& fine, double first, double end, const auto& shape_for) {
    for (double grid = first; grid < end; grid = climbing::next_grid(grid, 1.4)) {
      const std::optional<climbing::FloatInstance> shape = shape_for(grid);
      const std::optional<Goal::Reached> coarse =
          shape ? goal_.evaluate(on_grid(*shape, paths, grid), tally) : std::nullopt;
      if (coarse && coarse->best.value >= fine.best.value - (plan_.precision / 2)) return *coarse;
    }
    return fine;
  };
  if (pool.kind == climbing::Pool::Kind::gradient) {
    const climbing::Target target = targets_[pool.rank_or_target];
    const bool round_costs = goal_.needs_costs() && target.costs == climbing::Target::Costs::free;
    const double enough = coarsest_grid(floats, paths, target, round_costs, rule_, precision / 2);
    std::optional<Goal::Reached> fine = goal_.evaluate(on_grid(floats, paths, enough), tally);
    if (!fine || !asked_.conjecture.empty() || paths.routings() > routings_worth_tidying) return fine;
    // A hull value can rest on a sliver of flow, which plain rounding keeps only on a very fine grid.
    return coarsest(*fine, 2, enough / 2,
                    [&](double grid) { return with_slivers_kept(floats, paths, grid); });
  }
  std::optional<Goal::Reached> fine = goal_.evaluate(on_grid(floats, paths, candidate.grid), tally);
  if (!fine || fine->refutes) return fine;
  return coarsest(*fine, 1, candidate.grid, [&](double /*grid*/) { return std::optional(floats); });
}

void SearchSpace::drop_idle_parts(Goal::Reached& reached, Tally& tally) const {
  const Rational needed = reached.best.value - (plan_.precision / 2);
  for (bool smaller = true; std::exchange(smaller, false);) {
    const Instance before = reached.best.instance;
    const bool is_too_large = before.graph.arcs.size() > max_arcs_;
    const generators::PathInstance editable(before);
    for (const generators::Move& move : structure_moves(editable)) {
      generators::PathInstance edited = editable;
      std::optional<Instance> trial = move(edited) ? edited.finish() : std::nullopt;
      if (!trial ||
          trial->graph.arcs.size() + trial->commodities.size() ==
              before.graph.arcs.size() + before.commodities.size() ||
          grains_in(*trial) > grains_in(before) || !(admits(*trial) || is_too_large))
        continue;
      std::optional<Goal::Reached> then = goal_.evaluate(normalized(std::move(*trial)), tally);
      if (!then || then->best.value < needed) continue;
      reached = std::move(*then);
      smaller = true;
      break;
    }
  }
}

void SearchSpace::lower_d_max(Goal::Reached& reached, const Rational& needed, Tally& tally) const {
  const auto if_enough = [&](Instance instance) {
    if (given() != nullptr && !given()->costs.empty()) instance.costs = given()->costs;
    std::optional<Goal::Reached> then = goal_.evaluate(instance, tally);
    return then && then->best.value >= needed ? then : std::nullopt;
  };
  const auto take = [&](const Instance& instance) {
    std::optional<Goal::Reached> then = admits(instance) ? if_enough(instance) : std::nullopt;
    if (then) reached = std::move(*then);
    return then.has_value();
  };
  const Instance start = reached.best.instance;
  generators::lower_d_max(start, {[&](const Instance& instance) { return if_enough(instance).has_value(); },
                                  take,
                                  max_demand(start),
                                  {},
                                  200});
}

std::optional<Goal::Reached> SearchSpace::finish_whole(const climbing::Candidate& candidate,
                                                       Tally& tally) const {
  // The costs need a finer grid than the flows.
  constexpr int finer = 10'000;
  const auto* intervals = std::get_if<climbing::Intervals>(&candidate.shape);
  const climbing::FloatInstance floats =
      intervals != nullptr ? to_floats(*intervals) : std::get<climbing::FloatInstance>(candidate.shape);
  Instance instance =
      instance_on_grid(floats, paths_of(floats).value(), candidate.grid * finer, goal_.needs_costs(), {});
  for (const CommodityId id : instance.commodities.ids())
    generators::set_demand(instance, id, instance.commodities[id].demand / finer);
  instance.totals = totals_of(instance.graph, instance.multiflow);
  instance = named(intervals != nullptr ? with_equal_prices(std::move(instance)) : std::move(instance));
  std::optional<Goal::Reached> reached = goal_.evaluate(instance, tally);
  // Intervals come with their whole spine, which may have too many arcs.
  if (reached && !fixed_ && (asked_.conjecture.empty() || !admits(instance)) &&
      paths_of(floats).value().routings() <= routings_worth_tidying)
    drop_idle_parts(*reached, tally);
  return reached;
}

std::optional<Goal::Reached> SearchSpace::finish(const climbing::Pool& pool,
                                                 const climbing::Candidate& candidate, Tally& tally) const {
  std::optional<Goal::Reached> reached = on_coarse_grid(pool, candidate, tally);
  // A counterexample goes to the shrinker instead, and intervals have been tidied in doubles.
  const auto* floats = std::get_if<climbing::FloatInstance>(&candidate.shape);
  const double routings =
      floats != nullptr ? paths_of(*floats).value().routings() : std::exp2(pool.commodities);
  if (!reached || !asked_.conjecture.empty() || routings > routings_worth_tidying) return reached;
  if (!fixed_ && floats != nullptr) drop_idle_parts(*reached, tally);
  if (plan_.whole_numbers && !rule_.is_fixed()) {
    const bool is_estimated = goal_.is_one_value() && pool.kind != climbing::Pool::Kind::blind;
    const Rational estimate = is_estimated ? candidate.value * scale_of(pool) : 0;
    lower_d_max(
        *reached,
        is_estimated ? std::min(reached->best.value, estimate - plan_.precision) : reached->best.value,
        tally);
  }
  return reached;
}

}  // namespace spflow::searching
