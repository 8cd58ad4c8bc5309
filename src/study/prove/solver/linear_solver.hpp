/// Clause learning in which some variables stand for linear inequalities.
#pragma once

#include <boost/container_hash/hash.hpp>
#include <deque>
#include <unordered_map>

#include "study/prove/solver/clause_solver.hpp"
#include "study/prove/solver/region.hpp"

namespace spflow::solver {

class LinearSolver {
 public:
  LinearSolver(const Problem& problem, const Rational& bound);

  /// The literals for form > 0, and for form ≥ 0.
  Literal positive(const Form& form);
  Literal nonnegative(const Form& form) { return negated(positive(-form)); }

  /// Null for a variable that is no inequality.
  [[nodiscard]] const Form* form_of(Literal literal) const {
    const std::size_t variable = variable_of(literal);
    return variable < form_of_.size() && form_of_[variable] != nullptr ? &form_of_[variable]->exact : nullptr;
  }

  /// Propagates and learns until the true inequalities have a point. False once the empty clause is found.
  bool settle();
  /// Throws LimitError if it has grown past the limit on memory.
  void count_memory();
  [[nodiscard]] const Region& region() const { return *region_; }
  /// Goes on with a larger bound. False if what was learned may not hold for it.
  [[nodiscard]] bool raise_bound(const Rational& bound);

  ProofLog log;
  ClauseSolver clauses{log};

 private:
  struct FormHash {
    std::size_t operator()(const Form& form) const {
      std::size_t hash = boost::hash_value(form.coefficients);
      boost::hash_combine(hash, form.constant);
      return hash;
    }
  };

  void follow_trail();
  void learn_from(const Contradiction& contradiction);

  const Problem& problem_;
  std::optional<Region> region_;
  std::unordered_map<Form, Literal, FormHash> literals_;
  std::deque<ScaledForm> forms_;
  std::vector<const ScaledForm*> form_of_;  ///< by variable; null for one that is no inequality
  /// How much of the trail the region has seen, now and at each of its saves.
  std::size_t seen_ = 0;
  std::vector<std::size_t> seen_at_save_;
  bool lasts_ = true;
  Reservation memory_{problem_.meter};
};

}  // namespace spflow::solver
