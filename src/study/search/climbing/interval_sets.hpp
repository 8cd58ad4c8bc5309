/// The routings of an interval instance: all sets of r of its k terminals. There are too many to look at
/// each, so the terminals are split in two halves. A part of one half gives a lower bound for every set that
/// it is in, and only parts with low bounds are joined.
#pragma once

#include <array>
#include <vector>

#include "spflow/model/limits.hpp"
#include "study/search/climbing/kernels.hpp"

namespace spflow::climbing {

/// Repeats the last set to fill a vector.
void pad(std::vector<std::uint32_t>& sets);
/// In rising order, and padded.
[[nodiscard]] std::vector<std::uint32_t> sets_of_size(std::size_t size, std::size_t terminals);

class IntervalSets {
 public:
  IntervalSets(std::size_t terminals, std::size_t rank, const Kernels& kernels);

  /// Computes the bounds for these demands, shares and order. The batch's own sets play no part.
  void bound(IntervalBatch instance);
  /// A limit for which the list has somewhat more than `count` sets, or all.
  [[nodiscard]] float limit_for(std::size_t count) const;
  /// Every set whose value is below the limit is in the list, which must not come out empty.
  /// Throws LimitError if the sets and their values take more than `max_bytes`.
  void list_up_to(float limit, std::vector<std::uint32_t>& sets, std::uint64_t max_bytes = no_limit);
  [[nodiscard]] std::size_t parts() const { return parts_; }

 private:
  /// The parts of one half that have one size.
  struct Parts {
    std::size_t size, count;
    std::vector<std::uint32_t> sets;
    std::vector<float> bounds;
  };

  [[nodiscard]] std::size_t pairs_up_to(float limit) const;
  void select(const Parts& parts, float limit, std::vector<std::uint32_t>& chosen) const;

  const Kernels& kernels_;
  std::size_t terminals_, parts_ = 0;
  /// The sizes of each two add up to the rank.
  std::vector<std::array<Parts, 2>> matches_;
  std::array<std::vector<std::uint32_t>, 2> chosen_;
};

}  // namespace spflow::climbing
