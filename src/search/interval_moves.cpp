#include "search/interval_moves.hpp"

#include <algorithm>
#include <numeric>

namespace spflow::climbing {
namespace {

/// With its places in the two orders as real numbers, so that a terminal fits between any two.
struct Terminal {
  double first_place, second_place, demand, share;
};

std::vector<Terminal> terminals_of(const Intervals& intervals) {
  const std::size_t k = intervals.terminals();
  std::vector<Terminal> all(k);
  for (std::size_t j = 0; j < k; ++j) {
    const std::size_t i = intervals.second_order[j];
    all[i] = {static_cast<double>(i), static_cast<double>(j), intervals.point[i], intervals.point[k + i]};
  }
  return all;
}

Intervals assembled(std::vector<Terminal> all, std::size_t rank) {
  std::ranges::stable_sort(all, {}, &Terminal::first_place);
  Intervals intervals{rank, std::vector<std::uint8_t>(all.size()), {}};
  std::iota(intervals.second_order.begin(), intervals.second_order.end(), 0);
  std::ranges::stable_sort(intervals.second_order, {}, [&](std::uint8_t i) { return all[i].second_place; });
  for (const Terminal& terminal : all) intervals.point.push_back(terminal.demand);
  for (const Terminal& terminal : all) intervals.point.push_back(terminal.share);
  return intervals;
}

Terminal random_terminal(std::size_t among, Random& random) {
  const auto end = static_cast<double>(among);
  return {random.between(-1, end), random.between(-1, end), random.between(0.5, 1), random.between(0.1, 0.6)};
}

/// Anywhere, or more often beside one that is there.
Terminal new_terminal(const std::vector<Terminal>& all, Random& random) {
  Terminal fresh = random_terminal(all.size(), random);
  if (all.empty() || random.chance(0.15)) return fresh;
  const Terminal& model = all[random.below(all.size())];
  fresh.first_place = model.first_place + random.noise(1.5);
  fresh.second_place = model.second_place + random.noise(1.5);
  return fresh;
}

void drop_one(std::vector<Terminal>& all, Random& random) {
  all.erase(all.begin() + static_cast<std::ptrdiff_t>(random.below(all.size())));
}

void shift(double& place, Random& random) {
  const double distance = 1.5 + std::floor(std::abs(random.noise(1.3)));
  place += random.chance(0.5) ? distance : -distance;
}

}  // namespace

Intervals random_intervals(std::size_t terminals, std::size_t rank, Random& random) {
  std::vector<Terminal> all;
  while (all.size() < terminals) all.push_back(random_terminal(terminals, random));
  return assembled(std::move(all), rank);
}

Intervals nearby(const Intervals& intervals, Random& random) {
  std::vector<Terminal> all = terminals_of(intervals);
  do {
    Terminal& chosen = all[random.below(all.size())];
    switch (random.by_weight({3, 3, 1, 1.5, 1})) {
      case 0:
        shift(chosen.first_place, random);
        break;
      case 1:
        shift(chosen.second_place, random);
        break;
      case 2:
        chosen = new_terminal(all, random);
        break;
      case 3:
        chosen.demand = random.between(0.4, 1.2);
        chosen.share = random.between(0, 0.9);
        break;
      default:
        for (Terminal& terminal : all) {
          terminal.demand += random.noise(0.12);
          terminal.share += random.noise(0.12);
        }
    }
  } while (random.chance(0.35));
  return assembled(std::move(all), intervals.rank);
}

Intervals resized(const Intervals& intervals, std::size_t terminals, std::size_t rank, Random& random) {
  std::vector<Terminal> all = terminals_of(intervals);
  while (all.size() > terminals) drop_one(all, random);
  while (all.size() < terminals) all.push_back(new_terminal(all, random));
  return assembled(std::move(all), rank);
}

Intervals without_terminal(const Intervals& intervals, std::size_t terminal) {
  std::vector<Terminal> all = terminals_of(intervals);
  all.erase(all.begin() + static_cast<std::ptrdiff_t>(terminal));
  return assembled(std::move(all), intervals.rank);
}

}  // namespace spflow::climbing
