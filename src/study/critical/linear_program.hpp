/// Exact linear programs whose columns are all known, solved by `GrowingCone`. No answer is trusted: each
/// comes with its proof, which is confirmed in GMP rationals.
#pragma once

#include <optional>
#include <vector>

#include "study/critical/growing_cone.hpp"

namespace spflow::critical_values::lp {

using Vector = std::vector<Rational>;

/// Asks for weights w ≥ 0 with Σ w_j · column_j = target.
struct Program {
  Vector target;
  std::vector<SparseVector> columns{};
};

/// Farkas' alternative: either such weights, or a u with u · column_j ≤ 0 < u · target.
struct Membership {
  bool inside = false;
  Vector weights{};
  Vector separator{};
};

[[nodiscard]] Membership cone_membership(const Program& program, Meter& meter);

struct Optimum {
  Rational value;
  Vector weights;  ///< one for each column
  Vector prices;   ///< one for each row, with prices · column_j ≤ cost_j and prices · target = value
};

/// The least Σ cost_j · w_j; none if there are no weights. Throws std::domain_error if it has no lower bound.
[[nodiscard]] std::optional<Optimum> minimize(const Program& program, const Vector& costs, Meter& meter);

}  // namespace spflow::critical_values::lp
