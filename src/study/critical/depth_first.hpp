/// A depth-first search for routings that fit the capacities of a packing and a budget. It can be paused, and
/// its limits can be tightened on the way.
#pragma once

#include <memory>

#include "study/critical/frontiers.hpp"

namespace spflow::critical_values {

/// A branch's regret is what taking it adds to the cost of the cheapest way to finish. A routing costs no
/// more than x exactly if its regrets add up to at most the budget.
struct Prices {
  std::vector<std::vector<Integer>> regrets;  ///< by item and branch; none is above the budget plus 1
  Integer budget;
};

/// An order with its frontiers, which are made when a search first needs them.
struct Schedule {
  Order order;
  std::unique_ptr<Frontiers> frontiers{};
};

/// When the search takes up its costlier means. None of this changes a value, and tests set it low.
struct Tuning {
  std::uint64_t steps_before_states = 128;
  std::uint64_t steps_before_knapsacks = 4096;
  std::uint64_t steps_worth_keeping = 8;  ///< a state that was settled sooner is not worth its memory
  std::uint64_t steps_per_turn = 2048;    ///< of searches in different orders
  int most_buckets = 256;
};

class DepthFirst {
 public:
  enum class Stop : std::uint8_t { found, paused, exhausted };

  /// Each item's branches, from its first fork to the sink, as (item, branch).
  using Choices = std::vector<std::pair<std::uint32_t, std::uint32_t>>;

  /// Requires a budget and capacities of at least 0. All but the capacities must outlive the search.
  [[nodiscard]] static std::unique_ptr<DepthFirst> make(const Packing& packing, Schedule& schedule,
                                                        const Prices& prices,
                                                        const std::vector<Integer>& capacities,
                                                        const Tuning& tuning, Meter& meter);

  DepthFirst() = default;
  DepthFirst(const DepthFirst&) = delete;
  DepthFirst& operator=(const DepthFirst&) = delete;
  virtual ~DepthFirst() = default;

  /// Goes on to the next routing, or until `steps()` reaches `until`.
  virtual Stop advance(std::uint64_t until) = 0;
  [[nodiscard]] virtual std::uint64_t steps() const = 0;

  /// These two speak of the routing just found.
  [[nodiscard]] virtual Choices choices() const = 0;
  [[nodiscard]] virtual Integer regret() const = 0;

  virtual void lower_capacities(const std::vector<Integer>& capacities) = 0;
  virtual void lower_budget(const Integer& budget) = 0;
};

}  // namespace spflow::critical_values
