/// The LP of one polishing step: the step within a box that makes the least of some linear functions largest.
/// It is a dense dual simplex in doubles; docs/benchmarks.md compares it with GLPK and cddlib.
#pragma once

#include "study/search/climbing/objective.hpp"

namespace spflow::climbing {

struct Step {
  Point direction;
  double promised = 0;  ///< the least of the rows after the step
  std::uint64_t work = 0;
};

/// The box must hold 0, and the step keeps the sums of the box's stretches at 0.
[[nodiscard]] Step max_min_step(const LinearRows& rows, const Domain& box, const Kernels& kernels);

}  // namespace spflow::climbing
