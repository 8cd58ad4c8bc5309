#include "study/search/climbing/ring_moves.hpp"

#include <algorithm>

namespace spflow::climbing {
namespace {

struct Chord {
  double demand;
  double onward;  ///< the share that goes in the order of the nodes
};

void change_chords(std::vector<Chord>& chords, Random& random) {
  const auto one = chords.begin() + static_cast<std::ptrdiff_t>(random.below(chords.size()));
  const auto other = chords.begin() + static_cast<std::ptrdiff_t>(random.below(chords.size()));
  const auto [first, last] = std::minmax(one, other);
  switch (random.below(5)) {
    case 0:
      std::iter_swap(one, other);
      break;
    case 1:
      std::rotate(first, random.chance(0.5) ? first + 1 : last, last + 1);
      break;
    case 2:
      std::reverse(first, last + 1);
      break;
    case 3:
      std::for_each(first, last + 1, [](Chord& chord) { chord.onward = 1 - chord.onward; });
      break;
    default:
      *one = {random.between(0.3, 1), random.between(0.1, 0.9)};
  }
}

}  // namespace

FloatInstance crossing_ring(const FloatInstance& floats, const Paths& paths, std::size_t commodities,
                            Random& random) {
  ArcAmounts amounts = amounts_of(floats, paths);
  std::vector<Chord> chords;
  chords.reserve(commodities + 2);
  for (std::size_t i = 0; i < paths.commodities(); ++i)
    chords.push_back({amounts.demands[i], amounts.shares[i][i % floats.arcs.size()]});
  bool more = chords.size() == commodities || random.chance(0.3);
  while (chords.size() != commodities) {
    const auto place = chords.begin() + static_cast<std::ptrdiff_t>(random.below(chords.size()));
    chords.size() > commodities ? chords.erase(place)
                                : chords.insert(place, {random.between(0.3, 1), random.between(0.1, 0.9)});
  }
  for (; more; more = random.chance(0.3)) change_chords(chords, random);

  const auto k = static_cast<std::uint32_t>(commodities);
  FloatInstance ring{.nodes = 2 * k, .directed = false};
  for (std::uint32_t node = 0; node < ring.nodes; ++node)
    ring.arcs.push_back({node, (node + 1) % ring.nodes});
  amounts.demands.clear();
  amounts.shares.clear();
  amounts.costs.resize(ring.nodes);
  for (std::uint32_t i = 0; i < k; ++i) {
    ring.commodities.push_back({i, i + k});
    amounts.demands.push_back(chords[i].demand);
    std::fill_n(amounts.shares.emplace_back(ring.nodes, 1 - chords[i].onward).begin() + i, k,
                chords[i].onward);
  }
  ring.point = point_of(ring, paths_of(ring).value(), amounts);
  return ring;
}

}  // namespace spflow::climbing
