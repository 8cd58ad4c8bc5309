/// All that a value depends on in a digraph with terminals. docs/family-certificates.md says why.
#pragma once

#include <span>
#include <variant>

#include "spflow/model/upper_bound.hpp"

namespace spflow::checking {

/// Path p is in the set if bit p is set.
using PathSet = std::uint64_t;
inline constexpr std::size_t most_pattern_paths = 64;
/// By path, its new number.
using Renumbering = std::vector<std::uint8_t>;

/// Only the commodities with a choice are in it. Their paths are numbered from 0.
struct Pattern {
  std::size_t paths = 0;
  std::vector<PathSet> commodities{};
  /// For each arc the paths that use it, less the commodities that cannot avoid it. Under equal limits there
  /// are also their opposites. They are sorted, and none is empty or repeated.
  std::vector<PathSet> rows{};

  void set_rows(std::span<const PathSet> arcs, const Value& value);
  /// The other paths of the commodities that have one in the row.
  [[nodiscard]] PathSet opposite(PathSet row) const;
  friend bool operator==(const Pattern&, const Pattern&) = default;
};

/// From all paths of each commodity. Throws LimitError past `most_pattern_paths`.
[[nodiscard]] Pattern pattern_of(std::span<const std::span<const Path>> commodities, const Value& value);

/// For each commodity with a choice, its given demand as a part of d_max, or else 0, and its paths as sets of
/// arcs. All of it is sorted.
using Spelling = std::vector<std::pair<Rational, std::vector<Path>>>;

/// What a digraph has in common with a member that covers it: a pattern, unless the demands are given or the
/// paths too many for one.
using Shape = std::variant<Pattern, Spelling>;

/// `demands` is empty unless they are given.
[[nodiscard]] Shape shape_of(std::span<const std::span<const Path>> commodities,
                             std::span<const Rational> demands, const Value& value);

[[nodiscard]] PathSet image_of(PathSet set, const Renumbering& renumbering);

/// Whether this takes the paths one to one to those of `member`, each commodity to one, and each row to one.
[[nodiscard]] bool maps_into(const Pattern& pattern, const Renumbering& renumbering, const Pattern& member);

}  // namespace spflow::checking
