/// What a package offers to Lean's kernel, which tests all of it. The types mirror those of
/// src/lean/Spflow/Refute, and each function counts the kernel's work on its result.
#pragma once

#include "core/model/simple_paths.hpp"
#include "show/lean/kernel_work.hpp"

namespace spflow::lean {

/// Every routing that costs no more than x has a measure of at least `constant`.
struct LowerBound {
  std::string name;
  Rational constant;
  bool is_deviation = false;
  ArcValues costs{};  ///< empty for 0
  std::vector<CommodityId> order{};
};

/// A multiflow in whole units. In an undirected graph, the way back along an edge has the edge's number plus
/// the number of edges.
struct Flows {
  Rational unit;
  Table<CommodityId, std::vector<std::pair<std::size_t, Integer>>> amounts;
};

struct Row {
  ArcId arc;
  bool above;
};

/// `load` has a digit for each row.
struct Choice {
  Integer cost, load;
};

struct Turn {
  CommodityId commodity;
  Rational base;
  std::vector<Choice> choices{};  ///< one for each path
  std::vector<Integer> least{};   ///< one for each bucket
};

struct Plan {
  std::vector<Row> rows{};
  Rational unit{}, coin{};
  std::size_t bits = 0;
  Integer most{}, bucket{};
  std::size_t buckets = 1, depth = 0, parts = 1;
  std::vector<Turn> turns{};
  /// Lean works these out for itself.
  Integer guards{}, room{}, budget{};
  std::uint64_t steps_to_start = 0;
};

[[nodiscard]] PathChoices walk_paths(const Instance& instance, KernelWork& work);

/// Counts the test of any flows on this instance. That comes first, as finding them may take long.
void count_conservation(const Instance& instance, KernelWork& work);
/// The instance must have each commodity's flow.
[[nodiscard]] Flows whole_flows(const Instance& instance, KernelWork& work);

[[nodiscard]] Plan plan_for(const Instance& instance, const PathChoices& paths, const LowerBound& bound,
                            KernelWork& work);
/// Runs the plan's search, and splits it into parts.
void rehearse(Plan& plan, KernelWork& work);

/// The largest number of which both are whole multiples.
[[nodiscard]] inline Rational common_unit(const Rational& a, const Rational& b) {
  return ratio(gcd(numerator(a), numerator(b)), lcm(denominator(a), denominator(b)));
}

/// The steps in which one theorem looks up every arc and commodity. The kernel finds an entry by going
/// through those before it.
[[nodiscard]] inline std::uint64_t steps_to_read(const Instance& instance) {
  const std::uint64_t arcs = instance.graph.arcs.size();
  const std::uint64_t commodities = instance.commodities.size();
  return (arcs * arcs / 2) + (commodities * commodities);
}

/// An undirected edge has two.
[[nodiscard]] inline std::size_t ways_of(const Digraph& graph) {
  return graph.arcs.size() * (graph.directed ? 1 : 2);
}

}  // namespace spflow::lean
