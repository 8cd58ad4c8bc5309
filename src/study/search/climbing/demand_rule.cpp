#include "study/search/climbing/demand_rule.hpp"

#include <algorithm>
#include <limits>

namespace spflow::climbing {
namespace {

void set_ratios(std::span<double> demands, const std::vector<double>& among,
                const std::vector<std::size_t>& positions) {
  const double unit = among[std::ranges::max(positions)];
  for (std::size_t i = 0; i < demands.size(); ++i) demands[i] = among[positions[i]] / unit;
}

}  // namespace

std::vector<std::size_t> DemandRule::positions(std::span<const double> demands, const Top& top) const {
  const double factor = among[top.at] / std::ranges::max(demands);
  std::vector<std::size_t> nearest;
  for (const double demand : demands) {
    auto above = std::lower_bound(&among[top.lowest], &among[top.at], demand * factor);
    if (above != &among[top.lowest] && (demand * factor) - *(above - 1) < *above - (demand * factor)) --above;
    nearest.push_back(static_cast<std::size_t>(above - among.data()));
  }
  std::size_t& smallest = *std::ranges::min_element(nearest);
  smallest = std::min(smallest, top.highest_least);
  return nearest;
}

std::vector<std::size_t> DemandRule::positions(std::span<const double> demands) const {
  const double unit = std::ranges::max(demands);
  std::vector<std::size_t> best;
  double least_error = std::numeric_limits<double>::infinity();
  for (const Top& top : tops) {
    std::vector<std::size_t> nearest = positions(demands, top);
    double error = 0;
    for (std::size_t i = 0; i < demands.size(); ++i)
      error += std::abs((among[nearest[i]] / among[top.at]) - (demands[i] / unit));
    if (error >= least_error - 1e-14) continue;
    least_error = error;
    best = std::move(nearest);
  }
  return best;
}

void DemandRule::snap(std::span<double> demands) const {
  for (std::size_t i = 0; i < given.size(); ++i) demands[i] = given[i] / std::ranges::max(given);
  if (!among.empty()) set_ratios(demands, among, positions(demands));
}

void DemandRule::impose(Objective& objective, Point& point, std::size_t count) const {
  snap({point.data(), count});
  is_fixed() ? objective.hold(count, point) : objective.free_demands(count, least);
}

void DemandRule::snap(std::span<double> demands, Random& random) const {
  if (among.empty() || random.chance(0.4)) {
    snap(demands);
    return;
  }
  const Top& top = tops[random.below(tops.size())];
  // Noise could not bridge a wide gap between two demands.
  if (random.chance(0.5))
    demands[random.below(demands.size())] =
        among[top.lowest + random.below(top.at - top.lowest + 1)] / among[top.at];
  set_ratios(demands, among, positions(demands, top));
}

}  // namespace spflow::climbing
