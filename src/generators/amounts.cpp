#include "generators/amounts.hpp"

#include <algorithm>

namespace spflow::generating {
namespace {

Integer power_of_ten(unsigned exponent) { return pow(Integer(10), exponent); }

}  // namespace

Rational draw_demand(Demands demands, Dice& dice) {
  switch (demands) {
    case Demands::integer:
      return dice.between(1, 9);
    case Demands::fractional: {
      const std::size_t top = dice.between(1, 20);
      return ratio(top, dice.between(1, 12));
    }
    case Demands::huge:
      return Rational(power_of_ten(99) + dice.big_below(9 * power_of_ten(99)));
    case Demands::unit:
      break;
  }
  return 1;
}

Integer draw_grain_count(const GeneratorOptions& options, Shares shares, std::size_t arcs, Dice& dice) {
  if (shares == Shares::ties) return dice.between(2, 4);
  if (shares == Shares::unsplit && dice.one_in(2)) return 1;
  // Many grains reach every arc, which would make a large instance dense.
  const bool large = arcs * options.max_commodities > 1'000'000;
  if (shares == Shares::near_edge) return power_of_ten(options.edge_digits) * dice.between(1, 3);
  return dice.between(2, large || dice.one_in(2) ? 12 : 120);
}

std::vector<std::pair<std::size_t, Integer>> deal_grains(Integer count, std::size_t ways, Shares shares,
                                                         Dice& dice) {
  std::vector<std::pair<std::size_t, Integer>> dealt;
  std::size_t position = dice.below(ways);
  for (std::size_t left = std::min(ways, dice.between(1, 4)); left > 1 && count > 1; --left) {
    const bool sliver = shares == Shares::near_edge && !dice.one_in(4);
    Integer part = sliver ? Integer(1) : 1 + dice.big_below(count - 1);
    count -= part;
    dealt.emplace_back(position++ % ways, std::move(part));
  }
  dealt.emplace_back(position % ways, std::move(count));
  return dealt;
}

}  // namespace spflow::generating
