/// Random changes to an interval instance. None knows a good one.
#pragma once

#include "search/interval_landscape.hpp"
#include "search/random_source.hpp"

namespace spflow::climbing {

[[nodiscard]] Intervals random_intervals(std::size_t terminals, std::size_t rank, Random& random);
/// Swaps neighbours in an order, moves a terminal, or adds noise.
[[nodiscard]] Intervals nearby(const Intervals& intervals, Random& random);
/// Adds or drops terminals.
[[nodiscard]] Intervals resized(const Intervals& intervals, std::size_t terminals, std::size_t rank,
                                Random& random);
[[nodiscard]] Intervals without_terminal(const Intervals& intervals, std::size_t terminal);

}  // namespace spflow::climbing
