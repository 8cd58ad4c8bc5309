#include <algorithm>
#include <array>

#include "search/ascent.hpp"
#include "search/chain.hpp"
#include "search/draft_moves.hpp"
#include "search/exact.hpp"
#include "search/interval_moves.hpp"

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
  Climber(const std::vector<Chain>& chains, const Turn& turn, const Terrain& terrain)
      : chains_(chains),
        turn_(turn),
        terrain_(terrain),
        random_(turn.seed, 0, 0),
        result_{chains[turn.chain]},
        own_(result_.chain) {}

  TurnResult run(const std::function<bool()>& stop) && {
    while (result_.work < turn_.most_work && result_.steps < turn_.most_steps && !stop()) {
      ++result_.steps;
      const std::uint64_t before = result_.work;
      result_.work += 2'000;
      std::optional<Candidate> made = own_.kind == Chain::Kind::intervals ? interval_step() : digraph_step();
      own_.work_since_gain += result_.work - before;
      if (!made || !std::isfinite(made->value)) continue;
      if (!result_.best_new || made->value > result_.best_new->value) result_.best_new = made;
      if (made->value >= own_.threshold()) own_.offer(std::move(*made));
    }
    return std::move(result_);
  }

 private:
  std::size_t favourite_in(const Chain& chain) {
    // A blind score has no known scale, so only the order counts.
    if (chain.kind == Chain::Kind::blind)
      return std::min(chain.pool.size() - 1,
                      static_cast<std::size_t>(-2 * std::log(random_.between(1e-9, 1))));
    const auto patience = static_cast<double>(chain.commodities * chain.commodities);
    std::vector<double> appeal;
    appeal.reserve(chain.pool.size());
    for (const Candidate& candidate : chain.pool)
      appeal.push_back(candidate.value - (0.002 * std::log(1 + (candidate.visits / patience))) +
                       random_.noise(chain.kind == Chain::Kind::intervals ? 0.0015 : 0.02));
    return static_cast<std::size_t>(std::ranges::max_element(appeal) - appeal.begin());
  }

  const Candidate& own_favourite() {
    Candidate& chosen = own_.pool[favourite_in(own_)];
    ++chosen.visits;
    return chosen;
  }

  /// From a chain of about this size, mostly a smaller one. Null if the one that is drawn is empty.
  const Candidate* neighbour() {
    static constexpr std::array<std::pair<int, int>, 9> steps{
        {{-1, 0}, {-1, -1}, {-1, 0}, {-1, -1}, {1, 0}, {1, 1}, {-2, -1}, {0, 1}, {0, -1}}};
    const auto [more_commodities, more_rank] = steps.at(random_.below(steps.size()));
    std::vector<const Chain*> fitting;
    for (const Chain& chain : chains_) {
      const auto is_beyond = [](std::size_t theirs, std::size_t ours, int by) {
        return static_cast<int>(theirs) - static_cast<int>(ours) == by;
      };
      const bool usable =
          own_.kind != Chain::Kind::intervals ||
          (chain.kind == own_.kind && is_beyond(chain.rank_or_guide, own_.rank_or_guide, more_rank));
      if (usable && !chain.pool.empty() && is_beyond(chain.commodities, own_.commodities, more_commodities))
        fitting.push_back(&chain);
    }
    if (fitting.empty()) return nullptr;
    const Chain& chain = *fitting[random_.below(fitting.size())];
    return &chain.pool[favourite_in(chain)];
  }

  /// From a chain whose instances are large enough to give half of a new one. Null if there is none.
  const Intervals* parent() {
    std::vector<double> weights;
    for (const Chain& chain : chains_) {
      const bool usable = chain.kind == own_.kind && !chain.pool.empty() &&
                          3 * chain.commodities >= 2 * own_.commodities &&
                          chain.commodities <= own_.commodities + 2;
      weights.push_back(usable ? std::exp((chain.best() - 1) / 0.01) : 0);
    }
    if (std::ranges::max(weights) == 0) return nullptr;
    const Chain& chain = chains_[random_.by_weight(weights)];
    return &std::get<Intervals>(chain.pool[favourite_in(chain)].shape);
  }

  Intervals interval_start() {
    const std::size_t k = own_.commodities;
    const std::size_t rank = own_.rank_or_guide;
    if (const Intervals* one = random_.chance(0.4) ? parent() : nullptr)
      return spliced(*one, *parent(), k, rank, random_);
    const auto fitted = [&](const Candidate& model, bool in_one_place) {
      return (in_one_place ? resized_in_one_place : resized)(std::get<Intervals>(model.shape), k, rank,
                                                             random_);
    };
    if (const Candidate* model = random_.chance(own_.pool.empty() ? 0.9 : 0.55) ? neighbour() : nullptr)
      return fitted(*model, random_.chance(0.5));
    if (own_.pool.empty() || random_.chance(0.02)) return random_intervals(k, rank, random_);
    const Candidate& model = own_favourite();
    return random_.chance(0.3) ? fitted(model, true) : nearby(std::get<Intervals>(model.shape), random_);
  }

  std::optional<Candidate> interval_step() {
    Intervals intervals = interval_start();
    if (terrain_.admits_intervals) result_.work += 20'000;
    if (terrain_.admits_intervals && !terrain_.admits_intervals(intervals)) return std::nullopt;
    if (!spine_) spine_.emplace(own_.commodities, own_.rank_or_guide, terrain_.unit_demands);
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
  Draft shaken(Draft draft, double restart_chance) {
    const Paths paths = paths_of(draft).value();
    if (random_.chance(restart_chance)) {
      draft.point = random_point(draft, paths, random_);
    } else {
      perturb(draft.point, paths, random_);
    }
    for (std::size_t at = paths.cost_at(0); at < draft.point.size(); ++at)
      draft.point[at] =
          terrain_.fixed_costs ? terrain_.fixed->point[at] : std::clamp(draft.point[at], 0.0, 1.0);
    return draft;
  }

  std::optional<Draft> digraph_start() {
    const double restart_chance = own_.kind == Chain::Kind::blind ? 0.05 : 0.5;
    const Candidate* model = random_.chance(own_.pool.empty() ? 0.7 : 0.25) ? neighbour() : nullptr;
    if (model == nullptr && !own_.pool.empty() && !random_.chance(0.05)) model = &own_favourite();
    if (model == nullptr) {
      result_.work += 30'000;
      const std::optional<Draft> fresh =
          terrain_.fixed ? terrain_.fixed : terrain_.draw(own_.commodities, random_);
      return fresh ? std::optional(shaken(*fresh, 1)) : fresh;
    }
    const Draft draft = model->shape.index() == 0 ? draft_of(std::get<Intervals>(model->shape))
                                                  : std::get<Draft>(model->shape);
    if (terrain_.fixed) return shaken(draft, restart_chance);
    if (draft.commodities.size() == own_.commodities &&
        random_.chance(own_.kind == Chain::Kind::blind ? 0.6 : 0.3))
      return terrain_.admits(draft) ? std::optional(shaken(draft, restart_chance / 2)) : std::nullopt;
    const Paths paths = paths_of(draft).value();
    for (int tries = 0; tries < 12; ++tries) {
      result_.work += 400 * draft.arcs.size();
      const std::optional<Draft> changed = edited(draft, paths, own_.commodities, 100, random_);
      if (changed && terrain_.admits(*changed))
        return random_.chance(0.25) ? shaken(*changed, 2 * restart_chance) : changed;
    }
    return std::nullopt;
  }

  std::optional<Candidate> digraph_step() {
    std::optional<Draft> draft = digraph_start();
    if (!draft) return std::nullopt;
    const Paths paths = paths_of(*draft).value();
    if (!terrain_.fixed && paths.routings() > std::max(usual_routings, std::exp2(own_.commodities + 2)))
      return std::nullopt;
    if (own_.kind == Chain::Kind::blind) return scored_blindly(std::move(*draft), paths);
    if (!DigraphLandscape::fits(*draft, paths)) return std::nullopt;
    const Guide guide = terrain_.guides[own_.rank_or_guide];
    DigraphLandscape landscape(*draft, paths, guide, terrain_.unit_demands);
    const double value = guide.costs == Guide::Costs::none ? climb(landscape, draft->point)
                                                           : climb_with_costs(landscape, draft->point);
    result_.work += landscape.work;
    return Candidate{std::move(*draft), value};
  }

  double climb(DigraphLandscape& landscape, Point& point) {
    double value = smooth(landscape, point, {.first_beta = random_.between(8, 25)});
    if (value > own_.threshold() - (2 * smoothing_gap))
      value = polish(landscape, point, {.rounds = 8, .radius = 0.05, .needed = own_.threshold()});
    return is_contender(value) ? polish(landscape, point, {}) : value;
  }

  /// The cost row starts soft, so that the gradient can see past it, and is then stiffened.
  double climb_with_costs(DigraphLandscape& landscape, Point& point) {
    // A sliver of flow gives a hull value just below 1 on any digraph. A base of 1 looks only beyond that.
    double base = own_.best() > 0.99 ? 1 : 0.5;
    // Given costs may not allow even that much.
    if (terrain_.fixed_costs && own_.best() <= 0.5 && result_.steps % 2 == 0) base = 0;
    double stiffness = std::exp(random_.between(0.5, 2));
    landscape.set_cost_row(base, stiffness);
    double value = smooth(landscape, point, {});
    if (value < std::max(base + 1e-3, own_.threshold() - (2 * smoothing_gap)))
      return std::numeric_limits<double>::quiet_NaN();
    value = polish(landscape, point, {.rounds = 5});
    // The softness of the row costs about this much.
    while (stiffness < 3e5 && (stiffness < 100 || is_contender(value, 2 * (value - base) / stiffness))) {
      stiffness *= 8;
      landscape.set_cost_row(base, stiffness);
      value = polish(landscape, point,
                     {.rounds = stiffness < 500 ? 12U : 8U, .radius = std::min(0.03, 8 / stiffness)});
    }
    return value > base ? value : std::numeric_limits<double>::quiet_NaN();
  }

  std::optional<Candidate> scored_blindly(Draft draft, const Paths& paths) {
    static constexpr std::array grids{2.0, 6.0, 12.0, 12.0, 60.0, 60.0, 840.0, 840.0, 55'440.0, 1e7};
    domain_of(draft, paths, terrain_.unit_demands, !terrain_.fixed_costs).project(draft.point);
    const double grid = grids.at(random_.below(grids.size()));
    draft.point = point_on_grid(draft, paths, grid, false);
    result_.work += 50'000 + (5'000 * draft.arcs.size());
    const std::optional<double> value = terrain_.score(draft, paths, grid);
    if (!value) return std::nullopt;
    return Candidate{std::move(draft), *value, 0, grid};
  }

  const std::vector<Chain>& chains_;
  const Turn& turn_;
  const Terrain& terrain_;
  Random random_;
  TurnResult result_;
  Chain& own_;
  std::optional<IntervalLandscape> spine_;
};

}  // namespace

TurnResult take_turn(const std::vector<Chain>& chains, const Turn& turn, const Terrain& terrain,
                     const std::function<bool()>& stop) {
  return Climber(chains, turn, terrain).run(stop);
}

}  // namespace spflow::climbing
