/// Random changes to an interval instance. None knows a good one.
#pragma once

#include "study/search/climbing/interval_objective.hpp"
#include "study/search/climbing/random_source.hpp"

namespace spflow::climbing {

[[nodiscard]] Intervals random_intervals(std::size_t terminals, std::size_t rank, Random& random);
/// Swaps neighbours in an order, moves a terminal, or adds noise.
[[nodiscard]] Intervals nearby(const Intervals& intervals, Random& random);
/// Adds or drops terminals.
[[nodiscard]] Intervals resized(const Intervals& intervals, std::size_t terminals, std::size_t rank,
                                Random& random);
/// The same, or replaces one, and changes only the shares near it.
[[nodiscard]] Intervals resized_in_one_place(const Intervals& intervals, std::size_t terminals,
                                             std::size_t rank, Random& random);
/// The first intervals of one, and then the last of the other. Together they must have enough terminals, and
/// the result at least two.
[[nodiscard]] Intervals spliced(const Intervals& one, const Intervals& other, std::size_t terminals,
                                std::size_t rank, Random& random);
[[nodiscard]] Intervals without_terminal(const Intervals& intervals, std::size_t terminal);

}  // namespace spflow::climbing
