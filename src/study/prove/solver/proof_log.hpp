/// The steps of one case, as docs/bound-certificates.md defines them. Most turn out not to be needed, so they
/// are numbered for good only at the end.
#pragma once

#include "spflow/model/upper_bound.hpp"

namespace spflow::solver {

using StepId = std::uint32_t;
/// 2n for the variable n, and 2n + 1 for its negation.
using Literal = std::uint32_t;

[[nodiscard]] inline Literal negated(Literal literal) { return literal ^ 1U; }
[[nodiscard]] inline std::uint32_t variable_of(Literal literal) { return literal / 2; }
[[nodiscard]] inline bool is_positive(Literal literal) { return literal % 2 == 0; }

class ProofLog {
 public:
  /// These start a step. The calls below then give its entries.
  Literal declare(BoundStep kind);
  StepId derive(BoundStep kind);

  void number(std::uint64_t value) { put(Entry::number, value); }
  void number(const Integer& value);
  void coefficient(std::int64_t value);
  void literal(Literal value) { put(Entry::literal, value); }
  void clause(StepId step) { put(Entry::clause, step); }

  /// Its memory, with the copy that it makes when it grows or gives its steps.
  [[nodiscard]] std::size_t bytes() const {
    return 2 * (entries_.size() + (starts_.size() * sizeof(std::size_t)));
  }
  /// The steps that lead to this one. If they are many, they forget each clause soon after its last use.
  [[nodiscard]] BoundCase steps_for(StepId last) const;

 private:
  enum class Entry : std::uint8_t { number, literal, clause, byte };
  void put(Entry entry, std::uint64_t value);
  [[nodiscard]] std::size_t end_of(StepId step) const {
    return step + 1 < starts_.size() ? starts_[step + 1] : entries_.size();
  }
  template <class Visit>
  void read(StepId step, Visit visit) const;

  std::string entries_;
  std::vector<std::size_t> starts_;
  std::vector<StepId> declarations_;  ///< by variable
};

}  // namespace spflow::solver
