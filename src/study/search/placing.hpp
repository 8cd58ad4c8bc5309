/// The terminals that a search tries on a graph that has none.
#pragma once

#include "study/question/asked.hpp"
#include "study/search/climbing/climbing.hpp"

namespace spflow::searching {

class Placer {
 public:
  /// With `only_choices` it leaves out the pairs that have one path, unless all do. Throws LimitError if a
  /// pair has too many paths.
  Placer(const GivenInstance& graph, generators::Terminals kind, bool only_choices);

  /// False if no path joins two nodes.
  [[nodiscard]] bool has_pairs() const { return !pairs_.empty(); }
  /// The graph with this many commodities, each between the pair that has the most paths.
  [[nodiscard]] climbing::FloatInstance at_its_largest(std::size_t commodities) const;
  /// With this many commodities, one of them new or moved, and new amounts. None if they have too many paths.
  [[nodiscard]] std::optional<climbing::FloatInstance> changed(climbing::FloatInstance floats,
                                                               std::size_t commodities,
                                                               climbing::Random& random) const;
  [[nodiscard]] const climbing::FloatInstance& bare() const { return bare_; }

 private:
  climbing::FloatInstance bare_;
  generators::Terminals kind_;
  std::vector<climbing::Ends> pairs_;
  climbing::Ends richest_{};
};

}  // namespace spflow::searching
