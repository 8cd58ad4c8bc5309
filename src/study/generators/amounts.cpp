#include "study/generators/drawing.hpp"

#include <algorithm>

namespace spflow::generators {
namespace {

Integer power_of_ten(unsigned exponent) { return pow(Integer(10), exponent); }

}  // namespace

Rational draw_demand(Demands demands, PortableRandom& random) {
  switch (demands) {
    case Demands::integer:
      return random.between(1, 9);
    case Demands::fractional: {
      const std::size_t top = random.between(1, 20);
      return ratio(top, random.between(1, 12));
    }
    case Demands::huge:
      return Rational(power_of_ten(99) + random.big_below(9 * power_of_ten(99)));
    case Demands::unit:
      break;
  }
  return 1;
}

Integer draw_grain_count(const GeneratorOptions& options, Shares shares, std::size_t arcs,
                         PortableRandom& random) {
  if (shares == Shares::ties) return random.between(2, 4);
  if (shares == Shares::unsplit && random.one_in(2)) return 1;
  // Many grains reach every arc, which would make a large instance dense.
  const bool large = arcs * options.max_commodities > 1'000'000;
  if (shares == Shares::near_edge) return power_of_ten(options.edge_digits) * random.between(1, 3);
  return random.between(2, large || random.one_in(2) ? 12 : 120);
}

std::vector<std::pair<std::size_t, Integer>> deal_grains(Integer count, std::size_t ways, Shares shares,
                                                         PortableRandom& random) {
  std::vector<std::pair<std::size_t, Integer>> dealt;
  std::size_t position = random.below(ways);
  for (std::size_t left = std::min(ways, random.between(1, 4)); left > 1 && count > 1; --left) {
    const bool sliver = shares == Shares::near_edge && !random.one_in(4);
    Integer part = sliver ? Integer(1) : 1 + random.big_below(count - 1);
    count -= part;
    dealt.emplace_back(position++ % ways, std::move(part));
  }
  dealt.emplace_back(position % ways, std::move(count));
  return dealt;
}

}  // namespace spflow::generators
