/// The instances that a search may visit, the pools that cover them, and the way from a candidate to a
/// result.
#pragma once

#include "climbing/climbing.hpp"
#include "generators/family.hpp"
#include "search/goal.hpp"

namespace spflow::searching {

class SearchSpace {
 public:
  /// Both must outlive it. Throws InputError for a plan that makes no sense.
  SearchSpace(const SearchPlan& plan, const Goal& goal);

  [[nodiscard]] std::string describe() const;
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

  /// What a counterexample must stay in while it shrinks.
  [[nodiscard]] std::string family_name() const;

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
  generators::Family family_;
  generators::Family form_;  ///< its traits of the digraph and the terminals
  std::vector<climbing::Target> targets_;
  std::optional<climbing::FloatInstance> fixed_;
  conjectures::Statement on_scale_{goal_.conditions_on_scale()};
  bool unit_demands_, only_intervals_;
  std::size_t max_commodities_, max_arcs_;
};

}  // namespace spflow::searching
