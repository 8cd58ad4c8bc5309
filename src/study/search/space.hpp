/// The instances that a search may visit, the pools that cover them, and the way from a candidate to a
/// result.
#pragma once

#include "study/generators/family.hpp"
#include "study/search/climbing/climbing.hpp"
#include "study/search/goal.hpp"

namespace spflow::searching {

/// In words, for a question that has its sizes.
[[nodiscard]] std::string scope_of(const Question& question, bool free_prices);

class SearchSpace {
 public:
  /// The goal must outlive it. Throws InputError for a plan that makes no sense.
  explicit SearchSpace(const Goal& goal);

  /// The goal's, with the sizes that it leaves open.
  [[nodiscard]] Question question() const;
  [[nodiscard]] std::string describe() const { return scope_of(question(), plan_.free_prices); }
  [[nodiscard]] std::vector<climbing::Pool> pools() const;
  /// Its exact scores are counted in the tally.
  [[nodiscard]] climbing::Constraints constraints(Tally& tally) const;

  /// Whether it is in the family, and within the sizes.
  [[nodiscard]] bool admits(const Instance& instance) const;
  /// Offers the instance to the pools of its size.
  void add_start(const Instance& instance, std::vector<climbing::Pool>& pools) const;

  /// The candidate as an exact instance with small numbers and no idle part, and its confirmed value.
  [[nodiscard]] std::optional<Goal::Reached> finish(const climbing::Pool& pool,
                                                    const climbing::Candidate& candidate, Tally& tally) const;

 private:
  [[nodiscard]] bool is_within(const Instance& instance, const generators::Family& family) const;
  [[nodiscard]] bool has(generators::GraphClass one) const;
  [[nodiscard]] bool has_paired_arcs() const {
    return std::ranges::any_of(family_.classes, generators::has_paired_arcs);
  }
  [[nodiscard]] bool holds_intervals() const;
  /// With names, with the user's own costs, and with unit demands where those are asked for.
  [[nodiscard]] Instance normalized(Instance instance) const;
  [[nodiscard]] Instance on_grid(const climbing::FloatInstance& floats, const climbing::Paths& paths,
                                 double grid) const;
  [[nodiscard]] std::optional<Goal::Reached> on_coarse_grid(const climbing::Pool& pool,
                                                            const climbing::Candidate& candidate,
                                                            Tally& tally) const;
  void drop_idle_parts(Goal::Reached& reached, Tally& tally) const;

  const SearchPlan& plan_;
  const Goal& goal_;
  const question::Asked& asked_;
  const GivenInstance* digraph_;
  generators::Family family_;
  generators::Family form_;  ///< its traits of the digraph and the terminals
  std::vector<climbing::Target> targets_;
  std::optional<climbing::FloatInstance> fixed_;
  conjectures::Statement on_scale_{goal_.conditions_on_scale()};
  bool unit_demands_, only_intervals_;
  std::size_t min_commodities_, max_commodities_, max_arcs_;
};

}  // namespace spflow::searching
