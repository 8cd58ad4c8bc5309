/// Which chains take the next turns. Small sizes go first, since the large ones grow out of them.
#pragma once

#include "search/chain.hpp"

namespace spflow::climbing {

/// `work_done` is that of the whole search so far.
[[nodiscard]] std::vector<Turn> next_turns(const std::vector<Chain>& chains, std::uint64_t work_done,
                                           std::size_t count, Random& random);

}  // namespace spflow::climbing
