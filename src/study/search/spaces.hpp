/// A search has one space for its family, or one for each graph that it is given. Their pools are kept in
/// one row.
#pragma once

#include <deque>

#include "study/search/space.hpp"
#include "study/search/state.hpp"

namespace spflow::searching {

class Spaces {
 public:
  /// Fills in the state's pools and members. Of several graphs, one that is past a limit gets no pools, and
  /// its member says why. `pulse` is called often, and may throw.
  Spaces(const Goal& goal, SearchState& state, const std::function<void()>& pulse);

  [[nodiscard]] bool is_list() const { return spaces_.size() > 1; }
  /// The goal's, with the sizes that it leaves open.
  [[nodiscard]] Question question() const;
  /// Null if that graph is not searched.
  [[nodiscard]] const SearchSpace* at(std::size_t member) const;
  [[nodiscard]] std::size_t member_of(std::size_t pool) const;
  [[nodiscard]] std::size_t first_pool(std::size_t member) const { return first_pools_[member]; }
  [[nodiscard]] std::span<climbing::Pool> pools_of(std::size_t member) const;
  [[nodiscard]] const SearchSpace& space_of(std::size_t pool) const { return *at(member_of(pool)); }

  /// The value that a result of this pool must beat.
  [[nodiscard]] std::optional<double> known_for(std::size_t pool) const;
  /// Whether an instance that is no larger is known to do as well as the pool's best, or is about to be.
  [[nodiscard]] bool is_outdone(std::size_t index) const;

  /// Their pools are numbered along the row.
  [[nodiscard]] std::vector<climbing::Task> next_tasks(std::size_t count, climbing::Random& random) const;

 private:
  void add(const GivenInstance* graph);

  const Goal& goal_;
  SearchState& state_;
  SearchDemands demands_;
  std::deque<std::optional<SearchSpace>> spaces_;
  std::vector<std::size_t> first_pools_{0};
};

}  // namespace spflow::searching
