#include "study/prove/solver/margin_lp.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace spflow::solver {
namespace {

constexpr std::size_t lanes = 4;
constexpr double met_within = 1e-12;
constexpr double least_pivot = 1e-9;
constexpr double tie = 1e-12;

/// Written so that the compiler may use vectors without changing the order of the sums.
inline double dot(const double* left, const double* right, std::size_t width) {
  std::array<double, lanes> sums{};
  for (std::size_t i = 0; i < width; i += lanes) {
    for (std::size_t lane = 0; lane < lanes; ++lane) sums[lane] += left[i + lane] * right[i + lane];
  }
  return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

inline void subtract(double* __restrict target, double factor, const double* __restrict source,
                     std::size_t width) {
  for (std::size_t i = 0; i < width; i += lanes) {
    for (std::size_t lane = 0; lane < lanes; ++lane) target[i + lane] -= factor * source[i + lane];
  }
}

}  // namespace

MarginLp::MarginLp(std::size_t coordinates)
    : size_(coordinates + 1),
      width_((size_ + 2 + lanes - 1) / lanes * lanes),
      rows_(size_ * width_),
      basis_(size_),
      slopes_(size_) {
  for (std::size_t j = 0; j < size_; ++j) rows_[(j * width_) + j] = j < coordinates ? 1 : -1;
  rows_[(coordinates * width_) + size_] = 1;
  refresh();
}

void MarginLp::refresh() {
  state_.assign((size_ + 1) * width_, 0);
  state_[size_ - 1] = state_[size_] = 1;
  for (std::size_t j = 0; j < size_; ++j) {
    state_[((j + 1) * width_) + j] = j + 1 < size_ ? 1 : -1;
    state_[((j + 1) * width_) + size_ + 1] = std::sqrt(static_cast<double>(j) + 7.3);
  }
  std::iota(basis_.begin(), basis_.end(), 0);
  rows_met_ = 0;
}

void MarginLp::add(std::span<const double> coefficients, double constant, bool with_margin) {
  rows_.resize(rows_.size() + width_);
  double* row = &rows_[rows_.size() - width_];
  std::ranges::copy(coefficients, row);
  row[size_ - 1] = with_margin ? -1 : 0;
  row[size_] = constant;
}

void MarginLp::save() {
  saved_states_.insert(saved_states_.end(), state_.begin(), state_.end());
  saved_bases_.insert(saved_bases_.end(), basis_.begin(), basis_.end());
  saved_rows_.push_back(rows());
}

void MarginLp::restore(std::size_t saved) {
  std::copy_n(&saved_states_[saved * state_.size()], state_.size(), state_.begin());
  std::copy_n(&saved_bases_[saved * size_], size_, basis_.begin());
  rows_met_ = saved_rows_[saved];
  rows_.resize(rows_met_ * width_);
  saved_states_.resize(saved * state_.size());
  saved_bases_.resize(saved * size_);
  saved_rows_.resize(saved);
}

bool MarginLp::pivot(std::uint32_t row, double violation) {
  const auto direction = [&](std::size_t j) { return &state_[(j + 1) * width_]; };
  std::size_t leaving = size_;
  double least = HUGE_VAL;
  double second = HUGE_VAL;
  for (std::size_t j = 0; j < size_; ++j) {
    const double slope = slopes_[j] = dot(&rows_[row * width_], direction(j), width_);
    const double loss = -direction(j)[size_ - 1];
    if (slope <= least_pivot || loss > (least + tie) * slope) continue;
    const double ratio = std::max(0.0, loss) / slope;
    const double tie_break = direction(j)[size_ + 1] / slope;
    if (ratio >= least - tie && tie_break >= second) continue;
    least = ratio;
    second = tie_break;
    leaving = j;
  }
  if (leaving == size_) return false;
  double* edge = direction(leaving);
  const double inverse = 1 / slopes_[leaving];
  for (std::size_t i = 0; i < width_; ++i) edge[i] *= inverse;
  for (std::size_t j = 0; j < size_; ++j) {
    if (j != leaving && std::abs(slopes_[j]) > 1e-15) subtract(direction(j), slopes_[j], edge, width_);
  }
  subtract(state_.data(), violation, edge, width_);
  basis_[leaving] = row;
  return true;
}

MarginLp::Outcome MarginLp::solve(double enough) {
  unmet_.reset();
  const std::size_t count = rows();
  for (std::size_t pivots = 0; pivots < 40 * size_; ++pivots) {
    double worst = -met_within;
    std::size_t entering = count;
    for (std::size_t row = rows_met_; row < count; ++row) {
      const double slack = dot(&rows_[row * width_], state_.data(), width_);
      if (slack < worst) {
        worst = slack;
        entering = row;
      }
    }
    rows_met_ = entering == count ? count : 0;
    if (entering == count) return Outcome::optimal;
    if (!pivot(static_cast<std::uint32_t>(entering), worst)) {
      unmet_ = entering;
      return Outcome::infeasible;
    }
    if (margin() <= enough) return Outcome::no_margin;
  }
  return Outcome::stalled;
}

}  // namespace spflow::solver
