/// The bytes of one case of an upper bound, and the clauses that its steps have derived so far.
#pragma once

#include "core/check/common.hpp"
#include "core/model/meter.hpp"

namespace spflow::checking {

/// 2n for the variable n, and 2n + 1 for its negation.
using Literal = std::size_t;

[[nodiscard]] inline Literal negation(Literal literal) { return literal ^ 1U; }

class StepReader {
 public:
  explicit StepReader(std::string_view bytes) : rest_(bytes) {}

  [[nodiscard]] bool at_end() const { return rest_.empty(); }
  /// The result is overwritten by the next call.
  const Integer& number();
  Integer coefficient();
  /// The length of a list.
  std::size_t count();
  /// One of `limit` things, which are called `what`.
  std::size_t below(std::size_t limit, std::string_view what);

 private:
  std::string_view rest_;
  Integer number_;
};

class Clauses {
 public:
  explicit Clauses(Meter& meter) : meter_(meter), memory_(meter) {}

  void add_variable() { held_.insert(held_.end(), {false, false}); }
  /// It may name a literal twice.
  void add(const std::vector<Literal>& clause);
  /// Reads the rest of a step "resolve", and adds its clause.
  void resolve(StepReader& reader);
  [[nodiscard]] bool ends_empty() const { return !starts_.empty() && starts_.back() == literals_.size(); }

 private:
  [[nodiscard]] std::span<const Literal> named(StepReader& reader) const;
  void hold(Literal literal);
  void keep_held();

  Meter& meter_;
  Reservation memory_;
  std::vector<Literal> literals_;
  std::vector<std::size_t> starts_;
  /// The clause in hand, by literal, and a list that has all of its literals.
  std::vector<char> held_;
  std::vector<Literal> seen_;
};

}  // namespace spflow::checking
