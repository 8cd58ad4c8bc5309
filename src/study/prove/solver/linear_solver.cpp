#include "study/prove/solver/linear_solver.hpp"

namespace spflow::solver {

LinearSolver::LinearSolver(const Problem& problem, const Rational& bound)
    : problem_(problem), region_(std::in_place, problem, bound) {}

Literal LinearSolver::positive(const Form& form) {
  const auto [entry, is_new] = literals_.try_emplace(form);
  if (!is_new) return entry->second;
  const Literal literal = entry->second = clauses.add_variable(BoundStep::inequality);
  log.coefficient(form.constant);
  log.coefficient(form.per_bound);
  for (std::size_t p = 0; p < problem_.first_share(); ++p) log.coefficient(form.coefficients[p]);
  for (std::size_t p = 0; problem_.has_shares() && p < problem_.paths(); ++p)
    log.coefficient(
        problem_.is_first(p) ? 0 : form.coefficients[problem_.first_share() + problem_.share_index(p)]);
  form_of_.resize(variable_of(literal) + 1);
  form_of_.back() = &forms_.emplace_back(form);
  problem_.meter.work(problem_.coordinates());
  count_memory();
  return literal;
}

void LinearSolver::follow_trail() {
  // A decision is made only at a point, so at most one is new.
  const std::size_t level = clauses.level();
  if (level < region_->saves()) {
    region_->restore(level);
    seen_ = seen_at_save_[level];
    seen_at_save_.resize(level);
  } else if (level > region_->saves()) {
    region_->save();
    seen_at_save_.push_back(seen_);
  }
  for (; seen_ < clauses.trail().size(); ++seen_) {
    const Literal literal = clauses.trail()[seen_];
    const std::size_t variable = variable_of(literal);
    if (variable < form_of_.size() && form_of_[variable] != nullptr)
      region_->add(*form_of_[variable], literal);
  }
}

void LinearSolver::learn_from(const Contradiction& contradiction) {
  lasts_ = lasts_ && contradiction.lasts;
  Clause lemma{{}, log.derive(BoundStep::sum)};
  lemma.literals.reserve(contradiction.literals.size());
  log.number(contradiction.literals.size());
  for (std::size_t j = 0; j < contradiction.literals.size(); ++j) {
    log.literal(contradiction.literals[j]);
    if (contradiction.large_multipliers.empty()) {
      log.number(static_cast<std::uint64_t>(contradiction.multipliers[j]));
    } else {
      log.number(contradiction.large_multipliers[j]);
    }
    lemma.literals.push_back(negated(contradiction.literals[j]));
  }
  clauses.add(std::move(lemma));
}

void LinearSolver::count_memory() {
  // `literals_` has each form once more.
  memory_.raise_to(log.bytes() + clauses.bytes() + region_->bytes() +
                   (forms_.size() * ScaledForm::bytes(problem_) * 3 / 2));
}

bool LinearSolver::settle() {
  for (clauses.propagate(); !clauses.empty_clause(); clauses.propagate()) {
    problem_.meter.work(problem_.coordinates());
    count_memory();
    if (clauses.restart_if_due()) continue;
    follow_trail();
    const Contradiction* contradiction = region_->solve();
    if (contradiction == nullptr) return true;
    learn_from(*contradiction);
  }
  return false;
}

bool LinearSolver::raise_bound(const Rational& bound) {
  clauses.restart();
  region_.emplace(problem_, bound);
  seen_ = 0;
  seen_at_save_.clear();
  return lasts_;
}

}  // namespace spflow::solver
