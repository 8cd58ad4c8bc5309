#include "lemmas/prover.hpp"

namespace spflow::lemmas {

void Conditions::equal(const LinearForm& left, const LinearForm& right, const std::string& condition) {
  const std::optional<Point> point = (left - right).where_negative();
  record(point ? point : (right - left).where_negative(), left, right, condition);
}

void Conditions::at_most(const LinearForm& left, const LinearForm& right, const std::string& condition) {
  record((right - left).where_negative(), left, right, condition);
}

void Conditions::below(const LinearForm& left, const LinearForm& right, const std::string& condition) {
  record((right - left).where_not_positive(), left, right, condition);
}

void Conditions::record(const std::optional<Point>& point, const LinearForm& left, const LinearForm& right,
                        const std::string& condition) {
  ++count_;
  if (!point || refutation_) return;
  refutation_ = {condition,       cell_.z_p.at(*point), cell_.z_q.at(*point), cell_.z_r.at(*point),
                 left.at(*point), right.at(*point)};
}

Settled settle(const Statement& statement) {
  Settled settled;
  bool is_linear = true;
  for (const Cell& cell : all_cells()) {
    Conditions conditions(cell);
    try {
      statement.ask(cell, conditions);
    } catch (const SplitCell&) {
      is_linear = false;
    }
    settled.cells += conditions.count() > 0 ? 1U : 0U;
    settled.conditions += conditions.count();
    if (!settled.refutation) settled.refutation = conditions.refutation();
  }
  if (is_linear && settled.cells > 0) settled.verdict = Settled::Verdict::proved;
  if (settled.refutation) settled.verdict = Settled::Verdict::refuted;
  return settled;
}

}  // namespace spflow::lemmas
