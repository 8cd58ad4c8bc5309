/// Writes shares as a mixture of some routings, or separates them from all such mixtures, by the simplex
/// method. Its inverse is in whole numbers, so the forms that it gives are exact.
///
/// With fixed demands the mixture need only give the totals. If those leave the shares some freedom, a
/// simplex has fewer corners. Its inverse is then kept in floating point, and solved anew where it must be
/// exact.
#pragma once

#include "study/prove/solver/problem.hpp"

namespace spflow::solver {

class Mixture {
 public:
  static constexpr double forbidden = 1e300;

  /// It keeps the demands that the problem has now. With `by_arc` and free demands, each commodity's shares
  /// on the arcs stand in for the totals.
  explicit Mixture(const Problem& problem, bool by_arc = false);

  /// Whether these free shares are a mixture of routings whose cost is not `forbidden`. If so, it finds the
  /// cheapest. Corners that are forbidden then have weight 0.
  bool find(std::span<const double> shares, const std::vector<double>& costs);

  /// Positions among the problem's routings.
  [[nodiscard]] const std::vector<std::uint32_t>& corners() const { return corners_; }
  struct Weights {
    /// At any shares, a corner's weight is its form times its multiplier, over the denominator.
    std::vector<Form> forms;
    std::vector<Integer> multipliers;
    Integer denominator;
  };
  /// Throws LimitError if they are too large for a form.
  [[nodiscard]] Weights weights() const;

  /// The least bound for which the shares are a mixture of routings within it, where the rows have these
  /// values. If it is positive, the separator is then that from the routings below it.
  double least_bound(std::span<const double> shares, const std::vector<double>& row_values);

  /// After a no: coefficients for the free shares and then a constant. This function is positive at the
  /// shares, and at most 0 at each routing that is not forbidden.
  [[nodiscard]] const std::vector<double>& separator() const { return prices_; }
  [[nodiscard]] Form exact_separator() const;
  /// The same function at each routing.
  [[nodiscard]] const std::vector<double>& separator_at_routings() const { return priced_; }

 private:
  /// The routing that follows when one commodity moves on to a path, and its share and all later ones'.
  struct Move {
    double height;
    std::size_t path;
    std::uint32_t stride;
  };

  [[nodiscard]] bool matches_totals() const { return size_ < free_ + 1; }
  /// Each arc's total, and 1, as forms in the free shares, with the constant last.
  [[nodiscard]] std::vector<std::vector<std::int64_t>> totals() const;
  void find_first_simplex();
  [[nodiscard]] std::vector<Move> staircase(std::span<const double> shares) const;
  void start(std::span<const double> shares);
  void start_on_totals(std::span<const double> shares);
  void improve(const std::vector<double>& costs, bool is_first_phase);
  void price(const std::vector<double>& costs, bool is_first_phase);
  void find_column(std::uint32_t routing);
  [[nodiscard]] std::size_t find_leaving(const std::vector<double>& costs, bool is_first_phase);
  void pivot(std::size_t leaving, std::uint32_t routing);
  [[nodiscard]] double* row(std::size_t corner) { return &inverse_[corner * width_]; }
  [[nodiscard]] std::vector<std::vector<Integer>> exact_inverse(Integer& denominator) const;

  const Problem& problem_;
  std::size_t free_;  ///< how many free shares there are
  std::size_t size_;  ///< how many corners
  /// A row has the coefficients of the free shares and a constant. For totals, numbers that break ties
  /// follow.
  std::size_t width_;
  std::vector<std::uint32_t> corners_, first_corners_;
  std::vector<double> inverse_, first_inverse_, weights_, prices_, priced_, column_;
  std::vector<bool> is_forbidden_;  ///< by corner, after a no
  double denominator_ = 1;
};

}  // namespace spflow::solver
