/// The LP of margin_lp.hpp in rationals, for margins that are too small to trust. It goes on from the basis
/// that floating point has reached, so it seldom needs more than a few pivots of its own.
#pragma once

#include <functional>
#include <map>

#include "core/model/meter.hpp"

namespace spflow::solver {

class ExactLp {
 public:
  /// The coefficients of the coordinates and of t, and the constant. Their sum is not negative.
  using Row = std::vector<Rational>;

  /// The first rows are those of a `MarginLp`, and `row_at` is asked only for the others.
  ExactLp(std::size_t coordinates, std::size_t rows, std::function<Row(std::size_t)> row_at, Meter& meter);

  /// Whether some point has a positive margin.
  [[nodiscard]] bool solve(const std::vector<std::uint32_t>& suggested_basis);
  /// After a yes: one with the largest margin.
  [[nodiscard]] std::vector<Rational> point() const { return {point_.begin(), point_.end() - 1}; }
  /// After a no: the positive multipliers, by row, of a sum which shows that.
  [[nodiscard]] const std::map<std::size_t, Rational>& multipliers() const { return multipliers_; }

 private:
  void reset();
  const Row& row(std::size_t number);
  [[nodiscard]] std::optional<std::size_t> unmet_row(bool first_one);
  void find_slopes(std::size_t number);
  [[nodiscard]] std::optional<std::size_t> leaving() const;
  void pivot(std::size_t number, std::size_t position);
  void move_to(const std::vector<std::uint32_t>& basis);

  std::size_t size_;       ///< the coordinates and t
  std::vector<Row> rows_;  ///< empty until they are needed
  std::function<Row(std::size_t)> row_at_;
  Meter& meter_;
  Reservation memory_{meter_};
  std::vector<std::size_t> basis_;
  std::vector<Rational> point_, slopes_;
  /// For each row of the basis, the direction in which it alone grows, at rate 1.
  std::vector<std::vector<Rational>> directions_;
  std::map<std::size_t, Rational> multipliers_;
};

}  // namespace spflow::solver
