#include "study/prove/solver/symmetry.hpp"

#include <algorithm>
#include <bit>

namespace spflow::solver {
namespace {

using Colours = std::array<std::uint64_t, most_paths>;

std::uint64_t scrambled(std::uint64_t value) {
  value = (value ^ (value >> 31U) ^ 1U) * 0x9E3779B97F4A7C15U;
  return (value ^ (value >> 29U)) * 0xBF58476D1CE4E5B9U;
}

template <class Visit>
void for_each_path(PathSet set, Visit visit) {
  for (; set != 0; set &= set - 1) visit(static_cast<std::size_t>(std::countr_zero(set)));
}

std::uint64_t colour_of(PathSet set, const Colours& colours) {
  std::uint64_t sum = 0;
  for_each_path(set, [&](std::size_t path) { sum += colours[path]; });
  return scrambled(sum);
}

/// Each path's colour takes in those of the sets that it is in.
void refine(const RowSystem& system, const std::vector<std::size_t>& paths, Colours& colours) {
  Colours next = colours;
  for (const std::vector<PathSet>* sets : {&system.commodities, &system.users}) {
    for (const PathSet set : *sets) {
      const std::uint64_t colour = colour_of(set, colours);
      for_each_path(set, [&](std::size_t path) { next[path] += colour; });
    }
    for (const std::size_t path : paths) next[path] = scrambled(next[path]);
  }
  colours = next;
}

}  // namespace

PathSet RowSystem::opposite(PathSet paths) const {
  PathSet involved = 0;
  for (const PathSet all : commodities) involved |= (all & paths) != 0 ? all : 0;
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
    if (paths.size() > 1) system.commodities.push_back((~PathSet{0} >> (most_paths - paths.size())) << first);
    first += paths.size();
  }
  system.normalize(value);
  return system;
}

RowSystem renumbered(const RowSystem& system) {
  std::vector<std::size_t> paths;
  for (const PathSet all : system.commodities)
    for_each_path(all, [&](std::size_t path) { paths.push_back(path); });
  Colours colours;
  colours.fill(1);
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
  RowSystem result = system;
  for (std::vector<PathSet>* sets : {&result.commodities, &result.users}) {
    for (PathSet& set : *sets) {
      const PathSet old = std::exchange(set, 0);
      for (std::size_t i = 0; i < paths.size(); ++i) set |= has(old, paths[i]) ? only(i) : 0;
    }
    std::ranges::sort(*sets);
  }
  return result;
}

}  // namespace spflow::solver
