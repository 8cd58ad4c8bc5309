/// A family fixes some aspects of an instance; the others are drawn.
#pragma once

#include <algorithm>
#include <string_view>

#include "spflow/generators/random.hpp"
#include "study/generators/portable_random.hpp"

namespace spflow::generators {

enum class Shape : std::uint8_t { random, balanced, deep, wide, chain };
enum class Terminals : std::uint8_t { one_pair, one_source, any_pairs, relay };
enum class Demands : std::uint8_t { unit, integer, fractional, huge };
enum class Shares : std::uint8_t { spread, zero_flow, unsplit, ties, near_edge };
enum class Capacities : std::uint8_t { none, ample, scarce };
enum class Costs : std::uint8_t { none, positive, negative };
enum class GraphClass : std::uint8_t {
  two_terminal,
  blocks,
  acyclic,
  planar,
  no_k4_minor,
  intervals,
  two_paths,
  ring,
  cyclic,
  outerplanar,
  undirected
};

struct Traits {
  Shape shape;
  Terminals terminals;
  Demands demands;
  Shares shares;
  Capacities capacities;
  Costs costs;
  GraphClass graph_class;
};

/// The traits that a family names, by aspect. Several for one aspect are alternatives.
struct Family {
  std::vector<Shape> shapes{};
  std::vector<Terminals> terminals{};
  std::vector<Demands> demands{};
  std::vector<Shares> shares{};
  std::vector<Capacities> capacities{};
  std::vector<Costs> costs{};
  std::vector<GraphClass> classes{};
  /// If there are any, each demand is one of these.
  std::vector<Rational> among{};

  /// Whether it reaches beyond series-parallel digraphs.
  [[nodiscard]] bool is_general() const;
};

/// Whether the traits of an aspect leave room for this one.
template <class Trait>
[[nodiscard]] bool allows(const std::vector<Trait>& traits, Trait trait) {
  return traits.empty() || std::ranges::count(traits, trait) > 0;
}

/// Whether each commodity has a sink of its own, with two arcs from an out-tree.
[[nodiscard]] inline bool has_paired_arcs(GraphClass graph_class) {
  return graph_class == GraphClass::intervals || graph_class == GraphClass::two_paths;
}

[[nodiscard]] inline bool has_cycles(GraphClass graph_class) { return graph_class >= GraphClass::ring; }
[[nodiscard]] inline bool is_undirected(GraphClass graph_class) {
  return has_cycles(graph_class) && graph_class != GraphClass::cyclic;
}

/// These throw InputError for an unknown trait, or for traits that do not go together.
[[nodiscard]] Family parse_family(std::string_view family);
/// If there are any demands, they take the place of its traits for demands.
[[nodiscard]] Family parse_family(std::string_view family, const std::vector<Rational>& demands);
[[nodiscard]] Traits draw_traits(std::string_view family, PortableRandom& random);
/// A user must not name both.
void refuse_traits_beside_demands(const Family& family);
/// Also if the sizes are too small for the family.
void require_drawable(const GeneratorOptions& options);

}  // namespace spflow::generators
