/// Random changes to a float instance. The caller tests whether the result is still in its family.
#pragma once

#include "study/search/climbing/float_instance.hpp"
#include "study/search/climbing/random_source.hpp"

namespace spflow::climbing {

/// New demands, shares and costs. Half the time the costs give every commodity the same price for leaving one
/// path, and the shares on those paths sum to just above a whole number, where routings turn too dear.
[[nodiscard]] Point random_point(const FloatInstance& floats, const Paths& paths, Random& random);
/// Noise on one commodity or on all. The result may lie outside the domain.
void perturb(Point& point, const Paths& paths, Random& random);

/// The arcs that can add to no value of `critical`.
enum class Idle : std::uint8_t { kept, removed };

/// Adds, removes, moves, turns or contracts an arc or two, splits a node or moves a terminal, and adds or
/// drops commodities until there are as many as asked for. None if the result has no path for a commodity, or
/// more than `most` in all.
[[nodiscard]] std::optional<FloatInstance> edited(const FloatInstance& floats, const Paths& paths,
                                                  std::size_t commodities, std::size_t most, Idle idle,
                                                  Random& random);

}  // namespace spflow::climbing
