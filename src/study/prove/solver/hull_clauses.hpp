/// The two kinds of clauses that a hull value needs, of which there are too many to list.
///
/// - If the shares λ lie in a simplex of routings, a corner with positive weight is bad.
/// - The LP does not know that f = d · λ. Bounds on d and λ give it McCormick's inequalities, unless
///   the demands are fixed.
#pragma once

#include <map>

#include "study/prove/solver/cross_products.hpp"
#include "study/prove/solver/mixture.hpp"

namespace spflow::solver {

class HullClauses {
 public:
  /// `bad` has the literal of each routing. `ties` is as for `CaseSearch`.
  HullClauses(const Problem& problem, LinearSolver& solver, const std::vector<Literal>& bad, bool ties);

  /// If the point's shares are a mixture of routings that have a cost, it moves the solver on.
  [[nodiscard]] bool mend_mixture(const std::vector<double>& costs);
  /// Tightens the product that is furthest off at the point. False if all are as good as doubles allow.
  [[nodiscard]] bool mend_products();
  /// Whether the point still breaks the bound with d · λ in place of its flows.
  [[nodiscard]] bool is_bad_without_slack(double bound);

 private:
  /// Demands and shares are cut at multiples of 1 / `grid`.
  static constexpr std::int64_t grid = 1 << 17;

  struct Known {
    Clause clause;
    std::uint64_t added_after = no_limit;  ///< that many cleanings
  };
  /// A demand or a share.
  struct Factor {
    Form form;
    std::map<std::int64_t, Literal> above{};
  };
  struct Range {
    std::int64_t low = 0, high = grid;
  };

  void remember(Known& known, Clause clause);
  [[nodiscard]] Clause mixture_clause(const std::vector<double>& costs);
  /// Requires a clause that is false at the point. False if the solver has it as true all the same.
  [[nodiscard]] bool enforce(Known& known);
  [[nodiscard]] Range range_of(const Factor& factor) const;
  /// The inequality that the factor is on one side of a cut.
  [[nodiscard]] std::pair<Form, Literal> side(Factor& factor, std::int64_t cut, bool is_lower_end);
  [[nodiscard]] Clause product_clause(std::size_t path, std::array<std::int64_t, 2> cuts,
                                      std::array<bool, 2> lower);

  const Problem& problem_;
  LinearSolver& solver_;
  const std::vector<Literal>& bad_;
  Mixture mixture_;
  std::optional<CrossProducts> cross_products_;
  using Key = std::vector<std::int64_t>;
  std::unordered_map<Key, Known, boost::hash<Key>> mixtures_, products_;
  std::vector<Factor> demands_, shares_;
  std::vector<double> row_values_, costs_;
  Reservation memory_{problem_.meter};
};

}  // namespace spflow::solver
