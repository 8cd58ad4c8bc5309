/// Writes shares as a mixture of some routings, or separates them from all such mixtures. The simplex method
/// keeps its inverse in whole numbers, so the forms that it gives are exact.
#pragma once

#include "study/prove/solver/problem.hpp"

namespace spflow::solver {

class Mixture {
 public:
  static constexpr double forbidden = 1e300;

  explicit Mixture(const Problem& problem);

  /// Whether these free shares are a mixture of routings whose cost is not `forbidden`. If so, it finds the
  /// cheapest. Corners that are forbidden then have weight 0.
  bool find(std::span<const double> shares, const std::vector<double>& costs);

  /// Positions among the problem's routings.
  [[nodiscard]] const std::vector<std::uint32_t>& corners() const { return corners_; }
  /// At any shares, a corner's weight is this form over the denominator.
  [[nodiscard]] Form weight(std::size_t corner) const;
  [[nodiscard]] std::int64_t denominator() const { return static_cast<std::int64_t>(denominator_); }

  /// After a no: coefficients for the free shares and then a constant. This function is positive at the
  /// shares, and at most 0 at each routing that is not forbidden.
  [[nodiscard]] const std::vector<double>& separator() const { return prices_; }
  /// The same function at each routing.
  [[nodiscard]] const std::vector<double>& separator_at_routings() const { return priced_; }

 private:
  void start(std::span<const double> shares);
  void improve(const std::vector<double>& costs, bool is_first_phase);
  void price(const std::vector<double>& costs, bool is_first_phase);
  void bring_in(std::uint32_t routing, const std::vector<double>& costs, bool is_first_phase);
  [[nodiscard]] double* row(std::size_t corner) { return &inverse_[corner * size_]; }

  const Problem& problem_;
  std::size_t size_;
  std::vector<std::uint32_t> corners_;
  std::vector<double> inverse_, weights_, prices_, priced_, column_;
  double denominator_ = 1;
};

}  // namespace spflow::solver
