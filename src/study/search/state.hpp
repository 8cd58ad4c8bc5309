/// All that a search needs to go on, which is also its checkpoint.
#pragma once

#include "study/search/climbing/climbing.hpp"
#include "study/search/goal.hpp"

namespace spflow::searching {

struct SearchState {
  SearchResult result;
  std::vector<climbing::Pool> pools{};
  std::uint64_t rounds = 0;
  std::uint64_t work = 0;
  /// By pool: the value of its best candidate when that was last made exact.
  std::vector<double> finished{};
};

[[nodiscard]] std::string checkpoint_json(const SearchState& state, const std::filesystem::path& file);

/// Fills in a state that has the right plan and empty pools. The best instances come back to be evaluated
/// again, each with its member. Throws InputError if the checkpoint is damaged or of another search.
[[nodiscard]] std::vector<std::pair<Instance, std::size_t>> read_checkpoint(const Source& source,
                                                                            SearchState& state);

/// The instance as a file that says what it is the best for.
[[nodiscard]] std::string best_json(const BestInstance& best, const Goal& goal);

}  // namespace spflow::searching
