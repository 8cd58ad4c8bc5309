#include "study/search/climbing/interval_sets.hpp"

#include <algorithm>
#include <bit>
#include <limits>

#include "study/search/climbing/objective.hpp"

namespace spflow::climbing {
namespace {

constexpr float unbounded = std::numeric_limits<float>::infinity();
constexpr std::size_t most_in_half = (most_commodities + 1) / 2;

/// By how many of a half go late, and then by prefix of the two orders.
using LeastLate = std::array<std::array<float, 2 * most_commodities>, most_in_half + 1>;

/// The least demand that the terminals from `first` to before `last` can send late within each prefix: those
/// outside it go late first, and then the smallest.
LeastLate least_late(const IntervalBatch& instance, std::size_t first, std::size_t last) {
  LeastLate least{};
  const std::size_t k = instance.terminals;
  for (std::size_t late = 0; instance.more_late != nullptr && late <= last - first; ++late)
    std::copy_n(instance.more_late, 2 * k, least[late].begin());
  for (const bool second : {false, true}) {
    std::array<float, most_in_half> inside{};  // in rising order
    std::size_t count = 0;
    for (std::size_t j = 0; j < k; ++j) {
      if (const std::size_t i = second ? instance.second_order[j] : j; first <= i && i < last) {
        const auto demand = static_cast<float>(instance.demands[i]);
        std::size_t at = count++;
        for (; at > 0 && inside[at - 1] > demand; --at) inside[at] = inside[at - 1];
        inside[at] = demand;
      }
      float sum = 0;
      const std::size_t outside = last - first - count;
      for (std::size_t n = 0; n < count; ++n) {
        sum += inside[n];
        least[outside + n + 1][(second ? k : 0) + j] += sum;
      }
    }
  }
  return least;
}

}  // namespace

void pad(std::vector<std::uint32_t>& sets) { sets.resize(padded(sets.size()), sets.back()); }

std::vector<std::uint32_t> sets_of_size(std::size_t size, std::size_t terminals) {
  std::vector<std::uint32_t> sets;
  for (std::uint64_t set = (1ULL << size) - 1; set < (1ULL << terminals);) {
    sets.push_back(static_cast<std::uint32_t>(set));
    if (set == 0) break;
    // The next larger number with as many bits.
    const std::uint64_t carried = set + (set & -set);
    set = carried | ((set ^ carried) >> (2 + std::countr_zero(set)));
  }
  pad(sets);
  return sets;
}

IntervalSets::IntervalSets(std::size_t terminals, std::size_t rank, const Kernels& kernels)
    : kernels_(kernels), terminals_(terminals) {
  const auto parts_of = [&](std::size_t size, std::size_t first, std::size_t last) {
    std::vector<std::uint32_t> sets = sets_of_size(size, last - first);
    for (std::uint32_t& set : sets) set <<= first;
    const auto count = static_cast<std::size_t>(std::ranges::find(sets, sets.back()) - sets.begin()) + 1;
    parts_ += sets.size();
    return Parts{size, count, sets, std::vector<float>(sets.size())};
  };
  const std::size_t half = terminals / 2;
  for (std::size_t size = 0; size <= std::min(rank, half); ++size) {
    if (rank - size <= terminals - half)
      matches_.push_back({parts_of(size, 0, half), parts_of(rank - size, half, terminals)});
  }
}

void IntervalSets::bound(IntervalBatch instance) {
  const std::array least{least_late(instance, 0, terminals_ / 2),
                         least_late(instance, terminals_ / 2, terminals_)};
  for (std::array<Parts, 2>& match : matches_) {
    for (const std::size_t side : {0U, 1U}) {
      Parts& parts = match[side];
      instance.sets = parts.sets.data();
      instance.count = parts.sets.size();
      instance.more_late = least[1 - side][match[1 - side].size].data();
      kernels_.interval_values(instance, parts.bounds.data());
      std::fill(parts.bounds.begin() + static_cast<std::ptrdiff_t>(parts.count), parts.bounds.end(),
                unbounded);
    }
  }
}

std::size_t IntervalSets::pairs_up_to(float limit) const {
  std::size_t pairs = 0;
  for (const auto& [one, other] : matches_) {
    if (const std::size_t count = kernels_.count_up_to(one.bounds.data(), one.bounds.size(), limit))
      pairs += count * kernels_.count_up_to(other.bounds.data(), other.bounds.size(), limit);
  }
  return pairs;
}

void IntervalSets::select(const Parts& parts, float limit, std::vector<std::uint32_t>& chosen) const {
  chosen.resize(parts.sets.size() + widest_vector);
  chosen.resize(kernels_.select_up_to(parts.bounds.data(), parts.bounds.size(), limit, chosen.data()));
  for (std::uint32_t& entry : chosen) entry = parts.sets[entry];
}

float IntervalSets::limit_for(std::size_t count) const {
  // No load is above the number of terminals.
  auto limit = static_cast<float>(terminals_);
  for (float too_low = 0; limit - too_low > 1e-3F;) {
    // Values are near 1, so the lower end rises slowly at first.
    const float middle = std::min(too_low + 1, (too_low + limit) / 2);
    const std::size_t pairs = pairs_up_to(middle);
    (pairs < count ? too_low : limit) = middle;
    if (count <= pairs && 4 * pairs <= 5 * count) break;
  }
  return limit;
}

void IntervalSets::list_up_to(float limit, std::vector<std::uint32_t>& sets, std::uint64_t max_bytes) {
  sets.clear();
  for (const auto& [one, other] : matches_) {
    select(one, limit, chosen_[0]);
    if (chosen_[0].empty()) continue;
    select(other, limit, chosen_[1]);
    std::size_t at = sets.size();
    const std::size_t size = at + (chosen_[0].size() * chosen_[1].size());
    require_room(2 * size * (sizeof(std::uint32_t) + sizeof(float)), max_bytes);
    sets.resize(size);
    for (const std::uint32_t part : chosen_[0]) {
      for (const std::uint32_t other_part : chosen_[1]) sets[at++] = part | other_part;
    }
  }
  pad(sets);
}

}  // namespace spflow::climbing
