/// An instance on any digraph as the search holds it: nodes are numbers, and amounts are doubles.
#pragma once

#include <optional>

#include "spflow/model/instance.hpp"
#include "study/search/climbing/objective.hpp"

namespace spflow::climbing {

struct Ends {
  std::uint32_t from, to;
  friend bool operator==(const Ends&, const Ends&) = default;
};

struct FloatInstance {
  std::uint32_t nodes = 0;
  std::vector<Ends> arcs{};
  std::vector<Ends> commodities{};
  /// The demands; then each commodity's shares on its paths, in the order of `Paths`; then the arcs' costs.
  Point point{};
  bool directed = true;
};

/// Without names.
[[nodiscard]] Digraph digraph_of(const FloatInstance& floats);

inline constexpr std::size_t most_paths = 4'096;

/// All simple paths of a float instance's commodities.
struct Paths {
  std::vector<std::vector<std::uint32_t>> arcs;
  /// Commodity i has the paths from first[i] up to first[i + 1].
  std::vector<std::size_t> first{0};

  [[nodiscard]] std::size_t commodities() const { return first.size() - 1; }
  [[nodiscard]] double routings() const;
  /// Positions in a float instance's point.
  [[nodiscard]] std::size_t share_at(std::size_t path) const { return commodities() + path; }
  [[nodiscard]] std::size_t cost_at(std::size_t arc) const { return commodities() + arcs.size() + arc; }
};

/// None if a commodity has no path, or if there are more than `most` in all.
[[nodiscard]] std::optional<Paths> paths_of(const FloatInstance& floats, std::size_t most = most_paths);

/// Costs that are not free stay as the float instance has them.
[[nodiscard]] Domain domain_of(const FloatInstance& floats, const Paths& paths, double least,
                               bool free_costs);

/// A float instance's amounts by arc, which is the form that survives a change of the digraph.
struct ArcAmounts {
  Point demands;
  std::vector<Point> shares;  ///< by commodity and arc; they need not be conserved
  Point costs;
};

[[nodiscard]] ArcAmounts amounts_of(const FloatInstance& floats, const Paths& paths);
/// At each node a commodity splits in proportion to its shares on the arcs onward.
[[nodiscard]] Point point_of(const FloatInstance& floats, const Paths& paths, const ArcAmounts& amounts);

}  // namespace spflow::climbing
