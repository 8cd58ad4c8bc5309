#include "study/search/climbing/ascent.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "study/search/climbing/max_min_step.hpp"

namespace spflow::climbing {
namespace {

constexpr double momentum = 0.7;
constexpr double step_times_beta = 2.5;
constexpr std::size_t rows_per_coordinate = 5;
/// Routings further than this over β above the lowest have no weight to speak of.
constexpr double window_times_beta = 9;

Domain box_around(const Point& point, const Domain& domain, double radius) {
  Domain box = domain;
  for (std::size_t i = 0; i < point.size(); ++i) {
    box.lower[i] = std::max(-radius, domain.lower[i] - point[i]);
    box.upper[i] = std::min(radius, domain.upper[i] - point[i]);
  }
  return box;
}

}  // namespace

double smooth(Objective& objective, Point& point, const Smoothing& smoothing) {
  const Domain& domain = objective.domain();
  const double growth =
      std::pow(smoothing.last_beta / smoothing.first_beta, 1 / static_cast<double>(smoothing.steps));
  Point gradient(point.size());
  Point velocity(point.size());
  double beta = smoothing.first_beta;
  domain.project(point);
  for (std::size_t step = 0; step < smoothing.steps && !objective.is_stopped(); ++step, beta *= growth) {
    if (step == 0) {
      objective.scan(point, window_times_beta / beta, smoothing.most_routings);
    } else if (step % smoothing.steps_between_scans == 0) {
      objective.rescan(point, window_times_beta / beta, smoothing.most_routings);
    }
    objective.smoothed_gradient(point, beta, gradient);
    domain.flatten(point, gradient);
    const double length =
        std::sqrt(std::inner_product(gradient.begin(), gradient.end(), gradient.begin(), 0.0));
    if (!std::isnormal(length)) break;
    for (std::size_t i = 0; i < point.size(); ++i) {
      velocity[i] = (momentum * velocity[i]) + ((1 - momentum) * gradient[i] / length);
      point[i] += step_times_beta * velocity[i] / beta;
    }
    domain.project(point);
    objective.work += 20 * point.size();
  }
  return objective.scan(point, 0, 1);
}

double polish(Objective& objective, Point& point, const Polishing& polishing) {
  const auto rows_at = [&](const Point& here, double radius) {
    const std::size_t most_rows = rows_per_coordinate * here.size();
    objective.scan(here, 8 * radius, objective.routings_per_row() * most_rows);
    return objective.worst_rows(here, most_rows);
  };
  double radius = polishing.radius;
  LinearRows rows = rows_at(point, radius);
  for (std::size_t round = 0; round < polishing.rounds && radius > 1e-9 && !objective.is_stopped(); ++round) {
    Step step = max_min_step(rows, box_around(point, objective.domain(), radius), objective.kernels());
    objective.work += step.work;
    const double value = rows.values.front();
    const double gain = step.promised - value;
    if (!(gain > 1e-9) || (round == 0 && value + (2 * gain) < polishing.needed)) break;
    Point& next = step.direction;
    std::ranges::transform(next, point, next.begin(), std::plus());
    objective.domain().project(next);
    LinearRows next_rows = rows_at(next, radius);
    const double share_gained = (next_rows.values.front() - value) / gain;
    if (share_gained > 0) {
      point = std::move(next);
      rows = std::move(next_rows);
    }
    if (share_gained < 0.25) radius /= 4;
    if (share_gained > 0.75) radius = std::min(2 * radius, polishing.radius);
  }
  return rows.values.front();
}

}  // namespace spflow::climbing
