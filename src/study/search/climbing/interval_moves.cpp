#include "study/search/climbing/interval_moves.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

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

Terminal drop(std::vector<Terminal>& all, std::size_t terminal) {
  const Terminal dropped = all[terminal];
  all.erase(all.begin() + static_cast<std::ptrdiff_t>(terminal));
  return dropped;
}

/// How much the shares must rise together, to sum to r − 1.
double missing_share(const std::vector<Terminal>& all, std::size_t rank) {
  return static_cast<double>(rank - 1) -
         std::transform_reduce(all.begin(), all.end(), 0.0, std::plus(), std::mem_fn(&Terminal::share));
}

/// Makes up the missing share near one place. Spreading it evenly would change the loads on every arc.
void settle_near(const Terminal& place, std::vector<Terminal>& all, std::size_t rank, Random& random) {
  std::vector<std::pair<double, std::size_t>> by_distance;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const double distance =
        std::abs(all[i].first_place - place.first_place) + std::abs(all[i].second_place - place.second_place);
    by_distance.emplace_back(distance + random.noise(2), i);
  }
  std::ranges::sort(by_distance);
  double missing = missing_share(all, rank);
  for (const auto& [distance, i] : by_distance) {
    const double share = std::clamp(all[i].share + (missing * random.between(0.4, 1)), 0.05, 0.95);
    missing -= share - std::exchange(all[i].share, share);
  }
}

/// From the intervals that start and end first to those that do so last, or the mirror image.
std::vector<Terminal> lined_up(const Intervals& intervals, Random& random) {
  std::vector<Terminal> all = terminals_of(intervals);
  if (random.chance(0.5)) {
    for (Terminal& terminal : all) std::swap(terminal.first_place, terminal.second_place);
  }
  const double lean = random.between(0, 1);
  std::ranges::stable_sort(all, {}, [&](const Terminal& terminal) {
    return (lean * terminal.first_place) - ((1 - lean) * terminal.second_place);
  });
  return all;
}

struct Splice {
  std::vector<Terminal> all;
  Terminal seam;
};

Splice random_splice(const Intervals& one, const Intervals& other, std::size_t terminals, Random& random) {
  std::vector<Terminal> all = lined_up(one, random);
  const std::vector<Terminal> rest = lined_up(other, random);
  const std::size_t fewest = std::max(terminals, rest.size() + 1) - rest.size();
  const std::size_t head = fewest + random.below(std::min(all.size(), terminals - 1) + 1 - fewest);
  const auto moved_by = [&](const Intervals& parent) {
    return static_cast<double>(terminals) - static_cast<double>(parent.terminals()) + random.noise(0.4);
  };
  all.resize(head);
  for (Terminal& terminal : all) terminal.second_place += moved_by(one);
  for (std::size_t i = rest.size() - (terminals - head); i < rest.size(); ++i)
    all.emplace_back(rest[i]).first_place += moved_by(other);
  const Terminal seam = all[head];
  return {std::move(all), seam};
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
  while (all.size() > terminals) drop(all, random.below(all.size()));
  while (all.size() < terminals) all.push_back(new_terminal(all, random));
  return assembled(std::move(all), rank);
}

Intervals resized_in_one_place(const Intervals& intervals, std::size_t terminals, std::size_t rank,
                               Random& random) {
  std::vector<Terminal> all = terminals_of(intervals);
  const bool replace_one = terminals == all.size() || random.chance(0.3);
  const std::size_t kept = std::min(terminals, all.size()) - (replace_one ? 1 : 0);
  Terminal place = all[random.below(all.size())];
  while (all.size() > kept) {
    const double missing = missing_share(all, rank);
    const auto missed = [&](std::size_t i) { return std::abs(missing + all[i].share); };
    const std::size_t one = random.below(all.size());
    place = drop(all, std::ranges::min(one, random.below(all.size()), {}, missed));
    if (all.size() == kept && replace_one && kept > 0 && random.chance(0.4)) {
      settle_near(place, all, std::min(rank, intervals.rank), random);
      place = all[random.below(all.size())];
    }
  }
  while (all.size() < terminals) {
    const double due = missing_share(all, rank) / static_cast<double>(terminals - all.size());
    const double least_new = intervals.point[random.below(intervals.terminals())];
    all.push_back({place.first_place + random.noise(1.5), place.second_place + random.noise(1.5),
                   random.between(least_new, 1), std::clamp(due + random.noise(0.2), 0.08, 0.9)});
  }
  settle_near(place, all, rank, random);
  return assembled(std::move(all), rank);
}

Intervals spliced(const Intervals& one, const Intervals& other, std::size_t terminals, std::size_t rank,
                  Random& random) {
  const auto drawn = [&] { return random_splice(one, other, terminals, random); };
  Splice best = std::ranges::min({drawn(), drawn(), drawn()}, {}, [&](const Splice& splice) {
    return std::abs(missing_share(splice.all, rank));
  });
  settle_near(best.seam, best.all, rank, random);
  return assembled(std::move(best.all), rank);
}

Intervals without_terminal(const Intervals& intervals, std::size_t terminal) {
  std::vector<Terminal> all = terminals_of(intervals);
  drop(all, terminal);
  return assembled(std::move(all), intervals.rank);
}

}  // namespace spflow::climbing
