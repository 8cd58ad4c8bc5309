/// McCormick's inequalities leave a gap of the second order, so they cannot close a case whose bound is
/// exactly tight. Products across commodities can. An LP with an unknown for each demand times each share
/// multiplies every true inequality on the demands with every one on the shares. If that leaves no point, the
/// products that it needs add up to an inequality in which only the flows remain.
#pragma once

#include "study/prove/solver/linear_solver.hpp"

namespace spflow::solver {

class CrossProducts {
 public:
  /// Requires free demands, and that the solver knows that no demand or share is negative.
  CrossProducts(const Problem& problem, LinearSolver& solver) : problem_(problem), solver_(solver) {}

  /// Decides an inequality that makes more products, or adds a clause that cuts off the point. False if
  /// neither helps.
  [[nodiscard]] bool mend();

 private:
  /// A true literal, and what it says.
  struct Fact {
    Literal literal;
    Inequality inequality;
  };
  /// A row of the LP: a fact, or the product of one on the demands and one on the shares.
  struct Lifted {
    const Fact* first;
    const Fact* second = nullptr;
  };

  [[nodiscard]] std::size_t coordinates() const;
  [[nodiscard]] std::size_t position(std::size_t commodity, std::size_t share) const;
  [[nodiscard]] bool order_demands();
  void gather(std::int64_t largest);
  /// Whether it has learned a clause from the LP on the facts. If not, `lifted_point` is that LP's.
  [[nodiscard]] bool cut_off(std::vector<double>& lifted_point);
  [[nodiscard]] Form lifted(const Lifted& row) const;
  [[nodiscard]] bool split_facet(std::span<const double> lifted_point);
  /// The LP's multipliers of products, if they are near simple fractions.
  [[nodiscard]] std::map<std::size_t, Rational> rounded_multipliers(const MarginLp& lp) const;
  /// None if a demand is left with another commodity's share, or if a number is too large.
  [[nodiscard]] std::optional<Form> in_flows(const BasicForm<Integer>& sum) const;
  [[nodiscard]] bool learn(const std::map<std::size_t, Rational>& multipliers);

  const Problem& problem_;
  LinearSolver& solver_;
  std::vector<Fact> facts_;
  std::deque<Fact> signs_;  ///< that each demand, and then each free share, is not negative
  std::vector<Lifted> rows_;
};

}  // namespace spflow::solver
