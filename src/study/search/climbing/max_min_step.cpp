#include "study/search/climbing/max_min_step.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace spflow::climbing {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

struct Variable {
  std::size_t coordinate;  ///< past the last one for a slack
  double lower, upper;
};

/// Each row writes a basic variable as a linear function of the others, which stand at a bound. The last
/// column holds the rows' values, and the last row is the objective t.
class Tableau {
 public:
  Tableau(const LinearRows& rows, const Domain& box, const Kernels& kernels)
      : kernels_(kernels),
        size_(box.lower.size()),
        width_((size_ + 9) / 8 * 8),
        height_(rows.values.size() + box.sums.size()),
        table_(height_ * width_),
        factors_(height_),
        pivot_row_(width_) {
    // The first row defines t = value + slope · step − slack. The best corner for it alone is dual feasible.
    double* objective = row(height_ - 1);
    for (std::size_t j = 0; j < size_; ++j) {
      // A tiny tilt breaks the ties that would let the method cycle.
      objective[j] = rows.slopes[j] + (1e-13 * (static_cast<double>((j + 1) * 1'237 % 2'003) - 1'001.5));
      columns_.push_back({j, box.lower[j], box.upper[j]});
      standing_.push_back(objective[j] > 0 ? box.upper[j] : box.lower[j]);
    }
    objective[size_] = -1;
    columns_.push_back({size_, 0, infinity});
    standing_.push_back(0);
    for (std::size_t i = 1; i < rows.values.size(); ++i) {
      double* slack = row(basics_.size());
      for (std::size_t j = 0; j < size_; ++j) slack[j] = rows.slopes[(i * size_) + j] - objective[j];
      slack[size_] = 1;
      value(basics_.size()) = rows.values[i] - rows.values[0];
      basics_.push_back({size_, 0, infinity});
    }
    for (const Domain::Sum& sum : box.sums) {
      std::fill(row(basics_.size()) + sum.first, row(basics_.size()) + sum.last, 1.0);
      basics_.push_back({size_, 0, 0});
    }
    value(height_ - 1) = rows.values[0];
    for (std::size_t i = 0; i < height_; ++i) {
      double sum = 0;
      for (std::size_t j = 0; j < size_; ++j) sum += row(i)[j] * standing_[j];
      value(i) += sum;
    }
  }

  Step solve() && {
    std::size_t pivots = 0;
    for (; pivots < 20 * (size_ + 1); ++pivots) {
      const auto [leaving, gap] = most_violated();
      if (gap == 0) break;
      const std::size_t entering = cheapest_repair(leaving, gap);
      if (entering > size_) break;
      pivot(leaving, entering, gap);
    }
    Step step{Point(size_ + 1), value(height_ - 1), (pivots + 10) * height_ * (width_ + 24) / 16};
    for (std::size_t j = 0; j <= size_; ++j) step.direction[columns_[j].coordinate] = standing_[j];
    for (std::size_t i = 0; i < basics_.size(); ++i) step.direction[basics_[i].coordinate] = value(i);
    step.direction.pop_back();
    return step;
  }

 private:
  double* row(std::size_t i) { return &table_[i * width_]; }
  double& value(std::size_t i) { return row(i)[size_ + 1]; }

  /// The row, and how far its value must move.
  std::pair<std::size_t, double> most_violated() {
    std::size_t worst = 0;
    double most = 1e-11;
    for (std::size_t i = 0; i < basics_.size(); ++i) {
      const double violation = std::max(basics_[i].lower - value(i), value(i) - basics_[i].upper);
      if (violation <= most) continue;
      most = violation;
      worst = i + 1;
    }
    if (worst-- == 0) return {0, 0};
    return {worst, value(worst) < basics_[worst].lower ? most : -most};
  }

  /// The column that moves the row the right way at the least loss of t.
  std::size_t cheapest_repair(std::size_t leaving, double gap) {
    std::size_t best = size_ + 1;
    double least = infinity;
    for (std::size_t j = 0; j <= size_; ++j) {
      const double rate = gap > 0 ? row(leaving)[j] : -row(leaving)[j];
      const bool can_move = rate > 0 ? standing_[j] < columns_[j].upper : standing_[j] > columns_[j].lower;
      if (!can_move || std::abs(rate) < 1e-9) continue;
      // Among near ties this prefers a large pivot.
      const double loss = (std::abs(row(height_ - 1)[j]) + 1e-13) / std::abs(rate);
      if (loss >= least) continue;
      least = loss;
      best = j;
    }
    return best;
  }

  void pivot(std::size_t leaving, std::size_t entering, double gap) {
    const double inverse = 1 / row(leaving)[entering];
    for (std::size_t j = 0; j <= size_; ++j) pivot_row_[j] = -row(leaving)[j] * inverse;
    pivot_row_[entering] = inverse - 1;
    pivot_row_[size_ + 1] = gap * inverse;
    for (std::size_t i = 0; i < height_; ++i) factors_[i] = row(i)[entering];
    kernels_.add_multiples(table_.data(), height_, width_, factors_.data(), pivot_row_.data());
    std::ranges::copy(pivot_row_, row(leaving));
    row(leaving)[entering] = inverse;
    value(leaving) += standing_[entering];
    standing_[entering] = gap > 0 ? basics_[leaving].lower : basics_[leaving].upper;
    std::swap(basics_[leaving], columns_[entering]);
  }

  const Kernels& kernels_;
  std::size_t size_, width_, height_;
  std::vector<double> table_, factors_, pivot_row_, standing_;
  std::vector<Variable> columns_, basics_;
};

}  // namespace

Step max_min_step(const LinearRows& rows, const Domain& box, const Kernels& kernels) {
  return Tableau(rows, box, kernels).solve();
}

}  // namespace spflow::climbing
