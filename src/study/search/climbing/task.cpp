#include <algorithm>
#include <array>

#include "spflow/model/errors.hpp"
#include "study/search/climbing/digraph_climb.hpp"
#include "study/search/climbing/digraph_moves.hpp"
#include "study/search/climbing/exact.hpp"
#include "study/search/climbing/interval_moves.hpp"
#include "study/search/climbing/ring_moves.hpp"
#include "study/search/climbing/taste.hpp"
#include "study/search/climbing/tree_moves.hpp"
#include "study/search/climbing/whole_numbers.hpp"

namespace spflow::climbing {
namespace {

constexpr std::uint64_t step_work = 2'000;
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
  Climber(std::span<const Pool> pools, const Task& task, const Constraints& constraints,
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
      result_.work += step_work;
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
          own_.kind == Pool::Kind::intervals
              ? pool.kind == own_.kind && is_beyond(pool.rank_or_target, own_.rank_or_target, more_rank)
              : own_.moves == Moves::any || pool.moves == own_.moves || pool.kind == Pool::Kind::intervals;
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
    if (!spine_) spine_.emplace(own_.commodities, own_.rank_or_target).stop = stop_;
    spine_->max_bytes = constraints_.max_bytes;
    spine_->set_order(intervals.second_order);
    const Smoothing smoothing = smoothing_for_intervals(own_.commodities);
    choose_demands(*spine_, intervals.point, own_, constraints_.demands, smoothing, random_);
    double value = smooth(*spine_, intervals.point, smoothing);
    if (value > own_.threshold() - (smoothing_gap * Smoothing().last_beta / smoothing.last_beta))
      value = polish(*spine_, intervals.point, {.rounds = 6, .needed = own_.threshold()});
    // With many terminals, the first rounds leave more to gain.
    if (is_contender(own_, value, own_.commodities < 16 ? 3e-4 : 1e-3))
      value = polish(*spine_, intervals.point, {.radius = 0.01});
    result_.work += std::exchange(spine_->work, 0);
    const Target& target = *std::ranges::find_if(constraints_.targets, &Target::is_bounded_by_intervals);
    if (const std::optional<WholeAim> aim = whole_aim({.scale = target.scale}, value)) {
      if (Intervals whole = intervals; make_whole(whole, *spine_, *aim, constraints_.demands, random_))
        keep_whole({std::move(whole), aim->level, 0, aim->d_max}, target);
      whole_work_ += spine_->work;
      result_.work += std::exchange(spine_->work, 0);
    }
    return Candidate{std::move(intervals), value};
  }

  /// What to try for from a candidate with this value, if anything. It takes at most half of the work.
  std::optional<WholeAim> whole_aim(const Target& target, double value) {
    if (!wish_ || 2 * whole_work_ > result_.work) return std::nullopt;
    const double bar = wish_->bar / target.scale;
    std::size_t place = wish_->d_max.size();
    while (place > 1 && random_.chance(0.4))
      place = random_.chance(0.7) ? place - 1 : 1 + random_.below(place);
    if (place == 0) return std::nullopt;
    const double d_max = wish_->d_max[place - 1];
    const double wanted = wish_->aims_higher ? std::max(bar, value - (random_.between(1, 3) / d_max)) : bar;
    const double level = next_level(target, d_max, wanted);
    // A climb ends just below its supremum.
    return value > level - 1e-4 ? std::optional(WholeAim{d_max, level}) : std::nullopt;
  }

  void keep_whole(Candidate candidate, const Target& target) {
    if (wish_->aims_higher) {
      wish_->bar = (candidate.value * target.scale) + 1e-9;
    } else {
      std::erase_if(wish_->d_max, [&](double d_max) { return d_max >= candidate.grid; });
    }
    result_.whole = std::move(candidate);
  }

  [[nodiscard]] std::size_t arcs_beyond(const FloatInstance& floats) const {
    return std::max(floats.arcs.size(), constraints_.max_arcs) - constraints_.max_arcs;
  }

  [[nodiscard]] bool admits(const FloatInstance& floats) const {
    return arcs_beyond(floats) == 0 && constraints_.admits(floats);
  }

  /// With only its amounts changed.
  FloatInstance perturbed(FloatInstance floats, double restart_chance) {
    const Paths paths = paths_of(floats).value();
    if (random_.chance(restart_chance)) {
      floats.point = random_point(floats, paths, random_);
    } else {
      perturb(floats.point, paths, random_);
    }
    const auto arcs = std::ssize(floats.arcs);
    std::for_each(floats.point.end() - arcs, floats.point.end(),
                  [](double& cost) { cost = std::clamp(cost, -1.0, 1.0); });
    if (constraints_.fixed_costs)
      std::copy_n(constraints_.fixed->point.end() - arcs, arcs, floats.point.end() - arcs);
    return floats;
  }

  std::optional<FloatInstance> changed(const FloatInstance& floats, const Paths& paths) {
    if (constraints_.place) return constraints_.place(floats, own_.commodities, random_);
    if (own_.moves == Moves::tree) return regrafted(floats, paths, own_.commodities, random_);
    if (own_.moves == Moves::ring && random_.chance(own_.kind == Pool::Kind::blind ? 0.3 : 0.95))
      return crossing_ring(floats, paths, own_.commodities, random_);
    return edited(floats, paths, own_.commodities, 100,
                  own_.kind == Pool::Kind::blind ? Idle::kept : Idle::removed, random_);
  }

  /// Many digraphs have the same value, and nothing shows which of them is one change away from a better
  /// one. So some steps anneal one digraph, by how entangled its paths are and by its softened value.
  std::optional<Candidate> wander() {
    std::optional<Candidate>& wanderer = own_.wanderer;
    if (!wanderer || random_.chance(0.002)) {
      std::optional<FloatInstance> start = changed_start();
      if (start) wanderer = Candidate{std::move(*start), 0, 0, static_cast<double>(random_.bits() >> 25U)};
      return std::nullopt;
    }
    Taste taste(static_cast<std::uint64_t>(wanderer->grid));
    // Edges give more paths than arcs do.
    if (!own_.directed) taste.per_excess /= 2;
    // In a tree, meetings bring no further paths, and a move changes less.
    if (own_.moves == Moves::tree) {
      taste.per_meeting *= 2;
      taste.temperature /= 2;
    }
    FloatInstance floats = std::get<FloatInstance>(wanderer->shape);
    const Paths paths = paths_of(floats).value();
    const double appeal = taste.appeal_of(floats, paths, arcs_beyond(floats));
    for (int tries = 0; tries < 24; ++tries) {
      result_.work += 400 * floats.arcs.size();
      std::optional<FloatInstance> next = changed(floats, paths);
      if (!next || arcs_beyond(*next) > taste.spare_arcs ||
          !random_.chance(
              std::exp(taste.appeal_of(*next, paths_of(*next).value(), arcs_beyond(*next)) - appeal)) ||
          !constraints_.admits(*next))
        continue;
      floats = std::move(*next);
      break;
    }
    if (random_.chance(0.6)) floats = perturbed(std::move(floats), 1);
    const bool is_too_large = arcs_beyond(floats) > 0;
    softened_ = 0;
    std::optional<Candidate> made = climbed(std::move(floats), taste.share);
    if (made && softened_ > wanderer->value + (taste.temperature * std::log(random_.between(1e-9, 1))))
      wanderer = Candidate{made->shape, softened_, 0, wanderer->grid};
    return is_too_large ? std::nullopt : made;
  }

  std::optional<FloatInstance> changed_start() {
    const double restart_chance = own_.kind == Pool::Kind::blind ? 0.05 : 0.5;
    const Candidate* model = random_.chance(own_.candidates.empty() ? 0.7 : 0.25) ? neighbour() : nullptr;
    if (model == nullptr && !own_.candidates.empty() && !random_.chance(constraints_.place ? 0.5 : 0.05))
      model = &own_favourite();
    if (model == nullptr) {
      result_.work += 30'000;
      const std::optional<FloatInstance> fresh = constraints_.draw(own_, random_);
      if (!fresh) return std::nullopt;
      FloatInstance start = perturbed(*fresh, 1);
      if (own_.moves == Moves::any) return start;
      const FloatInstance refined = changed(start, paths_of(start).value()).value_or(start);
      return admits(refined) ? refined : start;
    }
    const FloatInstance floats = model->shape.index() == 0 ? to_floats(std::get<Intervals>(model->shape))
                                                           : std::get<FloatInstance>(model->shape);
    if (constraints_.fixed && !constraints_.place) return perturbed(floats, restart_chance);
    if (floats.commodities.size() == own_.commodities &&
        random_.chance(own_.kind == Pool::Kind::blind ? 0.6 : 0.3))
      return admits(floats) ? std::optional(perturbed(floats, restart_chance / 2)) : std::nullopt;
    const Paths paths = paths_of(floats).value();
    for (int tries = 0; tries < 12; ++tries) {
      result_.work += 400 * floats.arcs.size();
      const std::optional<FloatInstance> next = changed(floats, paths);
      if (next && admits(*next))
        return random_.chance(0.25) || constraints_.place ? perturbed(*next, 2 * restart_chance) : next;
    }
    return std::nullopt;
  }

  std::optional<Candidate> digraph_step() {
    if (own_.kind == Pool::Kind::gradient && !constraints_.fixed && own_.moves != Moves::ring &&
        !own_.candidates.empty() && random_.chance(0.95) && 10 * wander_work_ <= 8 * result_.work) {
      const std::uint64_t before = result_.work;
      std::optional<Candidate> made = wander();
      wander_work_ += result_.work + step_work - before;
      return made;
    }
    return climbed(changed_start());
  }

  std::optional<Candidate> climbed(std::optional<FloatInstance> floats,
                                   std::optional<double> wanderers_share = {}) {
    if (!floats) return std::nullopt;
    const Paths paths = paths_of(*floats).value();
    if (!constraints_.fixed && paths.routings() > std::max(usual_routings, std::exp2(own_.commodities + 2)))
      return std::nullopt;
    if (own_.kind == Pool::Kind::blind) return scored_blindly(std::move(*floats), paths);
    if (!DigraphObjective::fits(*floats, paths)) return std::nullopt;
    require_room(DigraphObjective::bytes(*floats, paths), constraints_.max_bytes);
    const Target target = constraints_.targets[own_.rank_or_target];
    DigraphObjective objective(*floats, paths, target);
    objective.stop = stop_;
    const Height height =
        climb_digraph(objective, floats->point, own_, constraints_, wanderers_share, random_);
    softened_ = height.softened;
    const std::uint64_t of_climb = objective.work;
    if (const std::optional<WholeAim> aim = whole_aim(target, height.value);
        aim && arcs_beyond(*floats) == 0) {
      if (FloatInstance whole = *floats;
          make_whole(whole, paths, objective, *aim, constraints_.demands, random_))
        keep_whole({std::move(whole), aim->level, 0, aim->d_max}, target);
      whole_work_ += objective.work - of_climb;
    }
    result_.work += objective.work;
    return Candidate{std::move(*floats), height.value};
  }

  std::optional<Candidate> scored_blindly(FloatInstance floats, const Paths& paths) {
    static constexpr std::array grids{2.0, 6.0, 12.0, 12.0, 60.0, 60.0, 840.0, 840.0, 55'440.0, 1e7};
    domain_of(floats, paths, constraints_.demands.least, !constraints_.fixed_costs).project(floats.point);
    if (constraints_.demands.is_fixed())
      constraints_.demands.snap({floats.point.data(), own_.commodities}, random_);
    const double grid = grids.at(random_.below(grids.size()));
    floats.point = point_on_grid(floats, paths, grid, false, constraints_.demands);
    result_.work += 50'000 + (5'000 * floats.arcs.size());
    const std::optional<double> value = constraints_.score(floats, paths, grid);
    if (!value) return std::nullopt;
    return Candidate{std::move(floats), *value, 0, grid};
  }

  std::span<const Pool> pools_;
  const Task& task_;
  const Constraints& constraints_;
  const std::function<bool()>& stop_;
  Random random_;
  TaskResult result_;
  Pool& own_;
  std::optional<IntervalObjective> spine_;
  std::optional<WholeWish> wish_ = constraints_.whole;
  std::uint64_t whole_work_ = 0, wander_work_ = 0;
  double softened_ = 0;  ///< of the last climb
};

}  // namespace

TaskResult run_task(std::span<const Pool> pools, const Task& task, const Constraints& constraints,
                    const std::function<bool()>& stop) {
  return Climber(pools, task, constraints, stop).run();
}

}  // namespace spflow::climbing
