/// The steps of an accepted upper bound, read back for the note. The checker has a reader of its own, and
/// nothing here judges.
#pragma once

#include <set>

#include "spflow/model/upper_bound.hpp"

namespace spflow::referee {

/// 2n says that variable n is true, and 2n + 1 that it is false.
using ProofLiteral = std::size_t;

/// With the case's bound put in for C. Both lists have one coefficient for each path.
struct ProofForm {
  Rational constant;
  std::vector<Rational> flows, shares;

  void add(const Rational& factor, const ProofForm& other);
};

/// It says that its form is positive, or for a routing that one of its literals holds.
struct ProofVariable {
  ProofForm form{};
  std::vector<std::size_t> paths{};  ///< of a routing, numbered through
  std::vector<ProofLiteral> literals{};
};

/// A step that derives a clause.
struct ProofStep {
  BoundStep rule = BoundStep::sum;
  std::set<ProofLiteral> clause{};
  /// The earlier steps of a resolution, the paths of an exchange, or the routings of `bad` and a mixture.
  std::vector<std::size_t> named{};
  /// The inequalities of a sum, a mixture or a product, each with its factor.
  std::vector<std::pair<ProofLiteral, Rational>> terms{};
};

struct ProofSteps {
  std::vector<ProofVariable> variables;
  std::vector<ProofStep> steps;
};

/// Requires free demands, and steps that are in memory, with neither `forgets` nor `ties`.
[[nodiscard]] ProofSteps read_steps(const UpperBoundCertificate& certificate, const BoundCase& part);

}  // namespace spflow::referee
