#include "study/prove/solver/symmetry.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace spflow::solver {
namespace {

using Colours = std::vector<std::uint64_t>;

std::uint64_t scrambled(std::uint64_t value) {
  value = (value ^ (value >> 31U) ^ 1U) * 0x9E3779B97F4A7C15U;
  return (value ^ (value >> 29U)) * 0xBF58476D1CE4E5B9U;
}

std::uint64_t colour_of(const PathSet& set, const Colours& colours) {
  std::uint64_t sum = 0;
  for (const std::size_t path : set) sum += colours[path];
  return scrambled(sum);
}

/// Each path's colour takes in those of the sets that it is in.
void refine(const RowSystem& system, const std::vector<std::size_t>& paths, Colours& colours) {
  Colours next = colours;
  for (const std::vector<PathSet>* sets : {&system.commodities, &system.users}) {
    for (const PathSet& set : *sets) {
      const std::uint64_t colour = colour_of(set, colours);
      for (const std::size_t path : set) next[path] += colour;
    }
    for (const std::size_t path : paths) next[path] = scrambled(next[path]);
  }
  colours = std::move(next);
}

/// Singles out one path after another until all differ in colour. A symmetry is then another such series that
/// leads to the same colours.
class SymmetrySearch {
 public:
  SymmetrySearch(const Problem& problem, Colours colours)
      : meter_(problem.meter), paths_(problem.paths()), given_(std::move(colours)) {
    for (const std::size_t i : problem.choosing) system_.commodities.push_back(problem.paths_of[i]);
    system_.users = problem.arcs;
    system_.normalize(problem.value);
    std::ranges::sort(system_.commodities);
    std::iota(paths_.begin(), paths_.end(), 0);
    levels_.push_back(refined(given_));
    for (const std::size_t path : paths_) {
      if (std::ranges::count(levels_.back(), levels_.back()[path]) == 1) continue;
      singled_out_.push_back(path);
      levels_.push_back(with_single(levels_.back(), path));
    }
  }

  /// From the last path back, so that each joins two orbits of those found before it.
  std::vector<Permutation> generators() {
    std::vector<Permutation> found;
    std::vector<std::size_t> orbit = paths_;
    for (std::size_t level = singled_out_.size(); level-- > 0;) {
      const std::size_t path = singled_out_[level];
      for (const std::size_t other : paths_) {
        if (levels_[level][other] != levels_[level][path] || orbit[other] == orbit[path]) continue;
        std::optional<Permutation> from = match(level, levels_[level], other);
        if (!from) continue;
        for (const std::size_t p : paths_) {
          const auto [kept, joined] = std::pair(orbit[p], orbit[(*from)[p]]);
          if (kept != joined) std::ranges::replace(orbit, joined, kept);
        }
        found.push_back(std::move(*from));
      }
    }
    return found;
  }

 private:
  static Colours sorted(Colours colours) {
    std::ranges::sort(colours);
    return colours;
  }

  Colours refined(Colours colours) {
    for (std::uint64_t& colour : colours) colour = scrambled(colour);
    for (std::size_t kinds = 0;;) {
      meter_.work(system_.users.size());
      refine(system_, paths_, colours);
      Colours all = sorted(colours);
      const std::size_t now = all.size() - std::ranges::unique(all).size();
      if (now <= std::exchange(kinds, now) || now == all.size()) return colours;
    }
  }

  Colours with_single(Colours colours, std::size_t path) {
    colours[path] += 2;
    return refined(std::move(colours));
  }

  /// Each path stays if it can. The others of each colour are matched in their order.
  [[nodiscard]] Permutation guess(const Colours& ours, const Colours& theirs) const {
    Permutation from = paths_;
    std::vector<std::size_t> moving = paths_;
    std::erase_if(moving, [&](std::size_t p) { return ours[p] == theirs[p]; });
    std::vector<std::size_t> places = moving;
    std::ranges::stable_sort(moving, {}, [&](std::size_t p) { return ours[p]; });
    std::ranges::stable_sort(places, {}, [&](std::size_t p) { return theirs[p]; });
    for (std::size_t i = 0; i < moving.size(); ++i) from[moving[i]] = places[i];
    return from;
  }

  [[nodiscard]] bool is_symmetry(const Permutation& from) const {
    const auto keeps = [&](const std::vector<PathSet>& sets) {
      return std::ranges::all_of(sets, [&](const PathSet& set) {
        PathSet moved;
        for (const std::size_t path : set) moved.insert(from[path]);
        return std::ranges::binary_search(sets, moved);
      });
    };
    return std::ranges::all_of(paths_, [&](std::size_t p) { return given_[p] == given_[from[p]]; }) &&
           keeps(system_.commodities) && keeps(system_.users);
  }

  /// `path` takes the place of the one that this level singles out.
  // NOLINTNEXTLINE(misc-no-recursion): once for each level, of which there are fewer than paths
  std::optional<Permutation> match(std::size_t level, const Colours& before, std::size_t path) {
    if (tries_left_ == 0) return std::nullopt;
    --tries_left_;
    const Colours theirs = with_single(before, path);
    const Colours& ours = levels_[++level];
    if (sorted(ours) != sorted(theirs)) return std::nullopt;
    if (Permutation from = guess(ours, theirs); is_symmetry(from)) return from;
    for (std::size_t other = 0; other < paths_.size() && level < singled_out_.size(); ++other) {
      if (theirs[other] != ours[singled_out_[level]]) continue;
      if (std::optional<Permutation> from = match(level, theirs, other)) return from;
    }
    return std::nullopt;
  }

  Meter& meter_;
  RowSystem system_;
  std::vector<std::size_t> paths_, singled_out_;
  Colours given_;
  std::vector<Colours> levels_;  ///< before and after each path that is singled out
  std::size_t tries_left_ = 5'000;
};

}  // namespace

std::vector<Permutation> symmetries_of(const Problem& problem, std::vector<std::uint64_t> colours) {
  constexpr std::size_t enough = 256;
  std::vector<Permutation> all = SymmetrySearch(problem, std::move(colours)).generators();
  const std::size_t generators = all.size();
  Permutation product(problem.paths());
  std::iota(product.begin(), product.end(), 0);
  std::set<Permutation> seen(all.begin(), all.end());
  seen.insert(product);
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (std::size_t j = 0; j < generators && all.size() < enough; ++j) {
      for (std::size_t p = 0; p < product.size(); ++p) product[p] = all[i][all[j][p]];
      if (seen.insert(product).second) all.push_back(product);
    }
  }
  return all;
}

PathSet RowSystem::opposite(const PathSet& paths) const {
  PathSet involved;
  for (const PathSet& all : commodities) {
    if ((all & paths).any()) involved |= all;
  }
  return involved & ~paths;
}

void RowSystem::normalize(const Value& value) {
  keep_what_varies(users, commodities);
  for (std::size_t i = users.size(); i-- > 0 && value.is_symmetric();) users.push_back(opposite(users[i]));
  keep_what_varies(users, commodities);
}

RowSystem system_of(const PathLists& lists, const Value& value) {
  RowSystem system{{}, users_of_arcs(lists)};
  std::size_t first = 0;
  for (const std::vector<Path>& paths : lists) {
    if (paths.size() > 1) system.commodities.push_back(paths_between(first, first + paths.size()));
    first += paths.size();
  }
  system.normalize(value);
  return system;
}

RowSystem renumbered(const RowSystem& system) {
  std::vector<std::size_t> paths;
  for (const PathSet& all : system.commodities) {
    for (const std::size_t path : all) paths.push_back(path);
  }
  Colours colours(paths.empty() ? 0 : std::ranges::max(paths) + 1, 1);
  const auto colour = [&](std::size_t path) { return colours[path]; };
  for (std::size_t ties_before = most_paths;;) {
    refine(system, paths, colours);
    std::ranges::sort(paths, {}, [&](std::size_t path) { return std::pair(colours[path], path); });
    std::size_t ties = 0;
    for (std::size_t i = 1; i < paths.size(); ++i) ties += colour(paths[i - 1]) == colour(paths[i]) ? 1U : 0U;
    if (ties == 0) break;
    // Refining tells no more of them apart, so one is singled out.
    if (ties >= std::exchange(ties_before, ties)) ++colours[*std::ranges::adjacent_find(paths, {}, colour)];
  }
  std::vector<std::size_t> number(colours.size());
  for (std::size_t i = 0; i < paths.size(); ++i) number[paths[i]] = i;
  RowSystem result = system;
  for (std::vector<PathSet>* sets : {&result.commodities, &result.users}) {
    for (PathSet& set : *sets) {
      for (const std::size_t path : std::exchange(set, {})) set.insert(number[path]);
    }
    std::ranges::sort(*sets);
  }
  return result;
}

}  // namespace spflow::solver
