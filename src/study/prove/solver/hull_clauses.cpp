#include "study/prove/solver/hull_clauses.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace spflow::solver {
namespace {

/// Divides by the greatest common divisor.
void reduce(Form& form) {
  std::int64_t divisor = std::abs(form.constant);
  for (const std::int64_t coefficient : form.coefficients) divisor = std::gcd(divisor, coefficient);
  form.constant /= divisor;
  for (std::int64_t& coefficient : form.coefficients) coefficient /= divisor;
}

/// The cut with the smallest denominator strictly between two others.
std::int64_t simplest_between(std::int64_t low, std::int64_t high) {
  const auto step = static_cast<std::int64_t>(std::bit_floor(static_cast<std::uint64_t>(low ^ (high - 1))));
  return (high - 1) / step * step;
}

}  // namespace

HullClauses::HullClauses(const Problem& problem, LinearSolver& solver, const std::vector<Literal>& bad,
                         bool ties)
    : problem_(problem), solver_(solver), bad_(bad), mixture_(problem, ties), costs_(bad.size()) {
  if (ties) cross_products_.emplace(problem, solver);
  for (std::size_t i = 0; i < problem.commodities() && !problem.is_fixed(); ++i)
    demands_.push_back({problem.demand(i)});
  for (std::size_t p = 0; p < problem.paths(); ++p) shares_.push_back({problem.share(p)});
  // Many clauses would otherwise carry these along.
  const auto always = [&](const Form& form) {
    const Literal literal = solver.nonnegative(form);
    const StepId step = solver.log.derive(BoundStep::sum);
    solver.log.number(1);
    solver.log.literal(negated(literal));
    solver.log.number(1);
    solver.clauses.add({{literal}, step});
  };
  for (const std::vector<Factor>* factors : {&demands_, &shares_}) {
    for (const Factor& factor : *factors) {
      Form rest = -factor.form;
      rest.constant += 1;
      always(factor.form);
      always(rest);
    }
  }
}

void HullClauses::remember(Known& known, Clause clause) {
  memory_.add((clause.literals.capacity() * 2 * sizeof(Literal)) + (3 * Reservation::overhead));
  known.clause = std::move(clause);
}

bool HullClauses::enforce(Known& known) {
  ClauseSolver& clauses = solver_.clauses;
  std::optional<Literal> chosen;
  std::size_t open = 0;
  // First each corner is tried as bad. Then the shares are kept within the simplex, facet by facet.
  // Without products it is quicker to try each corner as good.
  const auto rank = [&](Literal literal) {
    const bool is_routing = literal >= bad_.front() && literal <= bad_.back();
    return std::pair(is_routing, clauses.activity(literal));
  };
  for (const Literal literal : known.clause.literals) {
    if (clauses.is_true(literal)) return false;
    if (clauses.is_false(literal)) continue;
    ++open;
    if (!chosen || rank(literal) > rank(*chosen)) chosen = literal;
  }
  if (open <= 1 || known.added_after != clauses.cleanings()) clauses.add(known.clause);
  known.added_after = clauses.cleanings();
  if (open > 1) clauses.decide(rank(*chosen).first && !problem_.is_fixed() ? *chosen : negated(*chosen));
  return true;
}

Clause HullClauses::mixture_clause(const std::vector<double>& costs) {
  struct Corner {
    Literal routing, weight;
    Literal excuse;
  };
  const Mixture::Weights weights = mixture_.weights();
  std::vector<Corner> corners;
  for (const std::uint32_t routing : mixture_.corners()) {
    const Form& weight = weights.forms[corners.size()];
    corners.push_back({bad_[routing], solver_.nonnegative(weight),
                       costs[routing] == Mixture::forbidden ? solver_.positive(weight) : bad_[routing]});
  }
  ProofLog& log = solver_.log;
  Clause clause{{}, log.derive(BoundStep::mixture)};
  log.number(weights.denominator);
  log.number(corners.size());
  for (std::size_t j = 0; j < corners.size(); ++j) {
    const Corner& corner = corners[j];
    log.literal(corner.routing);
    log.literal(corner.weight);
    log.number(weights.multipliers[j]);
    log.literal(corner.excuse);
    clause.literals.insert(clause.literals.end(), {negated(corner.weight), corner.excuse});
  }
  solver_.clauses.simplify(clause);
  return clause;
}

bool HullClauses::mend_mixture(const std::vector<double>& costs) {
  if (!mixture_.find(solver_.region().point().subspan(problem_.first_share()), costs)) return false;
  Key key;
  for (const std::uint32_t routing : mixture_.corners())
    key.push_back((2 * std::int64_t{routing}) + (costs[routing] == Mixture::forbidden ? 1 : 0));
  std::ranges::sort(key);
  const auto [entry, is_new] = mixtures_.try_emplace(std::move(key));
  if (is_new) remember(entry->second, mixture_clause(costs));
  return enforce(entry->second);
}

bool HullClauses::is_bad_without_slack(double bound) {
  const std::span<const double> point = solver_.region().point();
  const std::span<const double> free = point.subspan(problem_.paths());
  std::vector<double> flows = problem_.all_shares(free);
  std::vector<double> demands(problem_.commodities());
  for (std::size_t p = 0; p < flows.size(); ++p) demands[problem_.commodity_of[p]] += point[p];
  for (std::size_t p = 0; p < flows.size(); ++p) flows[p] *= demands[problem_.commodity_of[p]];
  problem_.evaluate(flows, row_values_);
  for (std::size_t r = 0; r < costs_.size(); ++r) {
    const auto is_high = [&](std::uint32_t row) { return row_values_[row] > bound + 1e-10; };
    costs_[r] = std::ranges::any_of(problem_.routings[r].rows, is_high) ? Mixture::forbidden : 0;
  }
  return !mixture_.find(free, costs_);
}

HullClauses::Range HullClauses::range_of(const Factor& factor) const {
  Range range;
  for (const auto& [cut, above] : factor.above) {
    if (solver_.clauses.is_true(above)) range.low = cut;
    if (solver_.clauses.is_false(above)) return {range.low, cut};
  }
  return range;
}

std::pair<Form, Literal> HullClauses::side(Factor& factor, std::int64_t cut, bool is_lower_end) {
  Form form = factor.form;
  for (std::int64_t& coefficient : form.coefficients) coefficient *= grid;
  form.constant = (form.constant * grid) - cut;
  reduce(form);
  if (cut == 0 && is_lower_end) return {form, solver_.nonnegative(form)};
  const Literal above = factor.above[cut] = solver_.positive(form);
  return is_lower_end ? std::pair(form, above) : std::pair(-form, negated(above));
}

Clause HullClauses::product_clause(std::size_t path, std::array<std::int64_t, 2> cuts,
                                   std::array<bool, 2> lower) {
  const std::size_t commodity = problem_.commodity_of[path];
  const auto [demand, first] = side(demands_[commodity], cuts[0], lower[0]);
  const auto [share, second] = side(shares_[path], cuts[1], lower[1]);
  Form product = problem_.zero();
  product.constant = demand.constant * share.constant;
  for (std::size_t p = problem_.first_path[commodity]; p < problem_.first_path[commodity + 1]; ++p) {
    std::int64_t own = 0;
    if (!problem_.is_first(p)) {
      const std::size_t coordinate = problem_.paths() + problem_.share_index(p);
      own = share.coefficients[coordinate];
      product.coefficients[coordinate] = demand.constant * own;
    }
    product.coefficients[p] = demand.coefficients[p] * (share.constant + own);
  }
  const Literal implied = solver_.nonnegative(product);
  Clause clause{{negated(first), negated(second), implied}, solver_.log.derive(BoundStep::product)};
  for (const Literal literal : {first, second, implied}) solver_.log.literal(literal);
  solver_.clauses.simplify(clause);
  return clause;
}

bool HullClauses::mend_products() {
  const std::span<const double> point = solver_.region().point();
  const std::vector<double> shares = problem_.all_shares(point.subspan(problem_.paths()));
  std::vector<double> demands(problem_.commodities());
  for (std::size_t p = 0; p < shares.size(); ++p) demands[problem_.commodity_of[p]] += point[p];
  const auto error_of = [&](std::size_t p) {
    return point[p] - (demands[problem_.commodity_of[p]] * shares[p]);
  };
  std::size_t path = 0;
  for (std::size_t p = 1; p < shares.size(); ++p) {
    // Of two paths the second stands for both.
    if (std::abs(error_of(p)) > std::abs(error_of(path)) - 1e-13) path = p;
  }
  const double error = error_of(path);
  if (std::abs(error) < 1e-11) return cross_products_ && cross_products_->mend();
  const std::array factors{&demands_[problem_.commodity_of[path]], &shares_[path]};
  const std::array ranges{range_of(*factors[0]), range_of(*factors[1])};
  const std::array values{demands[problem_.commodity_of[path]], shares[path]};
  // Each corner of the box gives an inequality, and two of them bound the flow from the side where it is off.
  for (const bool low_demand : {false, true}) {
    const std::array lower{low_demand, low_demand == (error < 0)};
    const std::array cuts{lower[0] ? ranges[0].low : ranges[0].high,
                          lower[1] ? ranges[1].low : ranges[1].high};
    const auto distance = [&](std::size_t j) {
      return std::abs(values[j] - (static_cast<double>(cuts[j]) / grid));
    };
    if (distance(0) * distance(1) > (0.99 * std::abs(error)) - 1e-11) continue;
    const auto [entry, is_new] = products_.try_emplace(
        {static_cast<std::int64_t>(path), cuts[0], cuts[1], lower[0] ? 1 : 0, lower[1] ? 1 : 0});
    if (is_new) remember(entry->second, product_clause(path, cuts, lower));
    if (enforce(entry->second)) return true;
  }
  // Boxes are far cheaper, as long as the margin is wide.
  if (cross_products_ && solver_.region().margin() < 1e-4 && cross_products_->mend()) return true;
  const auto width = [&](std::size_t j) { return ranges[j].high - ranges[j].low; };
  const std::size_t wider = width(1) > width(0) ? 1 : 0;
  if (width(wider) < 2) return false;
  const std::int64_t cut = simplest_between(ranges[wider].low, ranges[wider].high);
  const Literal literal = side(*factors[wider], cut, values[wider] * grid > static_cast<double>(cut)).second;
  // Another factor may have the same inequality. Then its range has just become narrower.
  if (solver_.clauses.is_open(literal)) solver_.clauses.decide(literal);
  return true;
}

}  // namespace spflow::solver
