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
  ring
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

/// These throw InputError for an unknown trait, or for traits that do not go together.
[[nodiscard]] Family parse_family(std::string_view family);
[[nodiscard]] Traits draw_traits(std::string_view family, PortableRandom& random);
/// Also if the sizes are too small for the family.
void require_drawable(const GeneratorOptions& options);

}  // namespace spflow::generators
