/// Looks for a point that breaks the bound, among the points of one case.
///
/// The solver's LP gives a point that meets the inequalities decided so far. If some clause that every
/// counterexample meets is false there, one of its literals is decided next. Otherwise the point is a
/// counterexample. For a hull value, those clauses are made as they are needed: see hull_clauses.hpp.
#pragma once

#include "study/prove/solver/hull_clauses.hpp"

namespace spflow::solver {

class CaseSearch {
 public:
  /// With `strict`, a row that equals the bound makes its routing bad too. With `ties` it uses the slower
  /// rules that a tight bound on a hull value may need.
  CaseSearch(const Problem& problem, const Rational& bound, bool strict,
             const std::vector<Inequality>& premises, bool ties = false);

  enum class Outcome : std::uint8_t {
    closed,  ///< no point breaks the bound; `steps` says why
    open,    ///< the region's point does, as far as floating point can tell
    paused,
  };
  /// Goes on until there have been that many conflicts in all. Throws LimitError at a limit of the
  /// problem's meter.
  Outcome run(std::uint64_t conflicts = no_limit);

  /// False if the search must start anew.
  [[nodiscard]] bool raise_bound(const Rational& bound);
  [[nodiscard]] const Region& region() const { return solver_.region(); }
  [[nodiscard]] std::uint64_t conflicts() const { return solver_.clauses.conflicts(); }
  /// All but its bound.
  [[nodiscard]] BoundCase steps() const {
    return solver_.log.steps_for(solver_.clauses.empty_clause().value());
  }

 private:
  void add_routing(const Problem::Choice& routing);
  void add_exchange(const Problem::Exchange& exchange);
  /// These make a decision if one of their clauses is false at the point.
  [[nodiscard]] bool mend_routings();
  [[nodiscard]] bool mend_exchanges();
  /// How many of these rows are undecided, and the one of them that took most part in recent conflicts.
  [[nodiscard]] std::pair<std::size_t, Literal> open_rows(const std::vector<std::uint32_t>& rows) const;

  const Problem& problem_;
  bool strict_;
  double rough_bound_;
  LinearSolver solver_;
  /// By row: "it makes its routings bad"; none for one that never does.
  std::vector<std::optional<Literal>> row_literals_;
  std::vector<Literal> bad_;                    ///< by routing
  std::vector<std::array<Literal, 2>> unused_;  ///< by exchange
  std::optional<HullClauses> hull_;
  std::vector<double> row_values_, costs_;
  std::vector<std::uint8_t> is_high_;
  Reservation memory_{problem_.meter};
};

}  // namespace spflow::solver
