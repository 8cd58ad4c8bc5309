/// What `prove` and `supremum` are asked, as far as the prover can heed it exactly.
#pragma once

#include "spflow/model/value.hpp"
#include "spflow/proving/prove.hpp"
#include "study/question/asked.hpp"

namespace spflow::proving {

/// What a digraph with terminals fixes.
struct Sizes {
  std::size_t arcs = 0, nodes = 0, commodities = 0, paths = 0;
  Integer routings = 1;
  std::optional<Rational> depth = 0;
};

class BoundClaim {
 public:
  /// Throws InputError, with the reason, for what cannot be heeded.
  BoundClaim(const BoundPlan& plan, question::Command command);
  /// For `prove` if it has a conjecture.
  explicit BoundClaim(const BoundPlan& plan);

  /// The digraphs, in words.
  [[nodiscard]] std::string scope() const;

  [[nodiscard]] bool is_conjecture() const { return bound_.has_value(); }
  /// Whether the conjecture or the condition uses it.
  [[nodiscard]] bool names(const conjectures::Quantity& quantity) const;
  [[nodiscard]] bool admits(const Sizes& sizes) const;
  /// None for a supremum. Throws InputError if the bound has no value for these sizes.
  [[nodiscard]] std::optional<Rational> bound_for(const Sizes& sizes) const;
  /// Whether a value is too high for that bound.
  [[nodiscard]] bool is_broken_by(const Rational& found, const Rational& bound) const {
    return strict ? found >= bound : found > bound;
  }

  /// With the sizes that a family leaves open.
  question::Asked asked;
  Value value;
  bool strict = false;
  DemandFloor floor;
  std::optional<Rational> d_max;  ///< if the condition fixes it
  Rational precision = ratio(1, 1'000'000);

 private:
  void read_conjecture();
  void read_condition();
  void raise_floor(const DemandFloor& other);

  std::optional<conjectures::Expression> bound_;
  conjectures::Statement conditions_;  ///< those on sizes
};

}  // namespace spflow::proving
