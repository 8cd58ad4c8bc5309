/// Settles a statement about all shares, cell by cell.
#pragma once

#include <functional>
#include <string>

#include "paper/lemmas/linear_form.hpp"

namespace spflow::lemmas {

/// Shares at which a statement is false.
struct Refutation {
  std::string condition;
  Rational z_p, z_q, z_r;
  Rational left, right;  ///< of the condition
};

struct Condition {
  enum class Relation : std::uint8_t { equal, at_most, below };
  LinearForm left;
  Relation relation;
  LinearForm right;
  std::string text;
};

/// What a statement asks for on one cell.
class Conditions {
 public:
  explicit Conditions(const Cell& cell) : cell_(cell) {}

  void equal(const LinearForm& left, const LinearForm& right, const std::string& condition);
  void at_most(const LinearForm& left, const LinearForm& right, const std::string& condition);
  void below(const LinearForm& left, const LinearForm& right, const std::string& condition);

  [[nodiscard]] const std::vector<Condition>& asked() const { return asked_; }
  /// Of the first condition that fails at any point.
  [[nodiscard]] std::optional<Refutation> refutation() const;

 private:
  const Cell& cell_;
  std::vector<Condition> asked_;
};

struct Statement {
  std::string name;
  std::string text;
  /// Asks for nothing on a cell outside the hypothesis.
  std::function<void(const Cell&, Conditions&)> ask;
};

struct Settled {
  enum class Verdict : std::uint8_t { proved, refuted, undecided };
  Verdict verdict = Verdict::undecided;
  std::size_t cells = 0;  ///< that meet the hypothesis
  std::size_t conditions = 0;
  std::optional<Refutation> refutation{};
};

/// Undecided if a formula is not linear on some cell, or if no cell meets the hypothesis.
[[nodiscard]] Settled settle(const Statement& statement);

}  // namespace spflow::lemmas
