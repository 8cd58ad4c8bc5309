/// A family fixes some aspects of an instance; the others are drawn.
#pragma once

#include <string_view>

#include "generators/dice.hpp"

namespace spflow::generating {

enum class Shape : std::uint8_t { random, balanced, deep, wide, chain };
enum class Terminals : std::uint8_t { one_pair, one_source, any_pairs, relay };
enum class Demands : std::uint8_t { unit, integer, fractional, huge };
enum class Shares : std::uint8_t { spread, zero_flow, unsplit, ties, near_edge };
enum class Capacities : std::uint8_t { none, ample, scarce };
enum class Costs : std::uint8_t { none, positive, negative };
enum class Outline : std::uint8_t { two_terminal, blocks };

struct Traits {
  Shape shape;
  Terminals terminals;
  Demands demands;
  Shares shares;
  Capacities capacities;
  Costs costs;
  Outline outline;
};

/// Throws InputError for an unknown trait.
[[nodiscard]] Traits draw_traits(std::string_view family, Dice& dice);

}  // namespace spflow::generating
