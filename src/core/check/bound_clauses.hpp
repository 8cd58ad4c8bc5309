/// The bytes of one case of an upper bound, and the clauses that its steps have derived so far.
#pragma once

#include <unordered_map>

#include "core/check/common.hpp"
#include "core/model/meter.hpp"

namespace spflow::checking {

/// 2n for the variable n, and 2n + 1 for its negation.
using Literal = std::uint32_t;

[[nodiscard]] inline Literal negation(Literal literal) { return literal ^ 1U; }

class StepReader {
 public:
  explicit StepReader(const BoundCase& part) : stream_(part.stream()), bytes_left_(part.bytes()) {}

  [[nodiscard]] bool at_end() const { return bytes_left_ == 0; }
  /// The result is overwritten by the next call.
  const Integer& number();
  Integer coefficient();
  /// The length of a list.
  std::size_t count();
  /// One of `limit` things, which are called `what`.
  std::size_t below(std::size_t limit, std::string_view what);

 private:
  unsigned char byte();
  /// The next number, or `no_limit` if it has more than 63 bits. Then `number_` has it.
  std::uint64_t small_number();

  StepStream stream_;
  std::uint64_t bytes_left_;
  std::string_view rest_;  ///< of what the stream gave last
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
  /// Reads the rest of a step "forget".
  void forget(StepReader& reader);
  [[nodiscard]] bool ends_empty() const { return ends_empty_; }

 private:
  using Known = std::unordered_map<std::size_t, std::vector<Literal>>;

  /// It is named by how many clauses lie between it and this number.
  [[nodiscard]] Known::iterator named(StepReader& reader, std::size_t end);
  void hold(Literal literal);
  void keep_held();

  Meter& meter_;
  Reservation memory_;
  Known known_;  ///< by number, unless they are forgotten
  std::size_t derived_ = 0;
  std::uint64_t bytes_ = 0;
  bool ends_empty_ = false;
  /// The clause in hand, by literal, and a list that has all of its literals.
  std::vector<char> held_;
  std::vector<Literal> seen_;
};

}  // namespace spflow::checking
