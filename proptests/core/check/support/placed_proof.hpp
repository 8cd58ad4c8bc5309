/// Steps of an upper bound that stand in a chosen case, and speak of a chosen commodity, under any heading.
#pragma once

#include <map>

#include "core/check/support/notation.hpp"

namespace spflow::rules {

struct Placing {
  BoundedValue value;
  bool strict, directed;
  /// The steps stand in case `index`, of those that this many splits make.
  std::size_t splits, index;
  std::size_t commodity;
};

/// Each value, strict or not, directed or not: in the first, a middle and the last case and commodity.
[[nodiscard]] std::vector<Placing> all_placings();

/// The coefficients of a form, by position; a missing one is 0.
struct Linear {
  std::map<std::size_t, int> at;

  friend Linear operator+(Linear sum, const Linear& other) {
    for (const auto& [position, coefficient] : other.at) sum.at[position] += coefficient;
    return sum;
  }
  friend Linear operator*(int factor, Linear form) {
    for (auto& entry : form.at) entry.second *= factor;
    return form;
  }
  friend Linear operator-(const Linear& one, const Linear& other) { return one + (-1 * other); }
};

/// The numbers of one step.
using Step = std::vector<std::size_t>;

/// Three commodities on parallel arcs, and the bound 1/2. If they are edges, the last edge and the chosen
/// commodity run backwards. The splits leave no point in any other case, which closes it.
class PlacedProof {
 public:
  static constexpr std::size_t commodity_count = 3;

  explicit PlacedProof(const Placing& chosen, std::size_t parallel = 3);

  [[nodiscard]] std::size_t path(std::size_t commodity, std::size_t arc) const {
    return (commodity * arcs_) + arc;
  }
  [[nodiscard]] static Linear constant(int value) { return {{{0, value}}}; }
  [[nodiscard]] static Linear bound() { return {{{1, 1}}}; }
  [[nodiscard]] static Linear flow(std::size_t path) { return {{{2 + path, 1}}}; }
  [[nodiscard]] Linear share(std::size_t path) const { return flow((commodity_count * arcs_) + path); }
  [[nodiscard]] Linear demand(std::size_t commodity) const;

  /// These declare a variable, and return the literal for form > 0, for form ≥ 0, or for the routing. The
  /// routing has one literal, which always holds.
  std::size_t positive(const Linear& form);
  std::size_t not_negative(const Linear& form) { return positive(-1 * form) + 1; }
  std::size_t routing(const Step& positions);

  PlacedProof& step(const Step& numbers);
  /// Adds steps that are right only if the latest clause has each of these literals.
  PlacedProof& find_in_clause(const Step& literals);

  [[nodiscard]] UpperBoundCertificate certificate() const;
  /// "accepted", or the rule. A fault in a case must be in the chosen one, and a wrong step must be the last.
  [[nodiscard]] std::string rule() const;
  [[nodiscard]] std::string rule_after(const Step& numbers) const {
    return PlacedProof(*this).step(numbers).rule();
  }

  Placing placing;
  Instance instance;
  DemandFloor floor;
  /// The other cases have whichever of 1/2 and 1/4 this one has not.
  Rational case_bound = ratio(1, 2);

 private:
  [[nodiscard]] std::string closed_by_split(bool is_demand) const;

  std::size_t arcs_;
  std::string bytes_;
  std::size_t steps_ = 0, variables_ = 0;
  std::vector<std::size_t> routings_;
};

}  // namespace spflow::rules
