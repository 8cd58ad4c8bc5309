/// Appendix A: the common refinement of two combinations.
#pragma once

#include <vector>

#include "spflow/model/rational.hpp"

namespace spflow::paper {

/// The vector [v_first; w_second] and its coefficient.
struct Pairing {
  std::size_t first = 0;
  std::size_t second = 0;
  Rational weight;
};

/// Algorithm 1. Requires positive coefficients with equal sums.
[[nodiscard]] std::vector<Pairing> refine(std::vector<Rational> first, std::vector<Rational> second);

/// Algorithm 2: both sides are scaled to the sum `total`. Requires positive coefficients.
[[nodiscard]] std::vector<Pairing> refine_scaled(std::vector<Rational> first, std::vector<Rational> second,
                                                 const Rational& total);

}  // namespace spflow::paper
