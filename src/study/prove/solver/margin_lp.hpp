/// A small dense LP in doubles: maximise a margin t ≤ 1 over coordinates v ≥ 0. Rows come and go like a
/// stack, so the dual simplex method goes on from the last basis, and takes only a few pivots.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace spflow::solver {

class MarginLp {
 public:
  /// Its first rows are v_j ≥ 0 for each coordinate, and then t ≤ 1.
  explicit MarginLp(std::size_t coordinates);

  /// coefficients · v + constant ≥ t, or ≥ 0 without the margin.
  void add(std::span<const double> coefficients, double constant, bool with_margin);
  void save();
  /// Returns to what an earlier call of `save` saw, counted from 0, and drops that and the later ones.
  void restore(std::size_t saved);
  [[nodiscard]] std::size_t saves() const { return saved_rows_.size(); }
  [[nodiscard]] std::uint64_t bytes() const {
    return (rows_.capacity() + saved_states_.capacity()) * sizeof(double);
  }
  /// Starts again from the first basis, which rids it of rounding errors.
  void refresh();

  enum class Outcome : std::uint8_t { optimal, no_margin, infeasible, stalled };
  /// It stops early once a pivot brings the margin down to `enough`.
  Outcome solve(double enough);

  [[nodiscard]] std::span<const double> point() const { return {state_.data(), size_ - 1}; }
  [[nodiscard]] double margin() const { return state_[size_ - 1]; }
  [[nodiscard]] std::size_t rows() const { return rows_.size() / width_; }
  [[nodiscard]] const std::vector<std::uint32_t>& basis() const { return basis_; }
  /// After `infeasible`: the row that cannot be met.
  [[nodiscard]] std::optional<std::uint32_t> unmet() const { return unmet_; }
  /// The dual value of a row of the basis. After `infeasible` these are relative to 1 for the unmet row.
  [[nodiscard]] double multiplier(std::size_t position) const {
    return unmet_ ? -slopes_[position] : -state_[((position + 1) * width_) + size_ - 1];
  }

 private:
  [[nodiscard]] bool pivot(std::uint32_t row, double violation);

  std::size_t size_;   ///< the coordinates and t
  std::size_t width_;  ///< these, the constant, a second cost that breaks ties, and padding
  std::vector<double> rows_;
  /// The point, and for each row of the basis the direction in which it alone grows, at rate 1.
  std::vector<double> state_;
  std::vector<std::uint32_t> basis_;
  std::vector<double> slopes_;
  std::size_t rows_met_ = 0;
  std::optional<std::uint32_t> unmet_;

  std::vector<double> saved_states_;
  std::vector<std::uint32_t> saved_bases_;
  std::vector<std::size_t> saved_rows_;
};

}  // namespace spflow::solver
