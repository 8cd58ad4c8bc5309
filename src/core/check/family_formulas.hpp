/// The checker's own reading of the language of conjectures.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "spflow/model/rational.hpp"

namespace spflow::checking {

/// What a digraph with terminals fixes, by name.
using Sizes = std::map<std::string, Rational, std::less<>>;

struct Formula {
  /// One of + - * / min max, with two parts. With none it is a name, or empty for a number.
  std::string head{};
  std::vector<Formula> parts{};
  Rational number{};

  [[nodiscard]] bool uses_only(const Sizes& sizes) const;
  /// None if a divisor is 0.
  [[nodiscard]] std::optional<Rational> value_for(const Sizes& sizes) const;
};

struct Comparison {
  Formula left;
  std::string sign;  ///< <, <=, = or !=; the sides of > and >= have changed places
  Formula right;

  /// False if a side has no value.
  [[nodiscard]] bool holds_for(const Sizes& sizes) const;
};

/// Those that `and` joins. Throws InputError, which begins with `place`.
[[nodiscard]] std::vector<Comparison> read_comparisons(std::string text, const std::string& place);

}  // namespace spflow::checking
