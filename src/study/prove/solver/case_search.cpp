#include "study/prove/solver/case_search.hpp"

#include <algorithm>

namespace spflow::solver {
namespace {

constexpr double rounding = 1e-11;

}  // namespace

CaseSearch::CaseSearch(const Problem& problem, const Rational& bound, bool strict,
                       const std::vector<Inequality>& premises, bool ties)
    : problem_(problem),
      strict_(strict),
      rough_bound_(bound.convert_to<double>()),
      solver_(problem, bound),
      costs_(problem.routings.size()),
      is_high_(problem.rows.size()) {
  memory_.add_array<double>(4 * (problem.rows.size() + problem.routings.size()));
  const auto compare_maximum = [&](const Form& excess) {
    const std::int64_t most = problem.maximum(excess);
    return (excess.per_bound == -1 ? Rational(most) : ratio(most, -excess.per_bound)).compare(bound);
  };
  for (const Row& row : problem.rows) {
    problem.meter.work();
    const Form excess = problem.excess_of(row);
    const int sign = compare_maximum(excess);
    std::optional<Literal>& literal = row_literals_.emplace_back();
    if (strict ? sign >= 0 : sign > 0)
      literal = strict ? solver_.nonnegative(excess) : solver_.positive(excess);
  }
  for (const auto& [form, is_strict] : premises) {
    const Literal literal = is_strict ? solver_.positive(form) : solver_.nonnegative(form);
    const StepId step = solver_.log.derive(BoundStep::premise);
    solver_.log.literal(literal);
    solver_.clauses.add({{literal}, step});
  }
  for (const Problem::Choice& routing : problem.routings) add_routing(routing);
  for (const Problem::Exchange& exchange : problem.exchanges) add_exchange(exchange);
  if (problem.value.is_hull()) hull_.emplace(problem, solver_, bad_, ties);
}

void CaseSearch::add_routing(const Problem::Choice& routing) {
  problem_.meter.work(problem_.paths());
  solver_.count_memory();
  ProofLog& log = solver_.log;
  std::vector<Literal> rows;
  for (const std::uint32_t row : routing.rows) {
    if (row_literals_[row]) rows.push_back(*row_literals_[row]);
  }
  const Literal bad = bad_.emplace_back(solver_.clauses.add_variable(BoundStep::routing));
  for (const std::size_t p : routing.paths) log.number(p - problem_.first_path[problem_.commodity_of[p]]);
  log.number(rows.size());
  for (const Literal row : rows) log.literal(row);
  const auto unfold = [&](std::size_t position, std::vector<Literal> literals) {
    const StepId step = log.derive(BoundStep::unfold);
    log.literal(bad);
    log.number(position);
    solver_.clauses.add({std::move(literals), step}, true);
  };
  if (problem_.value.is_hull()) {
    for (std::size_t j = 0; j < rows.size(); ++j) unfold(j + 1, {bad, negated(rows[j])});
  } else {
    const StepId step = log.derive(BoundStep::bad);
    log.literal(bad);
    solver_.clauses.add({{bad}, step});
  }
  rows.push_back(negated(bad));
  unfold(0, rows);
}

void CaseSearch::add_exchange(const Problem::Exchange& exchange) {
  const auto unused = [&](std::size_t path) { return negated(solver_.positive(problem_.share(path))); };
  const auto [first, second] = unused_.emplace_back(std::array{unused(exchange[0]), unused(exchange[1])});
  const StepId step = solver_.log.derive(BoundStep::exchange);
  for (const std::size_t path : exchange) solver_.log.number(path);
  solver_.log.literal(first);
  solver_.log.literal(second);
  solver_.clauses.add({{first, second}, step}, true);
}

bool CaseSearch::mend_routings() {
  const ClauseSolver& clauses = solver_.clauses;
  problem_.evaluate_at(region().point(), row_values_);
  const double threshold = rough_bound_ + (strict_ ? -rounding : rounding);
  for (std::size_t row = 0; row < row_values_.size(); ++row) {
    const std::optional<Literal>& literal = row_literals_[row];
    if (literal)
      is_high_[row] = clauses.is_open(*literal) ? row_values_[row] > threshold : clauses.is_true(*literal);
  }
  std::optional<Literal> chosen;
  double best_score = -1;
  for (std::size_t r = 0; r < bad_.size(); ++r) {
    const std::vector<std::uint32_t>& rows = problem_.routings[r].rows;
    costs_[r] = Mixture::forbidden;
    if (std::ranges::any_of(rows, [&](std::uint32_t row) { return is_high_[row] != 0; })) continue;
    costs_[r] = problem_.routings[r].crowding;
    if (!clauses.is_true(bad_[r])) continue;
    // Best is a low routing with few rows left, of which one has been busy.
    const auto [open, busiest] = open_rows(rows);
    if (open == 0) continue;
    const double measure = row_values_[Problem::largest_row(problem_.routings[r], row_values_)];
    const double promise = (rough_bound_ - measure + 0.05) / static_cast<double>(open);
    const double score = promise * promise * (clauses.activity(busiest) + 1e-30);
    if (score <= best_score) continue;
    best_score = score;
    chosen = busiest;
  }
  if (chosen) solver_.clauses.decide(*chosen);
  return chosen.has_value();
}

std::pair<std::size_t, Literal> CaseSearch::open_rows(const std::vector<std::uint32_t>& rows) const {
  std::pair<std::size_t, Literal> open{0, 0};
  std::pair<double, double> highest{-1, 0};
  for (const std::uint32_t row : rows) {
    const std::optional<Literal>& literal = row_literals_[row];
    if (!literal || !solver_.clauses.is_open(*literal)) continue;
    ++open.first;
    const std::pair rank{solver_.clauses.activity(*literal), row_values_[row]};
    if (rank <= highest) continue;
    highest = rank;
    open.second = *literal;
  }
  return open;
}

bool CaseSearch::mend_exchanges() {
  if (unused_.empty()) return false;
  const ClauseSolver& clauses = solver_.clauses;
  const std::vector<double> amounts = problem_.all_shares(region().point().subspan(problem_.first_share()));
  std::optional<Literal> chosen;
  for (std::size_t e = 0; e < unused_.size(); ++e) {
    const auto is_used = [&](std::size_t side) {
      return clauses.is_open(unused_[e][side]) && amounts[problem_.exchanges[e][side]] > rounding;
    };
    if (!is_used(0) || !is_used(1)) continue;
    for (const Literal literal : unused_[e]) {
      if (!chosen || clauses.activity(literal) > clauses.activity(*chosen)) chosen = literal;
    }
  }
  if (chosen) solver_.clauses.decide(*chosen);
  return chosen.has_value();
}

CaseSearch::Outcome CaseSearch::run(std::uint64_t most_conflicts) {
  while (solver_.settle()) {
    problem_.meter.work(problem_.routings.size());
    if (conflicts() >= most_conflicts) return Outcome::paused;
    if (mend_exchanges() || mend_routings()) continue;
    if (!hull_) return Outcome::open;
    if (hull_->mend_mixture(costs_)) continue;
    if (problem_.is_fixed() || hull_->is_bad_without_slack(rough_bound_) || !hull_->mend_products())
      return Outcome::open;
  }
  return Outcome::closed;
}

bool CaseSearch::raise_bound(const Rational& bound) {
  rough_bound_ = bound.convert_to<double>();
  return solver_.raise_bound(bound);
}

}  // namespace spflow::solver
