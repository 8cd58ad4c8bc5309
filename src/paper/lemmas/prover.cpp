#include "paper/lemmas/prover.hpp"

namespace spflow::lemmas {
namespace {

std::optional<Point> where_false(const Condition& condition) {
  const LinearForm slack = condition.right - condition.left;
  if (condition.relation == Condition::Relation::below) return slack.where_not_positive();
  if (condition.relation == Condition::Relation::equal) {
    if (std::optional<Point> point = (condition.left - condition.right).where_negative()) return point;
  }
  return slack.where_negative();
}

}  // namespace

void Conditions::equal(const LinearForm& left, const LinearForm& right, const std::string& condition) {
  asked_.push_back({left, Condition::Relation::equal, right, condition});
}

void Conditions::at_most(const LinearForm& left, const LinearForm& right, const std::string& condition) {
  asked_.push_back({left, Condition::Relation::at_most, right, condition});
}

void Conditions::below(const LinearForm& left, const LinearForm& right, const std::string& condition) {
  asked_.push_back({left, Condition::Relation::below, right, condition});
}

std::optional<Refutation> Conditions::refutation() const {
  for (const Condition& condition : asked_) {
    if (const std::optional<Point> point = where_false(condition)) {
      return Refutation{condition.text,       cell_.z_p.at(*point),      cell_.z_q.at(*point),
                        cell_.z_r.at(*point), condition.left.at(*point), condition.right.at(*point)};
    }
  }
  return std::nullopt;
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
    settled.cells += conditions.asked().empty() ? 0U : 1U;
    settled.conditions += conditions.asked().size();
    if (!settled.refutation) settled.refutation = conditions.refutation();
  }
  if (is_linear && settled.cells > 0) settled.verdict = Settled::Verdict::proved;
  if (settled.refutation) settled.verdict = Settled::Verdict::refuted;
  return settled;
}

}  // namespace spflow::lemmas
