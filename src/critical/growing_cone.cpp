#include "critical/growing_cone.hpp"

#include <algorithm>
#include <cmath>

namespace spflow::critical_values::lp {
namespace {

mpz_ptr mpz(Integer& number) { return number.backend().data(); }
mpz_srcptr mpz(const Integer& number) { return number.backend().data(); }

/// It may overflow to infinity, which costs only time.
double rough_ratio(const Integer& top, const Integer& bottom) {
  long top_exponent = 0;
  long bottom_exponent = 0;
  const double mantissa =
      mpz_get_d_2exp(&top_exponent, mpz(top)) / mpz_get_d_2exp(&bottom_exponent, mpz(bottom));
  return std::scalbln(mantissa, top_exponent - bottom_exponent);
}

}  // namespace

GrowingCone::GrowingCone(const WholeVector& target, const WholeVector& penalties, Meter& meter)
    : meter_(meter),
      memory_(meter),
      rows_(target.size()),
      prices_(penalties),
      direction_(rows_),
      entry_bytes_(bytes_of(determinant_)) {
  memory_.add(rows_ * rows_ * entry_bytes_);
  for (std::size_t i = 0; i < rows_; ++i) {
    meter_.work(rows_);
    basis_.push_back(i);
    WholeVector& row = tableau_.emplace_back(rows_ + 1);
    row[0] = target[i];
    row[i + 1] = 1;
    columns_.push_back({{{i, 1}}, {{i, 1.0}}, penalties[i]});
  }
}

bool GrowingCone::add(WholeVector column) {
  Column& stored = columns_.emplace_back();
  const Integer one = 1;
  for (std::size_t i = 0; i < rows_; ++i) {
    if (column[i].is_zero()) continue;
    memory_.add(2 * (bytes_of(column[i]) + 24));
    stored.rough.emplace_back(i, rough_ratio(column[i], one));
    stored.entries.emplace_back(i, std::move(column[i]));
  }
  return !contains_target() && enter(columns_.size() - 1);
}

void GrowingCone::improve() {
  std::vector<double> prices(rows_);
  const Integer one = 1;
  while (!contains_target()) {
    meter_.work(columns_.size() * rows_ / 64);
    for (std::size_t i = 0; i < rows_; ++i) prices[i] = rough_ratio(prices_[i], determinant_);
    std::size_t best = 0;
    double best_gain = 0;
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      double gain = j < rows_ ? -rough_ratio(columns_[j].cost, one) : 0;
      for (const auto& [row, entry] : columns_[j].rough) gain += prices[row] * entry;
      if (gain > best_gain) {
        best = j;
        best_gain = gain;
      }
    }
    if (best_gain == 0 || !enter(best)) return;
  }
}

bool GrowingCone::contains_target() const {
  for (std::size_t i = 0; i < rows_; ++i) {
    if (basis_[i] < rows_ && !tableau_[i][0].is_zero()) return false;
  }
  return true;
}

std::vector<std::pair<std::size_t, Rational>> GrowingCone::weights() const {
  std::vector<std::pair<std::size_t, Rational>> found;
  for (std::size_t i = 0; i < rows_; ++i) {
    if (!tableau_[i][0].is_zero()) found.emplace_back(basis_[i] - rows_, ratio(tableau_[i][0], determinant_));
  }
  std::ranges::sort(found);
  return found;
}

bool GrowingCone::enter(std::size_t index) {
  const Column& column = columns_[index];
  Integer gain = -column.cost * determinant_;
  for (const auto& [row, entry] : column.entries) mpz_addmul(mpz(gain), mpz(prices_[row]), mpz(entry));
  if (gain <= 0) return false;
  for (std::size_t i = 0; i < rows_; ++i) {
    direction_[i] = 0;
    for (const auto& [row, entry] : column.entries)
      mpz_addmul(mpz(direction_[i]), mpz(tableau_[i][row + 1]), mpz(entry));
  }
  const std::size_t pivot_row = leaving_row();
  if (const std::uint64_t bytes = bytes_of(direction_[pivot_row]); bytes > entry_bytes_)
    memory_.add(rows_ * rows_ * (bytes - std::exchange(entry_bytes_, bytes)));
  for (std::size_t i = 0; i < rows_; ++i) {
    if (i != pivot_row) eliminate(tableau_[i], direction_[i], pivot_row);
  }
  eliminate(prices_, gain, pivot_row);
  determinant_ = direction_[pivot_row];
  basis_[pivot_row] = index;
  return true;
}

/// The lexicographic rule, under which no basis returns. There is such a row, as the objective is at least 0.
std::size_t GrowingCone::leaving_row() {
  const auto comes_before = [&](std::size_t one, std::size_t other) {
    for (std::size_t j = 0;; ++j) {
      mpz_mul(mpz(scratch_), mpz(tableau_[one][j]), mpz(direction_[other]));
      mpz_mul(mpz(other_scratch_), mpz(tableau_[other][j]), mpz(direction_[one]));
      if (scratch_ != other_scratch_) return scratch_ < other_scratch_;
    }
  };
  std::size_t best = rows_;
  for (std::size_t i = 0; i < rows_; ++i) {
    if (direction_[i] > 0 && (best == rows_ || comes_before(i, best))) best = i;
  }
  return best;
}

/// The rows are aligned at their ends, as the prices have no basic value.
void GrowingCone::eliminate(WholeVector& row, const Integer& factor, std::size_t pivot_row) {
  const Integer& pivot = direction_[pivot_row];
  if (factor.is_zero() && pivot == determinant_) return;
  const std::size_t limbs = mpz_size(mpz(pivot));
  meter_.work(rows_ * (1 + (limbs * limbs / 16)));
  auto source = tableau_[pivot_row].end() - static_cast<std::ptrdiff_t>(row.size());
  for (Integer& entry : row) {
    const Integer& other = *source++;
    if (entry.is_zero() && other.is_zero()) continue;
    mpz_mul(mpz(scratch_), mpz(entry), mpz(pivot));
    mpz_submul(mpz(scratch_), mpz(factor), mpz(other));
    mpz_divexact(mpz(entry), mpz(scratch_), mpz(determinant_));
  }
}

}  // namespace spflow::critical_values::lp
