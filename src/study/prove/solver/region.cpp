#include "study/prove/solver/region.hpp"

#include <algorithm>
#include <cmath>

#include "study/prove/solver/exact_lp.hpp"

namespace spflow::solver {
namespace {

using Wide = boost::int128_type;
using Matrix = std::vector<std::vector<Rational>>;

constexpr double no_margin = 1e-10;
/// With coefficients below 2^40 and fewer than 2^10 rows and 2^8 commodities, no sum leaves `Wide`.
constexpr double largest_multiplier = 0x1p60;

Integer as_integer(const Integer& value) { return value; }
Integer as_integer(Wide value) {
  return (Integer(static_cast<std::int64_t>(value >> 64U)) << 64U) + static_cast<std::uint64_t>(value);
}

/// Each equation lists its coefficients and then its constant, and says that the sum is 0.
std::optional<std::vector<Rational>> solution_of(Matrix equations) {
  const std::size_t size = equations.size();
  for (std::size_t column = 0; column < size; ++column) {
    const auto first = equations.begin() + static_cast<std::ptrdiff_t>(column);
    const auto found =
        std::find_if(first, equations.end(), [&](const auto& row) { return row[column] != 0; });
    if (found == equations.end()) return std::nullopt;
    std::iter_swap(first, found);
    for (std::vector<Rational>& row : equations) {
      if (&row == &*first || row[column] == 0) continue;
      const Rational factor = row[column] / (*first)[column];
      for (std::size_t j = column; j <= size; ++j) row[j] -= factor * (*first)[j];
    }
  }
  std::vector<Rational> values(size);
  for (std::size_t i = 0; i < size; ++i) values[i] = -equations[i][size] / equations[i][i];
  return values;
}

}  // namespace

double denominator_near(double value) {
  double before = 0;
  double denominator = 1;
  for (double rest = value; std::abs((value * denominator) - std::rint(value * denominator)) > 1e-7;) {
    rest = 1 / (rest - std::floor(rest));
    before = std::exchange(denominator, (std::floor(rest) * denominator) + before);
    if (denominator > 1e5) return 0;
  }
  return denominator;
}

ScaledForm::ScaledForm(Form given) : exact(std::move(given)) {
  for (const std::int64_t value : exact.coefficients)
    scale = std::max(scale, std::abs(static_cast<double>(value)));
  if (exact.per_bound != 0) scale = std::abs(static_cast<double>(exact.per_bound));
  for (const std::int64_t value : exact.coefficients) {
    above.push_back(static_cast<double>(value) / scale);
    below.push_back(-above.back());
  }
}

std::vector<Rational> ScaledForm::exact_row(const Rational& bound, int sign, bool with_margin) const {
  std::vector<Rational> entries;
  entries.reserve(exact.coefficients.size() + 2);
  for (const std::int64_t coefficient : exact.coefficients) entries.emplace_back(sign * coefficient);
  entries.emplace_back(with_margin ? -static_cast<std::int64_t>(scale) : 0);
  entries.emplace_back(sign * (exact.constant + (exact.per_bound * bound)));
  return entries;
}

Region::Region(const Problem& problem, Rational bound)
    : problem_(problem),
      bound_(std::move(bound)),
      rough_bound_(bound_.convert_to<double>()),
      lp_(problem.coordinates()) {
  // f ≤ λ for each path. With flows alone d ≤ 1, and with shares alone the first is not negative.
  const bool has_both = problem.has_shares() && !problem.is_fixed();
  for (std::size_t p = 0; p < problem.paths(); ++p) {
    if (!has_both && !problem.is_first(p)) continue;
    Form form = problem.has_shares() ? problem.share(p) : -problem.demand(problem.commodity_of[p]);
    if (has_both) form.coefficients[p] = -1;
    if (!problem.has_shares()) form.constant = 1;
    lp_.add(domain_.emplace_back(form).above, static_cast<double>(form.constant), false);
  }
  first_added_ = lp_.rows();
}

void Region::add(const ScaledForm& form, Literal literal) {
  const double constant = form.constant_at(rough_bound_);
  const bool strict = is_positive(literal);
  lp_.add(strict ? form.above : form.below, strict ? constant : -constant, strict);
  added_.push_back({&form, literal});
}

void Region::restore(std::size_t saved) {
  lp_.restore(saved);
  added_.resize(lp_.rows() - first_added_);
}

const Contradiction* Region::solve() {
  using Outcome = MarginLp::Outcome;
  exact_.reset();
  const Outcome outcome = lp_.solve(no_margin);
  if (outcome == Outcome::optimal && lp_.margin() > no_margin) return nullptr;
  if (outcome != Outcome::stalled && confirm()) return &contradiction_;
  lp_.refresh();
  const Outcome afresh = lp_.solve(-1e-3);
  if (afresh == Outcome::optimal && lp_.margin() > no_margin) return nullptr;
  return confirm() || solve_exactly() ? &contradiction_ : nullptr;
}

bool Region::confirm() {
  support_.clear();
  double largest = 0;
  double largest_scale = 1;
  const auto take = [&](std::size_t row, double multiplier) {
    if (row < first_added_ || multiplier < 1e-11) return;
    const Added& inequality = added_[row - first_added_];
    support_.push_back({inequality, multiplier / inequality.form->scale});
    largest = std::max(largest, multiplier);
    largest_scale = std::max(largest_scale, inequality.form->scale);
  };
  for (std::size_t j = 0; j < lp_.basis().size(); ++j) take(lp_.basis()[j], lp_.multiplier(j));
  if (lp_.unmet()) take(*lp_.unmet(), 1);
  contradiction_.large_multipliers.clear();
  if (support_.empty()) return false;
  // With room to spare, rounded multipliers do. Without, they must be the true ones.
  if (confirm_as_fractions()) return true;
  for (const double fineness : {0x1p7, 0x1p14, 0x1p21, 0x1p28, 0x1p38}) {
    if (confirm_times(fineness * largest_scale / largest)) return true;
  }
  return false;
}

bool Region::confirm_as_fractions() {
  double factor = 1 / std::ranges::min(support_, {}, &Weighted::weight).weight;
  for (const Weighted& one : support_) {
    factor *= denominator_near(one.weight * factor);
    if (factor == 0 || one.weight * factor > 1e7) return false;
  }
  return confirm_times(factor);
}

bool Region::confirm_times(double factor) {
  contradiction_.multipliers.clear();
  for (const Weighted& one : support_) {
    if (one.weight * factor > largest_multiplier) return false;
    contradiction_.multipliers.push_back(std::llround(one.weight * factor));
  }
  return is_impossible<Wide>(contradiction_.multipliers);
}

bool Region::solve_exactly() {
  ExactLp exact(
      problem_.coordinates(), lp_.rows(), [&](std::size_t row) { return exact_row(row); }, problem_.meter);
  if (exact.solve(lp_.basis())) {
    rounded_.clear();
    for (const Rational& value : exact_.emplace(exact.point()))
      rounded_.push_back(value.convert_to<double>());
    return false;
  }
  Integer common = 1;
  for (const auto& [row, multiplier] : exact.multipliers()) common = lcm(common, denominator(multiplier));
  support_.clear();
  for (const auto& [row, multiplier] : exact.multipliers()) {
    if (row < first_added_) continue;
    support_.push_back({added_[row - first_added_], 0});
    contradiction_.large_multipliers.push_back(numerator(multiplier * common));
  }
  return is_impossible<Integer>(contradiction_.large_multipliers);
}

template <class Number, class Multiplier>
bool Region::is_impossible(const std::vector<Multiplier>& multipliers) {
  BasicForm<Number> sum{0, 0, std::vector<Number>(problem_.coordinates())};
  bool strict = false;
  contradiction_.literals.clear();
  for (std::size_t j = 0; j < support_.size(); ++j) {
    const auto& [form, literal] = support_[j].inequality;
    const Multiplier factor = is_positive(literal) ? multipliers[j] : Multiplier(-multipliers[j]);
    sum.constant += Number(factor) * form->exact.constant;
    sum.per_bound += Number(factor) * form->exact.per_bound;
    for (std::size_t i = 0; i < sum.coefficients.size(); ++i)
      sum.coefficients[i] += Number(factor) * form->exact.coefficients[i];
    strict = strict || factor > 0;
    contradiction_.literals.push_back(literal);
  }
  contradiction_.lasts = sum.per_bound <= 0;
  const Number most = problem_.maximum(sum);
  const auto rough = static_cast<double>(most);
  const double estimate = rough + (static_cast<double>(sum.per_bound) * rough_bound_);
  if (std::abs(estimate) > 1e-12 * std::abs(rough)) return estimate < 0;
  const Integer exact =
      (as_integer(most) * denominator(bound_)) + (as_integer(sum.per_bound) * numerator(bound_));
  return exact < 0 || (exact == 0 && strict);
}

std::vector<Rational> Region::exact_row(std::size_t row) const {
  const std::size_t size = problem_.coordinates();
  if (row <= size) {
    std::vector<Rational> entries(size + 2);
    entries[row] = row < size ? 1 : -1;
    entries.back() = row < size ? 0 : 1;
    return entries;
  }
  const bool was_added = row >= first_added_;
  const ScaledForm& form = was_added ? *added_[row - first_added_].form : domain_[row - size - 1];
  const bool strict = was_added && is_positive(added_[row - first_added_].literal);
  return form.exact_row(bound_, was_added && !strict ? -1 : 1, strict);
}

std::optional<std::vector<Rational>> Region::exact_point() const {
  if (exact_) return exact_;
  Matrix equations;
  for (const std::uint32_t row : lp_.basis()) equations.push_back(exact_row(row));
  std::optional<std::vector<Rational>> vertex = solution_of(std::move(equations));
  if (vertex) vertex->pop_back();
  return vertex;
}

}  // namespace spflow::solver
