#include "core/check/family_matching.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include "core/check/common.hpp"

namespace spflow::checking {
namespace {

std::uint64_t stirred(std::uint64_t bits) {
  bits = (bits + 0x9E3779B97F4A7C15U) * 0xD6E8FEB86659FD93U;
  bits = (bits ^ (bits >> 32U)) * 0xD6E8FEB86659FD93U;
  return bits ^ (bits >> 32U);
}

std::size_t lowest_path(PathSet set) { return static_cast<std::size_t>(std::countr_zero(set)); }

/// The first path that has the colour of the next, or the end.
Renumbering::const_iterator first_tie(const Renumbering& by_colour,
                                      const std::vector<std::uint64_t>& colours) {
  return std::ranges::adjacent_find(by_colour, {}, [&](std::size_t path) { return colours[path]; });
}

}  // namespace

Matcher::Matcher(const ClaimedBound& claim, const std::vector<Shape>& shapes,
                 const std::vector<std::size_t>& members, Meter& meter)
    : meter_(meter), memory_(meter) {
  constexpr std::uint64_t bytes_of_answer = 96;
  const std::uint64_t answers =
      std::min<std::uint64_t>({128 * members.size(), 1U << 18U, meter.spare_bytes() / (4 * bytes_of_answer)});
  recent_.resize(std::bit_ceil(answers));
  memory_.add(recent_.size() * bytes_of_answer);
  for (const std::size_t member : members) {
    if (const auto* spelling = std::get_if<Spelling>(&shapes[member])) {
      spellings_.try_emplace(*spelling, member);
      continue;
    }
    for (std::vector<Pattern> open{std::get<Pattern>(shapes[member])}; !open.empty();) {
      const Pattern pattern = pop(open);
      if (!add(pattern, member) || !claim.is_of_trees()) continue;
      for (const PathSet row : pattern.rows) {
        const PathSet twin = claim.value.is_symmetric() ? pattern.opposite(row) : row;
        // Each path of a tree has an arc of its own.
        if (std::has_single_bit(row) || twin < row) continue;
        std::erase_if(open.emplace_back(pattern).rows,
                      [&](PathSet one) { return one == row || one == twin; });
      }
    }
  }
}

/// Each path's colour takes in those of its commodity and its rows, until that parts no more of them.
std::uint64_t Matcher::refine(const Pattern& pattern, Colours& colours, Renumbering& by_colour) {
  by_colour.resize(pattern.paths);
  std::iota(by_colour.begin(), by_colour.end(), 0);
  for (std::size_t ties_before = most_pattern_paths;;) {
    meter_.work(pattern.rows.size());
    std::array<std::uint64_t, most_pattern_paths> gains{};
    const auto spread = [&](PathSet set, std::uint64_t sum) {
      for (PathSet rest = set; rest != 0; rest &= rest - 1) sum += colours[lowest_path(rest)];
      sum = stirred(sum);
      for (PathSet rest = set; rest != 0; rest &= rest - 1) gains[lowest_path(rest)] += sum;
    };
    for (const PathSet own : pattern.commodities) spread(own, 1);
    for (const PathSet row : pattern.rows) spread(row, 2);
    for (std::size_t path = 0; path < pattern.paths; ++path)
      colours[path] = stirred(colours[path] + gains[path]);
    std::ranges::sort(by_colour, {}, [&](std::size_t path) { return colours[path]; });
    std::size_t ties = 0;
    for (std::size_t i = 1; i < pattern.paths; ++i)
      ties += colours[by_colour[i - 1]] == colours[by_colour[i]] ? 1U : 0U;
    if (ties >= std::exchange(ties_before, ties)) return std::reduce(colours.begin(), colours.end());
  }
}

bool Matcher::add(const Pattern& pattern, std::size_t member) {
  Colours colours(pattern.paths, 1);
  if (search(pattern, colours)) return false;
  for (Renumbering by_colour;;) {
    const std::uint64_t digest = refine(pattern, colours, by_colour);
    memory_.add_array<std::uint8_t>(sizeof(Match) + pattern.paths);
    known_.try_emplace(digest, Match{member, by_colour});
    const auto tie = first_tie(by_colour, colours);
    if (tie == by_colour.end()) return true;
    ++colours[*tie];
  }
}

/// `add` has singled out one of the tied paths, so this tries each.
std::optional<Match> Matcher::search(const Pattern& pattern, Colours colours) {
  Renumbering by_colour;
  const auto known = known_.find(refine(pattern, colours, by_colour));
  if (known == known_.end() || known->second.renumbering.size() != pattern.paths) return std::nullopt;
  const auto tie = first_tie(by_colour, colours);
  if (tie == by_colour.end()) {
    Match match = known->second;
    for (std::size_t i = 0; i < pattern.paths; ++i)
      match.renumbering[by_colour[i]] = known->second.renumbering[i];
    return match;
  }
  for (auto path = tie; path != by_colour.end() && colours[*path] == colours[*tie]; ++path) {
    Colours parted = colours;
    ++parted[*path];
    if (std::optional<Match> match = search(pattern, std::move(parted))) return match;
  }
  return std::nullopt;
}

std::optional<Match> Matcher::find(const Spelling& spelling) const {
  const auto found = spellings_.find(spelling);
  return found == spellings_.end() ? std::nullopt : std::optional(Match{found->second});
}

std::optional<Match> Matcher::find(const Pattern& pattern) {
  std::uint64_t digest = 1;
  for (const PathSet own : pattern.commodities) digest += stirred(~own);
  for (const PathSet row : pattern.rows) digest += stirred(stirred(row));
  auto& [asked, answer] = recent_[digest & (recent_.size() - 1)];
  if (std::exchange(asked, digest) != digest) answer = search(pattern, Colours(pattern.paths, 1));
  return answer;
}

}  // namespace spflow::checking
