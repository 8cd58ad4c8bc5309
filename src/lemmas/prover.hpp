/// Settles a statement about all shares, cell by cell.
#pragma once

#include <functional>
#include <string>

#include "lemmas/linear_form.hpp"

namespace spflow::lemmas {

/// Shares at which a statement is false.
struct Refutation {
  std::string condition;
  Rational z_p, z_q, z_r;
  Rational left, right;  ///< of the condition
};

/// What a statement asks for on one cell. The first condition that fails at any point is kept.
class Conditions {
 public:
  explicit Conditions(const Cell& cell) : cell_(cell) {}

  void equal(const LinearForm& left, const LinearForm& right, const std::string& condition);
  void at_most(const LinearForm& left, const LinearForm& right, const std::string& condition);
  void below(const LinearForm& left, const LinearForm& right, const std::string& condition);

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] const std::optional<Refutation>& refutation() const { return refutation_; }

 private:
  void record(const std::optional<Point>& point, const LinearForm& left, const LinearForm& right,
              const std::string& condition);

  const Cell& cell_;
  std::size_t count_ = 0;
  std::optional<Refutation> refutation_;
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
