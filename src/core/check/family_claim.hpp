/// What the words of a `FamilyClaim` mean.
#pragma once

#include "core/check/family_formulas.hpp"
#include "spflow/model/family.hpp"

namespace spflow::checking {

class ClaimedBound {
 public:
  /// Throws InputError for what it cannot heed.
  explicit ClaimedBound(const FamilyClaim& claim);

  /// None if the conditions leave out the digraphs of these sizes.
  [[nodiscard]] std::optional<Rational> bound_for(const Sizes& sizes) const;
  /// Whether it is about this value, and about all demands that the claim admits.
  [[nodiscard]] bool is_addressed_by(const UpperBoundCertificate& proof) const;
  /// The same, and it says as much as the claim does with this bound.
  [[nodiscard]] bool is_shown_by(const UpperBoundCertificate& proof, const Rational& bound) const;

  [[nodiscard]] bool is_list() const { return words.family == "list"; }
  [[nodiscard]] bool is_of_trees() const { return !is_list() && words.family != "two-terminal"; }

  FamilyClaim words;  ///< for two-terminal, it has `max_arcs`
  Value value;
  FixedDemands demands;

 private:
  void read_terminals_and_demands();
  void read_conjecture(const Sizes& known);
  void read_floor(const std::vector<Comparison>& on_demands);

  Formula bound_;
  bool strict_ = false;
  std::vector<Comparison> on_sizes_;
  DemandFloor floor_;
};

}  // namespace spflow::checking
