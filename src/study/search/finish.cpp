#include <algorithm>

#include "study/generators/path_instance.hpp"
#include "study/search/climbing/exact.hpp"
#include "study/search/scale.hpp"
#include "study/search/space.hpp"
#include "study/verify/minimize.hpp"

namespace spflow::searching {
namespace {

/// Past this many, trying each deletion exactly would take longer than the search.
constexpr double routings_worth_tidying = 600;

Rational grains_in(const Instance& instance) { return max_demand(instance) / common_measure(instance); }

}  // namespace

Instance SearchSpace::normalized(Instance instance) const {
  const DemandKind kind =
      allows(family_.demands, generators::Demands::fractional) ? DemandKind::any : DemandKind::integer;
  instance = scaled(std::move(instance), unit_demands_ ? DemandKind::unit : kind, on_scale_);
  if (digraph_ == nullptr) return verifying::renumbered(std::move(instance));
  const Instance& given = digraph_->instance;
  instance.graph = given.graph;
  for (const CommodityId id : given.commodities.ids()) instance.commodities[id].id = given.commodities[id].id;
  if (!given.costs.empty()) instance.costs = given.costs;
  return instance;
}

Instance SearchSpace::on_grid(const climbing::FloatInstance& floats, const climbing::Paths& paths,
                              double grid) const {
  return normalized(instance_on_grid(floats, paths, grid, goal_.needs_costs()));
}

std::optional<Goal::Reached> SearchSpace::on_coarse_grid(const climbing::Pool& pool,
                                                         const climbing::Candidate& candidate,
                                                         Tally& tally) const {
  const auto precision = plan_.precision.convert_to<double>();
  if (const auto* intervals = std::get_if<climbing::Intervals>(&candidate.shape)) {
    const Instance instance =
        normalized(printable_instance(*intervals, unit_demands_, goal_.needs_costs(), precision));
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
    const double enough = coarsest_grid(floats, paths, target, round_costs, precision / 2);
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
    const generators::PathInstance editable(before);
    for (const generators::Move& move : structure_moves(editable)) {
      generators::PathInstance edited = editable;
      std::optional<Instance> trial = move(edited) ? edited.finish() : std::nullopt;
      if (!trial ||
          trial->graph.arcs.size() + trial->commodities.size() ==
              before.graph.arcs.size() + before.commodities.size() ||
          grains_in(*trial) > grains_in(before) || !admits(*trial))
        continue;
      std::optional<Goal::Reached> then = goal_.evaluate(normalized(std::move(*trial)), tally);
      if (!then || then->best.value < needed) continue;
      reached = std::move(*then);
      smaller = true;
      break;
    }
  }
}

std::optional<Goal::Reached> SearchSpace::finish(const climbing::Pool& pool,
                                                 const climbing::Candidate& candidate, Tally& tally) const {
  std::optional<Goal::Reached> reached = on_coarse_grid(pool, candidate, tally);
  // A counterexample goes to the shrinker instead, and intervals have been tidied in doubles.
  const auto* floats = std::get_if<climbing::FloatInstance>(&candidate.shape);
  if (reached && !fixed_ && asked_.conjecture.empty() && floats != nullptr &&
      paths_of(*floats).value().routings() <= routings_worth_tidying)
    drop_idle_parts(*reached, tally);
  return reached;
}

}  // namespace spflow::searching
