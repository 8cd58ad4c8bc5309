#include "study/search/climbing/whole_numbers.hpp"

#include <algorithm>
#include <numeric>

#include "study/search/climbing/ascent.hpp"

namespace spflow::climbing {
namespace {

/// More than single precision can move a load, and less than one unit of flow does.
constexpr double load_noise = 2e-6;

/// The demands that may stand beside this largest one. None if the commodities keep their own.
Point whole_demands(const DemandRule& rule, double d_max) {
  Point demands;
  for (const DemandRule::Top& top : rule.tops) {
    if (rule.among[top.at] == d_max) demands.assign(&rule.among[top.lowest], &rule.among[top.at] + 1);
  }
  if (rule.is_fixed()) return demands;
  const double least = rule.on_grid(0, d_max);
  demands.resize(static_cast<std::size_t>(d_max - least) + 1);
  std::iota(demands.begin(), demands.end(), least);
  return demands;
}

/// Its state is the demands, and then the flows on all paths.
class WholeAnnealer {
 public:
  /// Puts demands and shares, in the order of the state, into the objective's point.
  using Write = std::function<const Point&(const Point&)>;

  WholeAnnealer(Objective& objective, const std::vector<std::size_t>& first, Prices prices, Write write,
                WholeAim aim, const DemandRule& rule, Random& random)
      : objective_(objective),
        first_(first),
        commodities_(first.size() - 1),
        prices_(std::move(prices)),
        write_(std::move(write)),
        aim_(aim),
        demands_(whole_demands(rule, aim.d_max)),
        random_(random) {}

  /// From these demands and shares. The point that was written last is the result.
  bool run(const Point& start) {
    Point state = rounded(start);
    Point next;
    for (int scans = 0; scans < 4 && !objective_.is_stopped(); ++scans) {
      objective_.scan(written(state), 0.2 + (1 / aim_.d_max), 400);
      double energy = energy_of(state);
      for (std::size_t step = 0; step < 20 * commodities_ && energy > 0; ++step) {
        next = state;
        do {
          change(next);
        } while (random_.chance(0.6));
        const double then = energy_of(next);
        if (then > energy - (0.15 * std::log(random_.between(1e-9, 1)))) continue;
        std::swap(state, next);
        energy = then;
      }
      if (energy == 0 && objective_.scan(written(state), 0, 1) > aim_.level - load_noise) return true;
    }
    return false;
  }

 private:
  [[nodiscard]] std::span<double> flows_of(Point& state, std::size_t commodity) const {
    return {&state[commodities_ + first_[commodity]], first_[commodity + 1] - first_[commodity]};
  }

  Point rounded(Point state) {
    const auto largest = std::max_element(state.data(), state.data() + commodities_);
    largest_ = static_cast<std::size_t>(largest - state.data());
    const double factor = aim_.d_max / *largest;
    for (std::size_t i = 0; i < commodities_; ++i) {
      const double wanted = state[i] * factor;
      state[i] = demands_.empty() ? std::round(wanted) : std::ranges::min(demands_, {}, [&](double demand) {
        return std::abs(demand - wanted);
      });
      double sum = random_.between(0.2, 0.8);
      for (double& flow : flows_of(state, i)) {
        const double before = std::floor(sum);
        flow = std::floor(sum += flow * state[i]) - before;
      }
    }
    return state;
  }

  /// A unit of flow takes another path, or a demand becomes the next larger or smaller one.
  void change(Point& state) {
    const std::size_t commodity = random_.below(commodities_);
    const std::span<double> flows = flows_of(state, commodity);
    double& flow = flows[random_.below(flows.size())];
    if (commodity == largest_ || demands_.empty() || random_.chance(0.5)) {
      double& other = flows[random_.below(flows.size())];
      if (flow == 0) return;
      --flow;
      ++other;
      return;
    }
    const auto at = std::ranges::lower_bound(demands_, state[commodity]) - demands_.begin();
    const double demand = *(demands_.begin() + std::clamp<std::ptrdiff_t>(at + (random_.chance(0.5) ? 1 : -1),
                                                                          0, std::ssize(demands_) - 1));
    if (flow + demand >= state[commodity]) flow += demand - std::exchange(state[commodity], demand);
  }

  const Point& written(const Point& state) {
    ratios_ = state;
    for (std::size_t i = 0; i < commodities_; ++i) {
      for (double& flow : flows_of(ratios_, i)) flow /= state[i];
      ratios_[i] /= aim_.d_max;
    }
    return write_(ratios_);
  }

  /// 0 exactly if no routing that was kept is too low, and x is still cheaper than the dear routings.
  double energy_of(const Point& state) {
    const double missing = aim_.d_max * objective_.shortfall(written(state), aim_.level - load_noise);
    const double too_dear =
        std::inner_product(prices_.by_path.begin(), prices_.by_path.end(), &ratios_[commodities_],
                           1e-5 - prices_.of_cheapest_dear_routing);
    objective_.work += 100 + (10 * state.size());
    return std::log1p(missing) + (too_dear > 0 ? 0.5 + (aim_.d_max * too_dear) : 0);
  }

  Objective& objective_;
  const std::vector<std::size_t>& first_;
  std::size_t commodities_;
  Prices prices_;
  Write write_;
  WholeAim aim_;
  Point demands_;
  Random& random_;
  std::size_t largest_ = 0;  ///< the commodity that keeps d_max
  Point ratios_;
};

}  // namespace

double next_level(const Target& target, double d_max, double bar) {
  double level = std::numeric_limits<double>::infinity();
  for (const double weight : {target.under, target.over}) {
    if (weight > 0) level = std::min(level, std::ceil(bar * d_max / weight) * weight / d_max);
  }
  return level;
}

bool make_whole(Intervals& intervals, IntervalObjective& objective, WholeAim aim, const DemandRule& rule,
                Random& random) {
  const std::size_t k = intervals.terminals();
  Point& point = intervals.point;
  Point start(point.data(), point.data() + k);
  std::vector<std::size_t> first{0};
  Prices prices{{}, 1 - static_cast<double>(intervals.rank)};
  for (std::size_t i = 0; i < k; ++i) {
    start.insert(start.end(), {point[k + i], 1 - point[k + i]});
    prices.by_path.insert(prices.by_path.end(), {-1, 0});
    first.push_back(first.back() + 2);
  }
  const auto write = [&](const Point& ratios) -> const Point& {
    for (std::size_t i = 0; i < k; ++i) {
      point[i] = ratios[i];
      point[k + i] = ratios[k + (2 * i)];
    }
    return point;
  };
  return WholeAnnealer(objective, first, std::move(prices), write, aim, rule, random).run(start);
}

bool make_whole(FloatInstance& floats, const Paths& paths, DigraphObjective& objective, WholeAim aim,
                const DemandRule& rule, Random& random) {
  Point& point = floats.point;
  const Target target = objective.target();
  const auto write = [&](const Point& ratios) -> const Point& {
    std::ranges::copy(ratios, point.begin());
    return point;
  };
  if (!WholeAnnealer(objective, paths.first, objective.bar_dear_routings(point), write, aim, rule, random)
           .run({point.data(), point.data() + paths.cost_at(0)}))
    return false;
  if (target.costs == Target::Costs::none) return true;
  // The prices of the paths stayed while the demands changed. Now costs on the arcs must do the same.
  DigraphObjective with_costs(floats, paths, target);
  const double base = aim.level - (1e-3 / aim.d_max);
  with_costs.set_cost_row(base, 4);
  with_costs.hold(paths.cost_at(0), point);
  const bool separated = polish(with_costs, point, {.rounds = 10, .radius = 0.3}) > base + 1e-8;
  objective.work += with_costs.work;
  return separated;
}

}  // namespace spflow::climbing
