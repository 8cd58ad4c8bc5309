/// The instances that a search may visit, the pools that cover them, and the way from a candidate to a
/// result.
#pragma once

#include "study/generators/family.hpp"
#include "study/search/climbing/climbing.hpp"
#include "study/search/climbing/exact.hpp"
#include "study/search/demands.hpp"
#include "study/search/placing.hpp"

namespace spflow::searching {

/// In words, for a question that has its sizes.
[[nodiscard]] std::string scope_of(const Question& question, bool free_prices, bool whole_numbers);

class SearchSpace {
 public:
  /// On this graph, or if it is null in the goal's family. All three must outlive it. Throws InputError for a
  /// plan that makes no sense, and LimitError for a graph with too many paths.
  SearchSpace(const Goal& goal, const SearchDemands& demands, const GivenInstance* graph);

  /// The goal's question, with the sizes that it leaves open.
  [[nodiscard]] Question with_sizes() const;
  [[nodiscard]] const GivenInstance* graph() const { return digraph_; }
  [[nodiscard]] std::vector<climbing::Pool> pools() const;
  /// Its exact scores are counted in the tally.
  [[nodiscard]] climbing::Constraints constraints(Tally& tally) const;

  /// Whether the values that are climbed rank the instances as the goal does.
  [[nodiscard]] bool is_ranked_by_climb() const;
  /// A value of `critical` is this many times the pool's.
  [[nodiscard]] double scale_of(const climbing::Pool& pool) const;
  [[nodiscard]] std::vector<double> whole_d_max() const { return demands_.whole_d_max(given()); }
  [[nodiscard]] bool has_fixed_demands() const { return rule_.is_fixed(); }

  /// Whether it is in the family, and within the sizes and the demands.
  [[nodiscard]] bool admits(const Instance& instance) const;
  /// Offers the instance to the pools of its size.
  void add_start(const Instance& instance, std::span<climbing::Pool> pools) const;

  /// The candidate as an exact instance with small numbers and no idle part, and its confirmed value.
  [[nodiscard]] std::optional<Goal::Reached> finish(const climbing::Pool& pool,
                                                    const climbing::Candidate& candidate, Tally& tally) const;
  /// The same for one that is in whole numbers already.
  [[nodiscard]] std::optional<Goal::Reached> finish_whole(const climbing::Candidate& candidate,
                                                          Tally& tally) const;

 private:
  [[nodiscard]] const Instance* given() const { return digraph_ == nullptr ? nullptr : &digraph_->instance; }
  void take_graph();
  [[nodiscard]] std::vector<climbing::Pool> pools_on_graph() const;
  void add_pools_of_subfamily(std::vector<climbing::Pool>& pools) const;
  [[nodiscard]] std::optional<climbing::FloatInstance> drawn_for(const climbing::Pool& pool,
                                                                 climbing::Random& random) const;
  [[nodiscard]] bool is_within(const Instance& instance, const generators::Family& family) const;
  [[nodiscard]] bool has(generators::GraphClass one) const;
  [[nodiscard]] bool has_paired_arcs() const {
    return std::ranges::any_of(family_.classes, generators::has_paired_arcs);
  }
  [[nodiscard]] bool holds_intervals() const;
  /// With names, and with the user's own costs.
  [[nodiscard]] Instance named(Instance instance) const;
  [[nodiscard]] Instance normalized(Instance instance) const {
    return named(demands_.at_its_scale(std::move(instance)));
  }
  /// The prices d_max / d_i, if costs are needed.
  [[nodiscard]] Instance with_equal_prices(Instance intervals) const;
  [[nodiscard]] Instance on_grid(const climbing::FloatInstance& floats, const climbing::Paths& paths,
                                 double grid) const;
  [[nodiscard]] std::optional<Goal::Reached> on_coarse_grid(const climbing::Pool& pool,
                                                            const climbing::Candidate& candidate,
                                                            Tally& tally) const;
  void drop_idle_parts(Goal::Reached& reached, Tally& tally) const;
  void lower_d_max(Goal::Reached& reached, const Rational& needed, Tally& tally) const;

  const SearchPlan& plan_;
  const Goal& goal_;
  const question::Asked& asked_;
  const SearchDemands& demands_;
  const GivenInstance* digraph_;
  climbing::DemandRule rule_;
  generators::Family family_;
  generators::Family form_;  ///< its traits of the digraph and the terminals
  std::vector<climbing::Target> targets_;
  std::optional<climbing::FloatInstance> fixed_;
  std::optional<Placer> placer_;
  bool only_intervals_;
  std::size_t min_commodities_, max_commodities_, max_arcs_;
};

}  // namespace spflow::searching
