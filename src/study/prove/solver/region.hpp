/// The points that meet some inequalities. An LP in doubles finds one of them, or suggests why there is none.
/// That reason is then put in integers and confirmed exactly. Where the margin is too small to
/// trust, an LP in rationals decides.
#pragma once

#include "study/prove/solver/margin_lp.hpp"
#include "study/prove/solver/problem.hpp"
#include "study/prove/solver/proof_log.hpp"

namespace spflow::solver {

/// A form together with its coefficients as the LP takes them.
struct ScaledForm {
  explicit ScaledForm(Form given);
  /// The memory of one.
  [[nodiscard]] static std::uint64_t bytes(const Problem& problem) {
    return 3 * ((problem.coordinates() * sizeof(double)) + Reservation::overhead);
  }

  [[nodiscard]] double constant_at(double bound) const {
    return (static_cast<double>(exact.constant) + (static_cast<double>(exact.per_bound) * bound)) / scale;
  }
  /// For sign · form: its coefficients for the coordinates and t, and its constant.
  [[nodiscard]] std::vector<Rational> exact_row(const Rational& bound, int sign, bool with_margin) const;

  Form exact;
  double scale = 1;                  ///< the size of C's coefficient, or else of the largest
  std::vector<double> above, below;  ///< the coefficients over the scale, and their negatives
};

/// Of a fraction that is very near, by continued fractions; 0 if there is no small one.
[[nodiscard]] double denominator_near(double value);

/// Inequalities, by their literals, of which a weighted sum is impossible.
struct Contradiction {
  std::vector<Literal> literals;
  std::vector<std::int64_t> multipliers;
  std::vector<Integer> large_multipliers;  ///< in their place, if they did not suffice
  /// Whether it stays impossible for every larger bound.
  bool lasts = true;
};

class Region {
 public:
  /// All points, at first.
  Region(const Problem& problem, Rational bound);

  /// form > 0 for a positive literal, and else form ≤ 0. The form must outlive the region.
  void add(const ScaledForm& form, Literal literal);
  void save() { lp_.save(); }
  void restore(std::size_t saved);
  [[nodiscard]] std::size_t saves() const { return lp_.saves(); }
  [[nodiscard]] std::uint64_t bytes() const { return lp_.bytes() + (added_.capacity() * sizeof(Added)); }

  /// Null if there is a point, or if the margin is clear and floating point says so. Then `point` meets the
  /// inequalities, up to rounding, and the strict ones by the largest common margin.
  [[nodiscard]] const Contradiction* solve();
  [[nodiscard]] std::span<const double> point() const { return exact_ ? rounded_ : lp_.point(); }
  [[nodiscard]] double margin() const { return lp_.margin(); }
  /// The same vertex, solved exactly. If rounding has misled the LP, it may lie outside.
  [[nodiscard]] std::optional<std::vector<Rational>> exact_point() const;
  [[nodiscard]] const Rational& bound() const { return bound_; }

 private:
  struct Added {
    const ScaledForm* form;
    Literal literal;
  };
  struct Weighted {
    Added inequality;
    double weight;
  };

  [[nodiscard]] bool confirm();
  [[nodiscard]] bool confirm_as_fractions();
  [[nodiscard]] bool confirm_times(double factor);
  /// True if it has found a contradiction.
  [[nodiscard]] bool solve_exactly();
  template <class Number, class Multiplier>
  [[nodiscard]] bool is_impossible(const std::vector<Multiplier>& multipliers);
  /// A row of the LP: its coefficients for the coordinates and t, and its constant.
  [[nodiscard]] std::vector<Rational> exact_row(std::size_t row) const;

  const Problem& problem_;
  Rational bound_;
  double rough_bound_;
  MarginLp lp_;
  /// The rows that hold at every point. The checker's maximum accounts for them.
  std::vector<ScaledForm> domain_;
  std::size_t first_added_ = 0;
  std::vector<Added> added_;
  std::vector<Weighted> support_;
  Contradiction contradiction_;
  /// The point, if it took rationals to find it.
  std::optional<std::vector<Rational>> exact_;
  std::vector<double> rounded_;
};

}  // namespace spflow::solver
