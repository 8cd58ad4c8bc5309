#include <rapidcheck/gtest.h>

#include "core/model/arithmetic.hpp"
#include "paper/proof/caratheodory.hpp"
#include "support/properties.hpp"

namespace spflow::testing {
namespace {

/// Often right at the size where the fast path ends.
Rational any_rational() {
  const auto part = [] {
    return abs((Integer(1) << std::array{0U, 4U, 31U, 31U, 32U, 64U}.at(any_below(6))) + any_below(7) - 3);
  };
  const Integer top = part();
  return ratio(any_below(2) == 0 ? top : -top, std::max(part(), Integer(1)));
}

RC_GTEST_PROP(Arithmetic, FastPathsAgreeWithGmp, ()) {
  for (int round = 0; round < 20; ++round) {
    const Rational a = any_rational();
    const Rational b = any_rational();
    Rational result = a;
    add_to(result, b);
    RC_ASSERT(to_string(result) == (a + b).str());
    set_difference(result, a, b);
    RC_ASSERT(to_string(result) == (a - b).str());
    set_product(result, a, b);
    RC_ASSERT(to_string(result) == (a * b).str());
    RC_ASSERT(parse_rational(to_string(result)) == result);
    if (b == 0) continue;
    set_quotient(result, a, b);
    RC_ASSERT(to_string(result) == (a / b).str());
  }
}

RC_GTEST_PROP(Arithmetic, NearestFractionBeatsEveryOther, ()) {
  const Rational value = ratio(any_below(4'000), 1 + any_below(1'000)) - 1;
  const std::size_t limit = 1 + any_below(30);
  const Rational nearest = nearest_fraction(value, limit);
  RC_ASSERT(denominator(nearest) <= limit);
  for (std::size_t bottom = 1; bottom <= limit; ++bottom) {
    for (const Rational& top : {round_down(value * bottom), round_up(value * bottom)})
      RC_ASSERT(abs(nearest - value) <= abs((top / bottom) - value));
  }
}

RC_GTEST_PROP(Caratheodory, KeepsTheAverageOnFewPoints, ()) {
  std::vector<Rational> weights(1 + any_below(20));
  for (Rational& weight : weights) weight = 1 + any_below(5);
  std::vector<std::vector<bool>> coordinates(any_below(6));
  for (std::vector<bool>& coordinate : coordinates) {
    while (coordinate.size() < weights.size()) coordinate.push_back(any_below(2) == 0);
  }
  const std::vector<Rational> reduced = paper::reduce_support(coordinates, weights);
  coordinates.emplace_back(weights.size(), true);
  RC_ASSERT(std::ranges::count_if(reduced, [](const Rational& weight) { return weight != 0; }) <=
            std::ssize(coordinates));
  for (const std::vector<bool>& coordinate : coordinates) {
    Rational difference;
    for (std::size_t j = 0; j < weights.size(); ++j) {
      RC_ASSERT(reduced[j] >= 0);
      if (coordinate[j]) difference += reduced[j] - weights[j];
    }
    RC_ASSERT(difference == 0);
  }
}

}  // namespace
}  // namespace spflow::testing
