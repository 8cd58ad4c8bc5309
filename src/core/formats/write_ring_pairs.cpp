#include "core/model/text.hpp"
#include "core/model/undirected.hpp"
#include "spflow/io/ring_pairs.hpp"

namespace spflow {

std::string ring_pairs_json(const Instance& instance) {
  validate(instance);
  const std::vector<std::pair<NodeId, ArcId>> ring = ring_of(instance.graph);
  if (ring.empty() || ring.size() % 2 != 0)
    raise("only an undirected cycle with an even number of nodes can be written as pairs");
  if (instance.totals.empty()) raise("it gives no flow, and a pair is the flow on a commodity's two ways");
  if (!instance.capacities.empty() || !instance.costs.empty())
    raise("pairs have no place for its {}", instance.costs.empty() ? "capacities" : "costs");
  const std::size_t half = ring.size() / 2;
  Table<NodeId, std::size_t> position(instance.graph.nodes.size());
  for (std::size_t at = 0; at < ring.size(); ++at) position[ring[at].first] = at;
  std::vector<Rational> demands(half);
  for (const CommodityId id : instance.commodities.ids()) {
    const Commodity& commodity = instance.commodities[id];
    const auto [low, high] = std::minmax(position[commodity.source], position[commodity.sink]);
    if (high - low != half) raise("{} does not join opposite nodes, as a pair does", name(instance, id));
    if (!std::exchange(demands[low], commodity.demand).is_zero())
      raise("{} has the ends of another commodity, but two nodes have only one pair", name(instance, id));
  }
  // At node i only pair i changes the load, by u − v. So the totals settle the pairs.
  const auto load = [&](std::size_t at) -> const Rational& {
    return instance.totals[ring[at % ring.size()].second];
  };
  std::vector<std::string> pairs;
  bool fits = true;
  Rational last_load;
  Rational all;
  for (std::size_t i = 0; i < half; ++i) {
    const Rational rising = (demands[i] + load(i) - load(i + ring.size() - 1)) / 2;
    fits = fits && rising >= 0 && rising <= demands[i];
    last_load += rising;
    all += demands[i];
    pairs.push_back(fmt::format(R"(["{}", "{}"])", rising, Rational(demands[i] - rising)));
  }
  for (std::size_t i = 0; i < half; ++i) fits = fits && load(i) + load(i + half) == all;
  if (!fits || load(half - 1) != last_load)
    raise("its flow does not lie on simple paths alone, as that of pairs does");
  return fmt::format("{{\"pairs\": [\n  {}]}}\n", fmt::join(pairs, ",\n  "));
}

}  // namespace spflow
