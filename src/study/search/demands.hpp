/// The demands that a search may take, from --demands, the traits and the conditions on d_min and d_max.
/// The climb must know them, since a counterexample seldom survives the rounding of its demands.
#pragma once

#include "study/search/climbing/demand_rule.hpp"
#include "study/search/goal.hpp"

namespace spflow::searching {

class SearchDemands {
 public:
  /// Throws InputError if the options leave none.
  explicit SearchDemands(const Goal& goal);

  /// `graph` may be null.
  [[nodiscard]] climbing::DemandRule rule_for(const Instance* graph) const;
  /// Whether the rule alone sees to all conditions on d_min and d_max.
  [[nodiscard]] bool meets_conditions() const { return conditions_.empty() || !among_.empty(); }
  /// Those that an instance in whole numbers may have, if they are few. Otherwise the small ones.
  [[nodiscard]] std::vector<double> whole_d_max(const Instance* graph) const;

  /// Gives an instance that was rounded from this point the fixed demands that the point stands for.
  [[nodiscard]] Instance fixed_as_in(const climbing::Point& point, Instance instance,
                                     const Instance* graph) const;
  /// In whole numbers where the demands leave the scale open.
  [[nodiscard]] Instance at_its_scale(Instance instance) const;

 private:
  void list_integers_if_few();
  void find_tops();
  void find_least_ratio();

  const question::Asked& asked_;
  conjectures::Statement conditions_;
  bool are_integers_;
  bool keep_scale_;
  std::vector<Rational> among_;
  climbing::DemandRule rule_;
};

}  // namespace spflow::searching
