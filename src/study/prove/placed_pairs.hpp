/// A graph with its terminals in every place, as far as a proof can tell the places apart.
#pragma once

#include "study/prove/members.hpp"
#include "study/question/placements.hpp"

namespace spflow::proving {

class PlacedPairs {
 public:
  /// A pair's paths are listed until they are more than `most_paths`. The graph must outlive it.
  PlacedPairs(const Digraph& graph, generators::Terminals kind, std::uint64_t most_paths, Meter& meter);

  /// It gets the paths of the commodities, and a function that makes the instance.
  using Visit = std::function<void(const solver::PathLists&, const std::function<Instance()>&)>;
  void for_each(std::size_t max_commodities, const Visit& visit) const;

 private:
  const Digraph& graph_;
  generators::Terminals kind_;
  Meter& meter_;
  Reservation memory_;
  std::vector<Commodity> pairs_;
  std::vector<std::vector<Path>> paths_;
};

}  // namespace spflow::proving
