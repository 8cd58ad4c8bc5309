#include "core/check/family_patterns.hpp"

#include <algorithm>
#include <bit>

#include "core/model/text.hpp"

namespace spflow::checking {

PathSet Pattern::opposite(PathSet row) const {
  PathSet others = 0;
  for (const PathSet own : commodities) others |= (own & row) != 0 ? own & ~row : 0;
  return others;
}

void Pattern::set_rows(std::span<const PathSet> arcs, const Value& value) {
  rows.clear();
  for (PathSet row : arcs) {
    for (const PathSet own : commodities) row ^= (own & row) == own ? own : 0;
    if (row == 0) continue;
    rows.push_back(row);
    if (value.is_symmetric()) rows.push_back(opposite(row));
  }
  std::ranges::sort(rows);
  rows.erase(std::ranges::unique(rows).begin(), rows.end());
}

Pattern pattern_of(std::span<const std::span<const Path>> commodities, const Value& value) {
  Pattern pattern;
  std::vector<PathSet> arcs;
  for (const std::span<const Path> paths : commodities) {
    if (paths.size() == 1) continue;
    if (pattern.paths + paths.size() > most_pattern_paths)
      raise<LimitError>("a family's digraphs may have up to {} paths to choose from", most_pattern_paths);
    PathSet& own = pattern.commodities.emplace_back();
    for (const Path& path : paths) {
      const PathSet alone = PathSet{1} << pattern.paths++;
      own |= alone;
      for (const ArcId arc : path) {
        if (arc.value >= arcs.size()) arcs.resize(arc.value + std::size_t{1});
        arcs[arc.value] |= alone;
      }
    }
  }
  pattern.set_rows(arcs, value);
  return pattern;
}

Shape shape_of(std::span<const std::span<const Path>> commodities, std::span<const Rational> demands,
               const Value& value) {
  std::size_t choices = 0;
  for (const std::span<const Path> paths : commodities) choices += paths.size() == 1 ? 0 : paths.size();
  if (demands.empty() && choices <= most_pattern_paths) return pattern_of(commodities, value);
  Spelling spelling;
  for (std::size_t i = 0; i < commodities.size(); ++i) {
    if (commodities[i].size() == 1) continue;
    auto& [part, paths] = spelling.emplace_back(0, std::vector(commodities[i].begin(), commodities[i].end()));
    if (!demands.empty()) part = demands[i] / std::ranges::max(demands);
    for (Path& path : paths) std::ranges::sort(path);
    std::ranges::sort(paths);
  }
  std::ranges::sort(spelling);
  return spelling;
}

PathSet image_of(PathSet set, const Renumbering& renumbering) {
  PathSet image = 0;
  for (; set != 0; set &= set - 1)
    image |= PathSet{1} << renumbering[static_cast<std::size_t>(std::countr_zero(set))];
  return image;
}

bool maps_into(const Pattern& pattern, const Renumbering& renumbering, const Pattern& member) {
  if (renumbering.size() != pattern.paths || member.paths != pattern.paths) return false;
  PathSet taken = 0;
  for (const std::size_t path : renumbering) {
    if (path >= member.paths || (taken >> path & 1U) != 0) return false;
    taken |= PathSet{1} << path;
  }
  const auto all_among = [&](const std::vector<PathSet>& sets, const std::vector<PathSet>& targets) {
    return std::ranges::all_of(sets, [&](PathSet set) {
      return std::ranges::find(targets, image_of(set, renumbering)) != targets.end();
    });
  };
  return all_among(pattern.commodities, member.commodities) && all_among(pattern.rows, member.rows);
}

}  // namespace spflow::checking
