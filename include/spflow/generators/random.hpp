/// Random instances with a multiflow, valid by construction. docs/verify.md lists the traits of a family.
#pragma once

#include <cstdint>
#include <string>

#include "spflow/model/instance.hpp"

namespace spflow {

struct GeneratorOptions {
  std::size_t max_arcs = 16;
  std::size_t max_commodities = 6;
  /// Exactly that many arcs and commodities, not a random number up to it.
  bool exact_size = false;
  /// Traits separated by commas, such as "deep,one-source,unit". What they leave open is drawn at random.
  std::string family{};
  /// The trait near-edge has shares of at most 10^−edge_digits.
  unsigned edge_digits = 30;
  /// If there are any, each demand is one of these positive numbers, in place of the family's traits for
  /// demands.
  std::vector<Rational> demands{};
};

/// It depends on the three arguments alone, on every platform. Throws InputError for an unknown trait.
[[nodiscard]] Instance random_instance(const GeneratorOptions& options, std::uint64_t seed,
                                       std::uint64_t index = 0);

/// Reads a list such as "1,2,3" for `demands`. Throws InputError for any other text, and if the family has
/// traits for demands too.
[[nodiscard]] std::vector<Rational> demands_to_draw(std::string_view list, std::string_view family);

/// The traits, one line for each aspect.
[[nodiscard]] std::string describe_families();
[[nodiscard]] std::vector<std::string> family_traits();

}  // namespace spflow
