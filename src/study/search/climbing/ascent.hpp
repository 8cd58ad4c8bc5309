/// Two ways up an objective. docs/methods.md says why both are needed.
#pragma once

#include "study/search/climbing/objective.hpp"

namespace spflow::climbing {

/// The minimum and the maximum are softened by a factor β that rises from the first value to the last.
struct Smoothing {
  double first_beta = 20;
  double last_beta = 110;
  std::size_t steps = 60;
  std::size_t most_routings = 1024;
  std::size_t steps_between_scans = 10;
};

/// Gradient steps on the smoothed value. They let each routing's worst row change. Returns the value reached.
double smooth(Objective& objective, Point& point, const Smoothing& smoothing);

struct Polishing {
  std::size_t rounds = 40;
  double radius = 0.03;
  /// It gives up once the LP shows this value to be out of reach.
  double needed = 0;
};

/// LP steps with each routing's worst row fixed, within a box that shrinks when a step fails. Returns the
/// value.
double polish(Objective& objective, Point& point, const Polishing& polishing);

}  // namespace spflow::climbing
