#include <algorithm>
#include <array>

#include "spflow/model/errors.hpp"
#include "study/search/climbing/ascent.hpp"
#include "study/search/climbing/climbing.hpp"
#include "study/search/climbing/digraph_moves.hpp"
#include "study/search/climbing/exact.hpp"
#include "study/search/climbing/interval_moves.hpp"
#include "study/search/climbing/ring_moves.hpp"
#include "study/search/climbing/tree_moves.hpp"

namespace spflow::climbing {
namespace {

/// Smoothing ends about this far below where polishing can get.
constexpr double smoothing_gap = 0.03;
/// A changed digraph may have this many routings, or four times those of intervals.
constexpr double usual_routings = 2'000;

/// The soft minimum errs by the logarithm of the number of low routings, and those that are kept are outdated
/// sooner among many.
Smoothing smoothing_for_intervals(std::size_t terminals) {
  Smoothing smoothing;
  const double hardness = std::max(1.0, (static_cast<double>(terminals) - 6) / 5);
  smoothing.first_beta *= hardness;
  smoothing.last_beta *= hardness;
  if (terminals >= 18) smoothing.steps_between_scans = 5;
  return smoothing;
}

class Climber {
 public:
  Climber(const std::vector<Pool>& pools, const Task& task, const Constraints& constraints,
          const std::function<bool()>& stop)
      : pools_(pools),
        task_(task),
        constraints_(constraints),
        stop_(stop),
        random_(task.seed, 0, 0),
        result_{pools[task.pool]},
        own_(result_.pool) {}

  TaskResult run() && {
    while (result_.work < task_.most_work && result_.steps < task_.most_steps && !stop_()) {
      ++result_.steps;
      const std::uint64_t before = result_.work;
      result_.work += 2'000;
      std::optional<Candidate> made = step();
      own_.work_since_gain += result_.work - before;
      if (!made || !std::isfinite(made->value)) continue;
      if (!result_.best_new || made->value > result_.best_new->value) result_.best_new = made;
      if (made->value >= own_.threshold()) own_.offer(std::move(*made));
    }
    return std::move(result_);
  }

 private:
  std::optional<Candidate> step() {
    try {
      return own_.kind == Pool::Kind::intervals ? interval_step() : digraph_step();
    } catch (const LimitError& limit) {
      ++result_.too_large;
      result_.limit = limit.what();
      result_.work = std::max(result_.work, task_.most_work);
      return std::nullopt;
    }
  }

  std::size_t favourite_in(const Pool& pool) {
    // A blind score has no known scale, so only the order counts.
    if (pool.kind == Pool::Kind::blind)
      return std::min(pool.candidates.size() - 1,
                      static_cast<std::size_t>(-2 * std::log(random_.between(1e-9, 1))));
    const auto patience = static_cast<double>(pool.commodities * pool.commodities);
    std::vector<double> appeal;
    appeal.reserve(pool.candidates.size());
    for (const Candidate& candidate : pool.candidates)
      appeal.push_back(candidate.value - (0.002 * std::log(1 + (candidate.visits / patience))) +
                       random_.noise(pool.kind == Pool::Kind::intervals ? 0.0015 : 0.02));
    return static_cast<std::size_t>(std::ranges::max_element(appeal) - appeal.begin());
  }

  const Candidate& own_favourite() {
    Candidate& chosen = own_.candidates[favourite_in(own_)];
    ++chosen.visits;
    return chosen;
  }

  /// From a pool of about this size, mostly a smaller one. Null if the one that is drawn is empty.
  const Candidate* neighbour() {
    static constexpr std::array<std::pair<int, int>, 9> steps{
        {{-1, 0}, {-1, -1}, {-1, 0}, {-1, -1}, {1, 0}, {1, 1}, {-2, -1}, {0, 1}, {0, -1}}};
    const auto [more_commodities, more_rank] = steps.at(random_.below(steps.size()));
    std::vector<const Pool*> fitting;
    for (const Pool& pool : pools_) {
      const auto is_beyond = [](std::size_t theirs, std::size_t ours, int by) {
        return static_cast<int>(theirs) - static_cast<int>(ours) == by;
      };
      const bool usable =
          own_.kind != Pool::Kind::intervals ||
          (pool.kind == own_.kind && is_beyond(pool.rank_or_target, own_.rank_or_target, more_rank));
      if (usable && !pool.candidates.empty() &&
          is_beyond(pool.commodities, own_.commodities, more_commodities))
        fitting.push_back(&pool);
    }
    if (fitting.empty()) return nullptr;
    const Pool& pool = *fitting[random_.below(fitting.size())];
    return &pool.candidates[favourite_in(pool)];
  }

  /// From a pool whose instances are large enough to give half of a new one. Null if there is none.
  const Intervals* parent() {
    std::vector<double> weights;
    for (const Pool& pool : pools_) {
      const bool usable = pool.kind == own_.kind && !pool.candidates.empty() &&
                          3 * pool.commodities >= 2 * own_.commodities &&
                          pool.commodities <= own_.commodities + 2;
      weights.push_back(usable ? std::exp((pool.best() - 1) / 0.01) : 0);
    }
    if (std::ranges::max(weights) == 0) return nullptr;
    const Pool& pool = pools_[random_.by_weight(weights)];
    return &std::get<Intervals>(pool.candidates[favourite_in(pool)].shape);
  }

  Intervals interval_start() {
    const std::size_t k = own_.commodities;
    const std::size_t rank = own_.rank_or_target;
    if (const Intervals* one = random_.chance(0.4) ? parent() : nullptr)
      return spliced(*one, *parent(), k, rank, random_);
    const auto fitted = [&](const Candidate& model, bool in_one_place) {
      return (in_one_place ? resized_in_one_place : resized)(std::get<Intervals>(model.shape), k, rank,
                                                             random_);
    };
    if (const Candidate* model = random_.chance(own_.candidates.empty() ? 0.9 : 0.55) ? neighbour() : nullptr)
      return fitted(*model, random_.chance(0.5));
    if (own_.candidates.empty() || random_.chance(0.02)) return random_intervals(k, rank, random_);
    const Candidate& model = own_favourite();
    return random_.chance(0.3) ? fitted(model, true) : nearby(std::get<Intervals>(model.shape), random_);
  }

  std::optional<Candidate> interval_step() {
    Intervals intervals = interval_start();
    if (constraints_.admits_intervals) result_.work += 20'000;
    if (constraints_.admits_intervals && !constraints_.admits_intervals(intervals)) return std::nullopt;
    if (!spine_)
      spine_.emplace(own_.commodities, own_.rank_or_target, constraints_.unit_demands).stop = stop_;
    spine_->max_bytes = constraints_.max_bytes;
    spine_->set_order(intervals.second_order);
    const Smoothing smoothing = smoothing_for_intervals(own_.commodities);
    double value = smooth(*spine_, intervals.point, smoothing);
    if (value > own_.threshold() - (smoothing_gap * Smoothing().last_beta / smoothing.last_beta))
      value = polish(*spine_, intervals.point, {.rounds = 6, .needed = own_.threshold()});
    // With many terminals, the first rounds leave more to gain.
    if (is_contender(value, own_.commodities < 16 ? 3e-4 : 1e-3))
      value = polish(*spine_, intervals.point, {.radius = 0.01});
    result_.work += std::exchange(spine_->work, 0);
    return Candidate{std::move(intervals), value};
  }

  [[nodiscard]] bool is_contender(double value, double margin = 3e-4) const {
    return value > own_.best() - margin && std::abs(value - own_.best()) > 1e-7;
  }

  /// With only its amounts changed.
  FloatInstance perturbed(FloatInstance floats, double restart_chance) {
    const Paths paths = paths_of(floats).value();
    if (random_.chance(restart_chance)) {
      floats.point = random_point(floats, paths, random_);
    } else {
      perturb(floats.point, paths, random_);
    }
    for (std::size_t at = paths.cost_at(0); at < floats.point.size(); ++at)
      floats.point[at] =
          constraints_.fixed_costs ? constraints_.fixed->point[at] : std::clamp(floats.point[at], 0.0, 1.0);
    return floats;
  }

  std::optional<FloatInstance> changed(const FloatInstance& floats, const Paths& paths) {
    if (constraints_.moves == Constraints::Moves::tree)
      return regrafted(floats, paths, own_.commodities, random_);
    if (constraints_.moves == Constraints::Moves::ring &&
        random_.chance(own_.kind == Pool::Kind::blind ? 0.3 : 0.95))
      return crossing_ring(floats, paths, own_.commodities, random_);
    return edited(floats, paths, own_.commodities, 100, random_);
  }

  std::optional<FloatInstance> digraph_start() {
    const double restart_chance = own_.kind == Pool::Kind::blind ? 0.05 : 0.5;
    const Candidate* model = random_.chance(own_.candidates.empty() ? 0.7 : 0.25) ? neighbour() : nullptr;
    if (model == nullptr && !own_.candidates.empty() && !random_.chance(0.05)) model = &own_favourite();
    if (model == nullptr) {
      result_.work += 30'000;
      const std::optional<FloatInstance> fresh =
          constraints_.fixed ? constraints_.fixed : constraints_.draw(own_.commodities, random_);
      if (!fresh) return std::nullopt;
      FloatInstance start = perturbed(*fresh, 1);
      if (constraints_.moves == Constraints::Moves::any) return start;
      const FloatInstance refined = changed(start, paths_of(start).value()).value_or(start);
      return constraints_.admits(refined) ? refined : start;
    }
    const FloatInstance floats = model->shape.index() == 0 ? to_floats(std::get<Intervals>(model->shape))
                                                           : std::get<FloatInstance>(model->shape);
    if (constraints_.fixed) return perturbed(floats, restart_chance);
    if (floats.commodities.size() == own_.commodities &&
        random_.chance(own_.kind == Pool::Kind::blind ? 0.6 : 0.3))
      return constraints_.admits(floats) ? std::optional(perturbed(floats, restart_chance / 2))
                                         : std::nullopt;
    const Paths paths = paths_of(floats).value();
    for (int tries = 0; tries < 12; ++tries) {
      result_.work += 400 * floats.arcs.size();
      const std::optional<FloatInstance> next = changed(floats, paths);
      if (next && constraints_.admits(*next))
        return random_.chance(0.25) ? perturbed(*next, 2 * restart_chance) : next;
    }
    return std::nullopt;
  }

  std::optional<Candidate> digraph_step() {
    std::optional<FloatInstance> floats = digraph_start();
    if (!floats) return std::nullopt;
    const Paths paths = paths_of(*floats).value();
    if (!constraints_.fixed && paths.routings() > std::max(usual_routings, std::exp2(own_.commodities + 2)))
      return std::nullopt;
    if (own_.kind == Pool::Kind::blind) return scored_blindly(std::move(*floats), paths);
    if (!DigraphObjective::fits(*floats, paths)) return std::nullopt;
    require_room(DigraphObjective::bytes(*floats, paths), constraints_.max_bytes);
    const Target target = constraints_.targets[own_.rank_or_target];
    DigraphObjective objective(*floats, paths, target, constraints_.unit_demands);
    objective.stop = stop_;
    const double value = target.costs == Target::Costs::none ? climb(objective, floats->point)
                                                             : climb_with_costs(objective, floats->point);
    result_.work += objective.work;
    return Candidate{std::move(*floats), value};
  }

  double climb(DigraphObjective& objective, Point& point) {
    double value = smooth(objective, point, {.first_beta = random_.between(8, 25)});
    if (value > own_.threshold() - (2 * smoothing_gap))
      value = polish(objective, point, {.rounds = 8, .radius = 0.05, .needed = own_.threshold()});
    return is_contender(value) ? polish(objective, point, {}) : value;
  }

  /// The cost row starts soft, so that the gradient can see past it, and is then stiffened.
  double climb_with_costs(DigraphObjective& objective, Point& point) {
    // A sliver of flow gives a hull value just below 1 on any digraph. A base of 1 looks only beyond that.
    double base = own_.best() > 0.99 ? 1 : 0.5;
    // Given costs may not allow even that much.
    if (constraints_.fixed_costs && own_.best() <= 0.5 && result_.steps % 2 == 0) base = 0;
    double stiffness = std::exp(random_.between(0.5, 2));
    objective.set_cost_row(base, stiffness);
    double value = smooth(objective, point, {});
    if (value < std::max(base + 1e-3, own_.threshold() - (2 * smoothing_gap)))
      return std::numeric_limits<double>::quiet_NaN();
    value = polish(objective, point, {.rounds = 5});
    // The softness of the row costs about this much.
    while (stiffness < 3e5 && (stiffness < 100 || is_contender(value, 2 * (value - base) / stiffness))) {
      stiffness *= 8;
      objective.set_cost_row(base, stiffness);
      value = polish(objective, point,
                     {.rounds = stiffness < 500 ? 12U : 8U, .radius = std::min(0.03, 8 / stiffness)});
    }
    return value > base ? value : std::numeric_limits<double>::quiet_NaN();
  }

  std::optional<Candidate> scored_blindly(FloatInstance floats, const Paths& paths) {
    static constexpr std::array grids{2.0, 6.0, 12.0, 12.0, 60.0, 60.0, 840.0, 840.0, 55'440.0, 1e7};
    domain_of(floats, paths, constraints_.unit_demands, !constraints_.fixed_costs).project(floats.point);
    const double grid = grids.at(random_.below(grids.size()));
    floats.point = point_on_grid(floats, paths, grid, false);
    result_.work += 50'000 + (5'000 * floats.arcs.size());
    const std::optional<double> value = constraints_.score(floats, paths, grid);
    if (!value) return std::nullopt;
    return Candidate{std::move(floats), *value, 0, grid};
  }

  const std::vector<Pool>& pools_;
  const Task& task_;
  const Constraints& constraints_;
  const std::function<bool()>& stop_;
  Random random_;
  TaskResult result_;
  Pool& own_;
  std::optional<IntervalObjective> spine_;
};

}  // namespace

TaskResult run_task(const std::vector<Pool>& pools, const Task& task, const Constraints& constraints,
                    const std::function<bool()>& stop) {
  return Climber(pools, task, constraints, stop).run();
}

}  // namespace spflow::climbing
