#include "study/search/placing.hpp"

#include "study/question/placements.hpp"
#include "study/search/climbing/digraph_moves.hpp"
#include "study/search/climbing/exact.hpp"

namespace spflow::searching {

using climbing::Ends;
using climbing::FloatInstance;

Placer::Placer(const GivenInstance& graph, generators::Terminals kind, bool only_choices)
    : bare_(climbing::to_floats(graph.instance).value()), kind_(kind) {
  std::size_t most = 0;
  FloatInstance one = bare_;
  for (const Commodity& pair : question::joined_pairs(graph.instance.graph, kind)) {
    one.commodities = {{pair.source.value, pair.sink.value}};
    const std::optional<climbing::Paths> paths = paths_of(one);
    if (!paths)
      raise<LimitError>("{}: two of its nodes have more than {} paths, too many for a search", graph.name,
                        climbing::most_paths);
    if (paths->arcs.size() > 1 || !only_choices) pairs_.push_back(one.commodities.front());
    if (paths->arcs.size() > most) richest_ = one.commodities.front();
    most = std::max(most, paths->arcs.size());
  }
  if (pairs_.empty() && most > 0) pairs_.push_back(richest_);
}

FloatInstance Placer::at_its_largest(std::size_t commodities) const {
  FloatInstance floats = bare_;
  floats.commodities.assign(commodities, richest_);
  return floats;
}

std::optional<FloatInstance> Placer::changed(FloatInstance floats, std::size_t commodities,
                                             climbing::Random& random) const {
  std::vector<Ends>& placed = floats.commodities;
  for (bool more = placed.size() == commodities; more || placed.size() > commodities; more = false)
    placed.erase(placed.begin() + static_cast<std::ptrdiff_t>(random.below(placed.size())));
  while (placed.size() < commodities) {
    const Ends pair = pairs_[random.below(pairs_.size())];
    if (placed.empty() || kind_ == generators::Terminals::any_pairs) {
      placed.push_back(pair);
    } else if (pair.from == placed.front().from) {
      placed.push_back(kind_ == generators::Terminals::one_pair ? placed.front() : pair);
    }
  }
  const std::optional<climbing::Paths> paths = paths_of(floats);
  if (!paths) return std::nullopt;
  floats.point = random_point(floats, *paths, random);
  return floats;
}

}  // namespace spflow::searching
