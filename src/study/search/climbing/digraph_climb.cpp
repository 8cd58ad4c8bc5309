#include "study/search/climbing/digraph_climb.hpp"

namespace spflow::climbing {
namespace {

constexpr double softening_beta = 15;
constexpr double given_up = std::numeric_limits<double>::quiet_NaN();

Height climb_without_costs(DigraphObjective& objective, Point& point, const Pool& pool,
                           const Constraints& constraints, std::optional<double> wanderers_share,
                           Random& random) {
  choose_demands(objective, point, pool, constraints.demands, {}, random);
  double value = smooth(objective, point, {.first_beta = random.between(8, 25)});
  const double softened = wanderers_share ? objective.softened(point, softening_beta) : 0;
  if (value > pool.threshold() - (2 * smoothing_gap))
    value = polish(objective, point, {.rounds = 8, .radius = 0.05, .needed = pool.threshold()});
  return {is_contender(pool, value) ? polish(objective, point, {}) : value, softened};
}

/// A sliver of flow gives a hull value just below 1 on any digraph. A base of 1 looks only beyond that.
double base_for(const Pool& pool, const Constraints& constraints, Random& random) {
  if (pool.best() > 1 - 1e-5 || random.chance(pool.best() > 0.99 ? 0.8 : 0.3)) return 1;
  // Given costs may not allow even a half.
  return constraints.fixed_costs && pool.best() <= 0.5 && random.chance(0.5) ? 0 : 0.5;
}

/// The cost row starts soft, so that the gradient can see past it, and is then stiffened.
Height climb_with_costs(DigraphObjective& objective, Point& point, const Pool& pool,
                        const Constraints& constraints, std::optional<double> wanderers_share,
                        Random& random) {
  const double base = wanderers_share ? 1 : base_for(pool, constraints, random);
  double stiffness = std::exp(random.between(-0.2, 1.3));
  const Smoothing smoothing{.first_beta = random.between(8, 20), .last_beta = 70};
  objective.set_cost_row(base, stiffness);
  // Most climbs would otherwise end at a sliver.
  if (base == 1) objective.limit_shares(wanderers_share.value_or(std::min(1.0, random.between(0.65, 1.05))));
  choose_demands(objective, point, pool, constraints.demands, smoothing, random);
  double value = smooth(objective, point, smoothing);
  objective.limit_shares(1);
  objective.set_cost_row(1, 2);
  const double softened = wanderers_share ? objective.softened(point, softening_beta) : 0;
  objective.set_cost_row(base, stiffness);
  // The softness of the row costs about this much.
  const auto softness = [&] { return 1.2 * (value - base) / stiffness; };
  // A wanderer is not there to fill the pool.
  const double needed = wanderers_share ? std::max(pool.threshold(), pool.best() - 0.01) : pool.threshold();
  if (value < base + 1e-3 || value + softness() < needed - smoothing_gap) return {given_up, softened};
  value = polish(objective, point, {.rounds = 4});
  while (stiffness < 3e6 && (stiffness < 100 || is_contender(pool, value, softness()))) {
    if (value + softness() + (stiffness < 8 ? 0.02 : 0.002) < needed) return {given_up, softened};
    stiffness *= 8;
    objective.set_cost_row(base, stiffness);
    const bool is_high = value + softness() > pool.best();
    value = polish(objective, point, {.rounds = is_high ? 10U : 5U, .radius = std::min(0.03, 8 / stiffness)});
  }
  return {value > base ? value : given_up, softened};
}

}  // namespace

bool is_contender(const Pool& pool, double value, double margin) {
  return value > pool.best() - margin && std::abs(value - pool.best()) > 1e-7;
}

void choose_demands(Objective& objective, Point& point, const Pool& pool, const DemandRule& rule,
                    const Smoothing& smoothing, Random& random) {
  objective.free_demands(pool.commodities, rule.least);
  if (!rule.is_fixed()) return;
  objective.domain().project(point);
  // A free climb often shows which ones to take.
  if (rule.among.size() > 1 && random.chance(0.3)) smooth(objective, point, smoothing);
  rule.snap({point.data(), pool.commodities}, random);
  objective.hold(pool.commodities, point);
}

Height climb_digraph(DigraphObjective& objective, Point& point, const Pool& pool,
                     const Constraints& constraints, std::optional<double> wanderers_share, Random& random) {
  return (objective.target().costs == Target::Costs::none ? climb_without_costs : climb_with_costs)(
      objective, point, pool, constraints, wanderers_share, random);
}

}  // namespace spflow::climbing
