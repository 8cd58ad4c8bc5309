/// Exact linear programs. Only this file's implementation knows cddlib, and it trusts no answer: primal and
/// dual feasibility and equal values are confirmed in GMP rationals.
#pragma once

#include <optional>
#include <vector>

#include "spflow/model/rational.hpp"

namespace spflow::critical_values::lp {

using Vector = std::vector<Rational>;

struct Optimum {
  Rational value;
  Vector weights;  ///< one for each column
  Vector prices;   ///< one for each row
};

/// Minimises Σ cost_j · w_j subject to Σ w_j · column_j = target and w ≥ 0. Requires that a minimum exists.
[[nodiscard]] Optimum minimize(const std::vector<Vector>& columns, const Vector& costs, const Vector& target);

/// Farkas' alternative: either w ≥ 0 with Σ w_j · column_j = target, or a u with u · column_j ≤ 0 < u ·
/// target.
struct Membership {
  bool inside = false;
  Vector weights;
  Vector separator;
};

[[nodiscard]] Membership cone_membership(std::vector<Vector> columns, const Vector& target);

}  // namespace spflow::critical_values::lp
