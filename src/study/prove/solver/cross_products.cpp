#include "study/prove/solver/cross_products.hpp"

#include <algorithm>
#include <cmath>

#include "study/prove/solver/exact_lp.hpp"

namespace spflow::solver {
namespace {

constexpr std::size_t most_lifted_coordinates = 300;
/// The fine cuts of McCormick's boxes would only blur the LP.
constexpr std::int64_t plain_coefficient = 64;
constexpr double near_corner = 0.004;

bool is_plain(const Form& form, std::int64_t largest = plain_coefficient) {
  const auto is_small = [&](std::int64_t coefficient) { return std::abs(coefficient) <= largest; };
  return std::ranges::all_of(form.coefficients, is_small);
}

bool has_none(std::span<const std::int64_t> coefficients) {
  return std::ranges::all_of(coefficients, [](std::int64_t coefficient) { return coefficient == 0; });
}

bool is_on_demands(const Problem& problem, const Form& form) {
  for (std::size_t p = 0; p < problem.paths(); ++p) {
    if (form.coefficients[p] != form.coefficients[problem.first_path[problem.commodity_of[p]]]) return false;
  }
  return form.per_bound == 0 && has_none(std::span(form.coefficients).subspan(problem.paths()));
}

bool is_on_shares(const Problem& problem, const Form& form) {
  return form.per_bound == 0 && has_none(std::span(form.coefficients).first(problem.paths()));
}

double value_at(const Form& form, std::span<const double> point) {
  auto value = static_cast<double>(form.constant);
  for (std::size_t i = 0; i < point.size(); ++i)
    value += static_cast<double>(form.coefficients[i]) * point[i];
  return value;
}

/// The form less the simple fraction that is near its value, in whole numbers.
std::optional<Form> through_corner(Form form, double value) {
  for (std::int64_t parts = 1; parts <= 12; ++parts) {
    const double whole = std::rint(value * static_cast<double>(parts));
    if (std::abs(value - (whole / static_cast<double>(parts))) > near_corner) continue;
    for (std::int64_t& coefficient : form.coefficients) coefficient *= parts;
    form.constant = -static_cast<std::int64_t>(whole);
    return form;
  }
  return std::nullopt;
}

}  // namespace

/// The demands, the free shares, and for each commodity its demand times each free share.
std::size_t CrossProducts::coordinates() const { return position(problem_.commodities(), 0); }

std::size_t CrossProducts::position(std::size_t commodity, std::size_t share) const {
  return problem_.commodities() + ((commodity + 1) * problem_.free_shares()) + share;
}

bool CrossProducts::order_demands() {
  const std::span<const double> point = solver_.region().point();
  for (const std::size_t i : problem_.choosing) {
    for (const std::size_t j : problem_.choosing) {
      if (j >= i) break;
      const Form gap = problem_.form_of({problem_.paths_of[i], problem_.paths_of[j]});
      const Literal is_larger = solver_.positive(gap);
      if (!solver_.clauses.is_open(is_larger)) continue;
      solver_.clauses.decide(value_at(gap, point) > 1e-9 ? is_larger : negated(is_larger));
      return true;
    }
  }
  return false;
}

void CrossProducts::gather(std::int64_t largest) {
  facts_.clear();
  for (const Literal literal : solver_.clauses.trail()) {
    const Form* form = solver_.form_of(literal);
    if (form == nullptr || has_none(form->coefficients)) continue;
    const bool is_floor = solver_.clauses.is_settled(literal) && is_on_demands(problem_, *form);
    if (is_plain(*form, largest) || form->per_bound != 0 || is_floor)
      facts_.push_back({literal, {is_positive(literal) ? *form : -*form, is_positive(literal)}});
  }
  const std::size_t commodities = problem_.commodities();
  if (signs_.empty()) {
    const auto add = [&](const Form& form) { signs_.push_back({solver_.nonnegative(form), {form}}); };
    for (std::size_t i = 0; i < commodities; ++i) add(problem_.demand(i));
    for (std::size_t p = 0; p < problem_.paths(); ++p) {
      if (!problem_.is_first(p)) add(problem_.share(p));
    }
  }
  // The LP's first rows say that no coordinate is negative, and then comes the one for t.
  rows_.clear();
  for (const Fact& sign : signs_) rows_.push_back({&sign});
  for (std::size_t i = 0; i < commodities; ++i) {
    for (std::size_t s = commodities; s < signs_.size(); ++s) rows_.push_back({&signs_[i], &signs_[s]});
  }
  rows_.push_back({nullptr});
  for (const Fact& fact : facts_) {
    rows_.push_back({&fact});
    if (!is_on_demands(problem_, fact.inequality.form)) continue;
    for (const Fact& other : facts_) {
      if (is_on_shares(problem_, other.inequality.form)) rows_.push_back({&fact, &other});
    }
  }
}

Form CrossProducts::lifted(const Lifted& row) const {
  const Form& form = row.first->inequality.form;
  const std::size_t first_share = problem_.commodities();
  const Form* shares = row.second != nullptr ? &row.second->inequality.form : nullptr;
  const std::int64_t factor = shares != nullptr ? shares->constant : 1;
  Form found{form.constant * factor, form.per_bound, std::vector<std::int64_t>(coordinates())};
  for (std::size_t i = 0; i < problem_.commodities(); ++i)
    found.coefficients[i] = form.coefficients[problem_.first_path[i]] * factor;
  for (std::size_t p = 0; p < problem_.paths(); ++p) {
    if (problem_.is_first(p)) continue;
    const std::size_t s = problem_.share_index(p);
    const std::size_t owner = problem_.commodity_of[p];
    const std::int64_t own = (shares != nullptr ? *shares : form).coefficients[problem_.paths() + s];
    found.coefficients[first_share + s] = shares != nullptr ? form.constant * own : own;
    found.coefficients[position(owner, s)] =
        form.coefficients[p] - form.coefficients[problem_.first_path[owner]];
    for (std::size_t i = 0; i < problem_.commodities() && shares != nullptr; ++i)
      found.coefficients[position(i, s)] = form.coefficients[problem_.first_path[i]] * own;
  }
  return found;
}

/// Where the smaller demands differ from the larger, a facet's part on their commodities is multiplied with
/// that difference. So it helps to know on which side of its value at the corner that part lies.
bool CrossProducts::split_facet(std::span<const double> lifted_point) {
  const std::span<const double> point = solver_.region().point();
  if (solver_.region().margin() > near_corner * near_corner) return false;
  std::optional<Form> chosen;
  double largest_error = 1e-12;
  for (const Fact& fact : facts_) {
    const Form& facet = fact.inequality.form;
    if (!is_on_shares(problem_, facet) || value_at(facet, point) > 8 * near_corner) continue;
    for (const std::size_t largest : problem_.choosing) {
      Form part = problem_.zero();
      double error = 0;
      for (std::size_t p = 0; p < problem_.paths(); ++p) {
        const std::size_t i = problem_.commodity_of[p];
        if (problem_.is_first(p) || lifted_point[i] > lifted_point[largest] + 1e-9) continue;
        const std::size_t s = problem_.share_index(p);
        const std::int64_t own = part.coefficients[problem_.paths() + s] =
            facet.coefficients[problem_.paths() + s];
        error += static_cast<double>(own) * (lifted_point[position(i, s)] -
                                             (lifted_point[i] * lifted_point[problem_.commodities() + s]));
      }
      if (std::abs(error) <= largest_error) continue;
      std::optional<Form> cut = through_corner(part, value_at(part, point));
      if (!cut || !is_plain(*cut) || !solver_.clauses.is_open(solver_.positive(*cut))) continue;
      largest_error = std::abs(error);
      chosen = std::move(cut);
    }
  }
  if (!chosen) return false;
  const Literal is_above = solver_.positive(*chosen);
  solver_.clauses.decide(value_at(*chosen, point) > 0 ? is_above : negated(is_above));
  return true;
}

std::map<std::size_t, Rational> CrossProducts::rounded_multipliers(const MarginLp& lp) const {
  std::map<std::size_t, double> weights;
  const auto take = [&](std::size_t r, double multiplier) {
    if (multiplier > 1e-9 && rows_[r].second != nullptr)
      weights[r] = multiplier / ScaledForm(lifted(rows_[r])).scale;
  };
  for (std::size_t j = 0; j < lp.basis().size(); ++j) take(lp.basis()[j], lp.multiplier(j));
  if (lp.unmet()) take(*lp.unmet(), 1);
  double factor = 0;
  for (const auto& [r, weight] : weights) factor = std::max(factor, 1 / weight);
  for (const auto& [r, weight] : weights) {
    factor *= denominator_near(weight * factor);
    if (factor == 0 || weight * factor > 1e7) return {};
  }
  std::map<std::size_t, Rational> whole;
  for (const auto& [r, weight] : weights) whole[r] = std::llround(weight * factor);
  return whole;
}

bool CrossProducts::mend() {
  if (coordinates() > most_lifted_coordinates) return false;
  if (order_demands()) return true;
  std::vector<double> lifted_point;
  // With fewer facts the LP is smaller, and so are its multipliers.
  for (const std::int64_t largest : {std::int64_t{4}, plain_coefficient}) {
    gather(largest);
    if (cut_off(lifted_point)) return true;
  }
  return split_facet(lifted_point);
}

bool CrossProducts::cut_off(std::vector<double>& lifted_point) {
  Reservation memory(problem_.meter);
  memory.add_array<double>(2 * (rows_.size() + coordinates()) * coordinates());
  const auto is_strict = [](const Lifted& row) {
    return row.first->inequality.strict && (row.second == nullptr || row.second->inequality.strict);
  };
  const auto bound = solver_.region().bound().convert_to<double>();
  MarginLp lp(coordinates());
  for (std::size_t r = lp.rows(); r < rows_.size(); ++r) {
    problem_.meter.work(coordinates());
    const ScaledForm row(lifted(rows_[r]));
    lp.add(row.above, row.constant_at(bound), is_strict(rows_[r]));
  }
  const MarginLp::Outcome outcome = lp.solve(1e-9);
  lifted_point.assign(lp.point().begin(), lp.point().end());
  if (outcome == MarginLp::Outcome::stalled) return false;
  if (outcome == MarginLp::Outcome::optimal && lp.margin() > 1e-9) return false;
  if (learn(rounded_multipliers(lp))) return true;
  const auto exact_row = [&](std::size_t r) {
    return ScaledForm(lifted(rows_[r])).exact_row(solver_.region().bound(), 1, is_strict(rows_[r]));
  };
  ExactLp exact(coordinates(), rows_.size(), exact_row, problem_.meter);
  return !exact.solve(lp.basis()) && learn(exact.multipliers());
}

std::optional<Form> CrossProducts::in_flows(const BasicForm<Integer>& sum) const {
  const auto is_large = [](const Integer& number) { return 2 * abs(number) > largest_coefficient; };
  if (is_large(sum.constant) || std::ranges::any_of(sum.coefficients, is_large)) return std::nullopt;
  const auto entry = [&](std::size_t i) { return sum.coefficients[i].convert_to<std::int64_t>(); };
  Form form = problem_.zero();
  form.constant = sum.constant.convert_to<std::int64_t>();
  for (std::size_t p = 0; p < problem_.paths(); ++p) {
    const std::size_t owner = problem_.commodity_of[p];
    form.coefficients[p] = entry(owner);
    if (problem_.is_first(p)) continue;
    const std::size_t s = problem_.share_index(p);
    form.coefficients[p] += entry(position(owner, s));
    form.coefficients[problem_.paths() + s] = entry(problem_.commodities() + s);
    for (std::size_t i = 0; i < problem_.commodities(); ++i) {
      if (i != owner && entry(position(i, s)) != 0) return std::nullopt;
    }
  }
  return form;
}

bool CrossProducts::learn(const std::map<std::size_t, Rational>& multipliers) {
  std::vector<std::pair<Lifted, Rational>> terms;
  Integer top;
  Integer bottom = 1;
  for (const auto& [r, multiplier] : multipliers) {
    if (rows_[r].second == nullptr) continue;
    terms.emplace_back(rows_[r], multiplier);
    top = gcd(top, numerator(multiplier));
    bottom = lcm(bottom, denominator(multiplier));
  }
  BasicForm<Integer> sum{0, 0, std::vector<Integer>(coordinates())};
  bool strict = false;
  for (auto& [row, multiplier] : terms) {
    const Integer whole = numerator(multiplier *= ratio(bottom, top));
    const Form product = lifted(row);
    sum.constant += whole * product.constant;
    for (std::size_t i = 0; i < coordinates(); ++i) sum.coefficients[i] += whole * product.coefficients[i];
    strict = strict || (row.first->inequality.strict && row.second->inequality.strict);
  }
  const std::optional<Form> linear = terms.empty() ? std::nullopt : in_flows(sum);
  if (!linear) return false;
  const Form& form = *linear;
  const Literal implied = strict ? solver_.positive(form) : solver_.nonnegative(form);
  if (solver_.clauses.is_true(implied)) return false;
  ProofLog& log = solver_.log;
  Clause clause{{implied}, log.derive(BoundStep::products)};
  log.number(terms.size());
  for (const auto& [row, multiplier] : terms) {
    for (const Literal literal : {row.first->literal, row.second->literal}) {
      log.literal(literal);
      clause.literals.push_back(negated(literal));
    }
    log.number(numerator(multiplier));
  }
  log.literal(implied);
  // One literal that opposes another in its clause could not be resolved.
  if (std::ranges::count(clause.literals, negated(implied)) != 0) return false;
  solver_.clauses.add(std::move(clause), true);
  return true;
}

}  // namespace spflow::solver
