#include "study/critical/growing_cone.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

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

double rough(const Integer& number) {
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, mpz(number));
  return std::scalbln(mantissa, exponent);
}

}  // namespace

GrowingCone::GrowingCone(const WholeVector& target, const WholeVector& penalties, Meter& meter)
    : meter_(meter),
      memory_(meter),
      rows_(target.size()),
      prices_(penalties),
      direction_(rows_),
      rough_prices_(rows_),
      entry_bytes_(bytes_of(determinant_)) {
  memory_.add(rows_ * rows_ * entry_bytes_);
  for (std::size_t i = 0; i < rows_; ++i) {
    meter_.work(rows_);
    basis_.push_back(i);
    WholeVector& row = tableau_.emplace_back(rows_ + 1);
    row[0] = target[i];
    row[i + 1] = 1;
    columns_.push_back({{{i, 1}}, {{i, 1.0}}, penalties[i], rough(penalties[i])});
  }
}

bool GrowingCone::add(WholeVector column) {
  SparseVector entries;
  for (std::size_t i = 0; i < rows_; ++i) {
    if (!column[i].is_zero()) entries.emplace_back(i, std::move(column[i]));
  }
  store(std::move(entries));
  return !contains_target() && enter(columns_.size() - 1);
}

void GrowingCone::store(SparseVector column) {
  Column& stored = columns_.emplace_back();
  stored.entries = std::move(column);
  stored.rough.reserve(stored.entries.size());
  for (const auto& [row, entry] : stored.entries) {
    memory_.add(2 * (bytes_of(entry) + 24));
    stored.rough.emplace_back(row, rough(entry));
  }
}

void GrowingCone::improve() {
  while (!contains_target() && enter_suggested()) {
  }
}

void GrowingCone::settle() {
  while (!contains_target() && (enter_suggested() || enter_any())) {
  }
}

/// Once no column lowers the penalties, one that would raise them has weight 0 in every solution. Pivots
/// among the others keep the penalties at 0, so no artificial column needs to be forced out of the basis.
std::vector<Rational> GrowingCone::minimize(const WholeVector& costs) {
  const auto pivot_to_the_end = [&] {
    while (enter_suggested() || enter_any()) {
    }
  };
  pivot_to_the_end();
  const WholeVector first_prices = prices_;
  WholeVector first_gains(columns_.size());
  for (std::size_t j = 0; j < columns_.size(); ++j) {
    first_gains[j] = gain_of(columns_[j]);
    columns_[j].barred = j < rows_ || first_gains[j] < 0;
    set_cost(j, j < rows_ ? Integer() : costs[j - rows_]);
  }
  std::ranges::fill(prices_, 0);
  for (std::size_t i = 0; i < rows_; ++i) {
    const Integer& cost = columns_[basis_[i]].cost;
    if (cost.is_zero()) continue;
    meter_.work(rows_);
    for (std::size_t row = 0; row < rows_; ++row)
      mpz_addmul(mpz(prices_[row]), mpz(cost), mpz(tableau_[i][row + 1]));
  }
  pivot_to_the_end();

  // The first prices value the target at 0, and enough of them brings each barred column down to its cost.
  Rational enough;
  for (std::size_t j = rows_; j < columns_.size(); ++j) {
    if (columns_[j].barred) enough = std::max(enough, ratio(gain_of(columns_[j]), -first_gains[j]));
  }
  std::vector<Rational> proof;
  proof.reserve(rows_);
  for (std::size_t i = 0; i < rows_; ++i) {
    proof.push_back(ratio((prices_[i] * denominator(enough)) + (first_prices[i] * numerator(enough)),
                          determinant_ * denominator(enough)));
  }
  return proof;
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

void GrowingCone::set_cost(std::size_t index, const Integer& cost) {
  memory_.add(bytes_of(cost));
  columns_[index].cost = cost;
  columns_[index].rough_cost = rough(cost);
}

Integer GrowingCone::gain_of(const Column& column) const {
  Integer gain;
  mpz_submul(mpz(gain), mpz(column.cost), mpz(determinant_));
  for (const auto& [row, entry] : column.entries) mpz_addmul(mpz(gain), mpz(prices_[row]), mpz(entry));
  return gain;
}

bool GrowingCone::enter_suggested() {
  meter_.work(columns_.size() * rows_ / 64);
  for (std::size_t i = 0; i < rows_; ++i) rough_prices_[i] = rough_ratio(prices_[i], determinant_);
  std::size_t best = 0;
  double best_gain = 0;
  for (std::size_t j = 0; j < columns_.size(); ++j) {
    if (columns_[j].barred) continue;
    double gain = -columns_[j].rough_cost;
    for (const auto& [row, entry] : columns_[j].rough) gain += rough_prices_[row] * entry;
    if (gain > best_gain) {
      best = j;
      best_gain = gain;
    }
  }
  return best_gain > 0 && enter(best);
}

bool GrowingCone::enter_any() {
  for (std::size_t tried = 0; tried < columns_.size(); ++tried) {
    last_tried_ = (last_tried_ + 1) % columns_.size();
    const Column& column = columns_[last_tried_];
    meter_.work(1 + column.entries.size());
    if (!column.barred && enter(last_tried_)) return true;
  }
  return false;
}

bool GrowingCone::enter(std::size_t index) {
  const Column& column = columns_[index];
  const Integer gain = gain_of(column);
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

/// The lexicographic rule, under which no basis returns. While only penalties count there is such a row.
std::size_t GrowingCone::leaving_row() {
  const auto comes_before = [&](std::size_t one, std::size_t other) {
    for (std::size_t j = 0;; ++j) {
      if (tableau_[one][j].is_zero() && tableau_[other][j].is_zero()) continue;
      mpz_mul(mpz(scratch_), mpz(tableau_[one][j]), mpz(direction_[other]));
      mpz_mul(mpz(other_scratch_), mpz(tableau_[other][j]), mpz(direction_[one]));
      if (scratch_ != other_scratch_) return scratch_ < other_scratch_;
    }
  };
  std::size_t best = rows_;
  for (std::size_t i = 0; i < rows_; ++i) {
    if (direction_[i] > 0 && (best == rows_ || comes_before(i, best))) best = i;
  }
  if (best == rows_) throw std::domain_error("the LP's cost has no lower bound");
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
