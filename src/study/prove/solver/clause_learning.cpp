/// The part of `ClauseSolver` that turns a conflict into a clause.
#include <algorithm>

#include "study/prove/solver/clause_solver.hpp"

namespace spflow::solver {

void ClauseSolver::mark(Literal literal, Mark mark) {
  if (std::exchange(marks_[variable_of(literal)], mark) == Mark::none) marked_.push_back(literal);
}

/// Resolves until one literal of this level is left, and puts that first.
void ClauseSolver::find_first_cut(std::span<const Literal> conflict) {
  learned_.literals.assign(1, 0);
  std::size_t open = 0;
  for (auto latest = trail_.rbegin();; ++latest) {
    for (const Literal literal : conflict) {
      if (marks_[variable_of(literal)] != Mark::none) continue;
      const std::size_t own_level = assignment(literal).level;
      mark(literal, own_level == 0 ? Mark::resolved : Mark::kept);
      activity_[variable_of(literal)] += bump_;
      if (own_level == 0) {
        removed_.push_back(literal);
      } else if (own_level == level()) {
        ++open;
      } else {
        learned_.literals.push_back(literal);
      }
    }
    if (level() == 0) return learned_.literals.clear();
    while (marks_[variable_of(*latest)] == Mark::none) ++latest;
    learned_.literals[0] = negated(*latest);
    if (--open == 0) return;
    const Place reason = assignment(*latest).reason;
    store_[reason + used_at] = static_cast<std::uint32_t>(conflicts_);
    chain_.push_back(store_[reason + step_at]);
    conflict = literals(reason);
  }
}

/// Whether the learned clause's other literals make this one false.
bool ClauseSolver::is_implied(Literal literal,
                              unsigned depth) {  // NOLINT(misc-no-recursion): at most 30 deep
  const Assignment& own = assignment(literal);
  const Mark known = marks_[variable_of(literal)];
  if (own.level == 0 || (depth > 0 && known != Mark::none)) return known != Mark::not_implied;
  const bool implied =
      own.reason != no_reason && depth < 30 && levels_[own.level] &&
      std::ranges::all_of(
          literals(own.reason),
          [&](Literal other) { return other == negated(literal) || is_implied(other, depth + 1); });
  if (implied || depth > 0) mark(literal, implied ? Mark::implied : Mark::not_implied);
  return implied;
}

void ClauseSolver::minimize() {
  std::vector<Literal>& own = learned_.literals;
  (void)glue_of(own);
  const auto drop = [&](Literal literal) {
    if (!is_implied(literal, 0)) return false;
    removed_.push_back(literal);
    return true;
  };
  if (!own.empty()) own.erase(std::remove_if(own.begin() + 1, own.end(), drop), own.end());
  for (const Literal literal : removed_) mark(literal, Mark::resolved);
  for (std::size_t i = 0; i < removed_.size(); ++i) {
    if (assignment(removed_[i]).level == 0) continue;
    for (const Literal other : literals(assignment(removed_[i]).reason)) {
      const Mark known = marks_[variable_of(other)];
      if (known == Mark::kept || known == Mark::resolved) continue;
      mark(other, Mark::resolved);
      removed_.push_back(other);
    }
  }
  // A reason brings in only earlier literals.
  std::ranges::sort(removed_, std::greater(), [&](Literal literal) { return assignment(literal).position; });
  for (const Literal literal : removed_) {
    const Assignment& made = assignment(literal);
    chain_.push_back(made.level == 0 ? made.unit : store_[made.reason + step_at]);
  }
}

/// The number of its levels, which it also notes in `levels_`.
std::uint32_t ClauseSolver::glue_of(std::span<const Literal> clause) {
  levels_.assign(level() + 1, false);
  std::uint32_t glue = 0;
  for (const Literal literal : clause) {
    if (!levels_[assignment(literal).level]) ++glue;
    levels_[assignment(literal).level] = true;
  }
  return glue;
}

void ClauseSolver::analyze(std::span<const Literal> conflict, StepId step) {
  ++conflicts_;
  std::size_t highest = 0;
  for (const Literal literal : conflict) highest = std::max<std::size_t>(highest, assignment(literal).level);
  jump_back(highest);
  chain_.clear();
  removed_.clear();
  find_first_cut(conflict);
  minimize();
  for (const Literal literal : marked_) marks_[variable_of(literal)] = Mark::none;
  marked_.clear();
  learned_.step = resolve(step, chain_);
  std::vector<Literal>& own = learned_.literals;
  if (own.empty()) {
    empty_clause_ = learned_.step;
    return;
  }
  const std::uint32_t glue = glue_of(own);
  const auto level_of = [&](Literal literal) { return assignment(literal).level; };
  if (own.size() > 1) std::swap(own[1], *std::ranges::max_element(own.begin() + 1, own.end(), {}, level_of));
  jump_back(own.size() > 1 ? level_of(own[1]) : 0);
  assign(own[0], store(learned_, glue));
  bump_ *= 1.02;
  if (bump_ < 1e100) return;
  for (double& activity : activity_) activity /= bump_;
  bump_ = 1;
}

}  // namespace spflow::solver
