#include "study/prove/solver/exact_lp.hpp"

#include <algorithm>
#include <numeric>

namespace spflow::solver {
namespace {

Rational product_of(const std::vector<Rational>& row, const std::vector<Rational>& vector) {
  Rational sum;
  for (std::size_t i = 0; i < vector.size(); ++i) {
    if (!row[i].is_zero() && !vector[i].is_zero()) sum += row[i] * vector[i];
  }
  return sum;
}

void take_away(std::vector<Rational>& target, const Rational& factor, const std::vector<Rational>& source) {
  for (std::size_t i = 0; i < target.size() && !factor.is_zero(); ++i) {
    if (!source[i].is_zero()) target[i] -= factor * source[i];
  }
}

}  // namespace

ExactLp::ExactLp(std::size_t coordinates, std::size_t rows, std::function<Row(std::size_t)> row_at,
                 Meter& meter)
    : size_(coordinates + 1),
      rows_(rows),
      row_at_(std::move(row_at)),
      meter_(meter),
      basis_(size_),
      slopes_(size_) {
  memory_.add(size_ * size_ * Reservation::overhead);
}

void ExactLp::reset() {
  std::iota(basis_.begin(), basis_.end(), 0);
  point_.assign(size_, 0);
  directions_.assign(size_, point_);
  for (std::size_t j = 0; j < size_; ++j) directions_[j][j] = j + 1 < size_ ? 1 : -1;
  point_.back() = 1;
}

const ExactLp::Row& ExactLp::row(std::size_t number) {
  Row& own = rows_[number];
  if (!own.empty()) return own;
  memory_.add(size_ * Reservation::overhead);
  if (number >= size_) return own = row_at_(number);
  own.resize(size_ + 1);
  own[number] = number + 1 < size_ ? 1 : -1;
  own.back() = number + 1 < size_ ? 0 : 1;
  return own;
}

void ExactLp::find_slopes(std::size_t number) {
  meter_.work(size_ * size_);
  for (std::size_t j = 0; j < size_; ++j) slopes_[j] = product_of(row(number), directions_[j]);
}

void ExactLp::pivot(std::size_t number, std::size_t position) {
  std::vector<Rational>& edge = directions_[position];
  for (Rational& entry : edge) {
    if (!entry.is_zero()) entry /= slopes_[position];
  }
  for (std::size_t j = 0; j < size_; ++j) {
    if (j != position) take_away(directions_[j], slopes_[j], edge);
  }
  take_away(point_, product_of(row(number), point_) + row(number).back(), edge);
  basis_[position] = number;
}

/// It starts anew if the margin could grow along an edge there.
void ExactLp::move_to(const std::vector<std::uint32_t>& basis) {
  reset();
  for (const std::size_t number : basis) {
    if (number < size_) continue;
    find_slopes(number);
    for (std::size_t j = 0; j < size_; ++j) {
      if (slopes_[j].is_zero() || std::ranges::count(basis, basis_[j]) != 0) continue;
      pivot(number, j);
      break;
    }
  }
  if (std::ranges::any_of(directions_, [](const auto& edge) { return edge.back().sign() > 0; })) reset();
}

std::optional<std::size_t> ExactLp::unmet_row(bool first_one) {
  std::optional<std::size_t> found;
  Rational worst;
  for (std::size_t number = 0; number < rows_.size() && !(found && first_one); ++number) {
    meter_.work(size_);
    Rational slack = product_of(row(number), point_) + row(number).back();
    if (slack >= worst) continue;
    worst = std::move(slack);
    found = number;
  }
  return found;
}

std::optional<std::size_t> ExactLp::leaving() const {
  std::optional<std::size_t> found;
  std::pair<Rational, std::size_t> least;
  for (std::size_t j = 0; j < size_; ++j) {
    if (slopes_[j].sign() <= 0) continue;
    std::pair<Rational, std::size_t> loss(-directions_[j].back() / slopes_[j], basis_[j]);
    if (found && loss >= least) continue;
    least = std::move(loss);
    found = j;
  }
  return found;
}

bool ExactLp::solve(const std::vector<std::uint32_t>& suggested_basis) {
  move_to(suggested_basis);
  multipliers_.clear();
  for (std::size_t pivots = 0; point_.back().sign() > 0; ++pivots) {
    // Bland's rule is slow, but cannot cycle.
    const std::optional<std::size_t> unmet = unmet_row(pivots > 4 * size_);
    if (!unmet) return true;
    find_slopes(*unmet);
    if (const std::optional<std::size_t> position = leaving()) {
      pivot(*unmet, *position);
      continue;
    }
    multipliers_[*unmet] = 1;
    for (std::size_t j = 0; j < size_; ++j) {
      if (!slopes_[j].is_zero()) multipliers_[basis_[j]] = -slopes_[j];
    }
    return false;
  }
  for (std::size_t j = 0; j < size_; ++j) {
    if (!directions_[j].back().is_zero()) multipliers_[basis_[j]] = -directions_[j].back();
  }
  return false;
}

}  // namespace spflow::solver
