/// The instances that a search may visit, the chains that cover them, and the way from a candidate to a
/// result.
#pragma once

#include "campaign/search_goal.hpp"
#include "generators/family.hpp"
#include "search/chain.hpp"

namespace spflow::campaign {

class SearchSpace {
 public:
  /// Both must outlive it. Throws InputError for a plan that makes no sense.
  SearchSpace(const SearchPlan& plan, const Goal& goal);

  [[nodiscard]] std::string describe() const;
  [[nodiscard]] std::vector<climbing::Chain> chains() const;
  /// Its exact scores are counted in the tally.
  [[nodiscard]] climbing::Terrain terrain(Tally& tally) const;

  /// Whether it is in the family, and within the sizes.
  [[nodiscard]] bool admits(const Instance& instance) const;
  /// Offers the instance to the chains of its size.
  void plant(const Instance& instance, std::vector<climbing::Chain>& chains) const;

  /// The candidate as an exact instance with small numbers and no idle part, and its confirmed value.
  [[nodiscard]] std::optional<Goal::Reached> finish(const climbing::Chain& chain,
                                                    const climbing::Candidate& candidate, Tally& tally) const;

  /// What a counterexample must stay in while it shrinks.
  [[nodiscard]] std::string family_name() const;

 private:
  [[nodiscard]] bool is_within(const Instance& instance, const generating::Family& family) const;
  [[nodiscard]] bool has(generating::Outline outline) const;
  [[nodiscard]] bool holds_intervals() const;
  /// With names, with the user's own costs, and with unit demands where those are asked for.
  [[nodiscard]] Instance dressed(Instance instance) const;
  [[nodiscard]] Instance on_grid(const climbing::Draft& draft, const climbing::Paths& paths,
                                 double grid) const;
  [[nodiscard]] std::optional<Goal::Reached> on_coarse_grid(const climbing::Chain& chain,
                                                            const climbing::Candidate& candidate,
                                                            Tally& tally) const;
  void drop_idle_parts(Goal::Reached& reached, Tally& tally) const;

  const SearchPlan& plan_;
  const Goal& goal_;
  generating::Family family_;
  generating::Family form_;  ///< its traits of the digraph and the terminals
  std::vector<climbing::Guide> guides_;
  std::optional<climbing::Draft> fixed_;
  bool unit_demands_, only_intervals_;
  std::size_t max_commodities_, max_arcs_;
};

}  // namespace spflow::campaign
