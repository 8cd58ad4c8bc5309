#include "core/check/family_placements.hpp"

#include <set>

#include "core/check/all_paths.hpp"
#include "core/check/family_listing.hpp"

namespace spflow::checking {
namespace {

/// A commodity between each two nodes that a path joins. Undirected, t to s has the paths of s to t.
void add_joined_pairs(Instance& instance, bool both_ways, Meter& meter, Reservation& memory) {
  const Digraph& graph = instance.graph;
  const Leaving leaving = leaving_arcs(graph, [](ArcId) { return true; });
  for (const NodeId source : graph.nodes.ids()) {
    meter.work(graph.nodes.size() + graph.arcs.size());
    Table<NodeId, std::uint8_t> seen(graph.nodes.size());
    seen[source] = 1;
    for (std::vector<NodeId> open{source}; !open.empty();) {
      const NodeId node = pop(open);
      for (const ArcId arc : leaving[node]) {
        const NodeId next = graph.across(arc, node);
        if (std::exchange(seen[next], 1) == 1) continue;
        open.push_back(next);
        memory.add_array<Commodity>(1);
        if (both_ways || source < next) instance.commodities.add({{}, source, next, 1});
      }
    }
  }
}

struct PathsOfPair {
  Integer count;
  std::vector<Path> paths{};  ///< none if they are too many
};

PathsOfPair spelled_out(const AllPaths& all, Meter& meter, Reservation& memory) {
  PathsOfPair own{all.counts.back()};
  std::vector<std::pair<std::size_t, Path>> open;
  if (own.count <= most_spelled_paths) open.emplace_back(all.places.size() - 1, Path());
  while (!open.empty()) {
    const auto [place, path] = pop(open);
    meter.work(1 + path.size());
    if (place == 0) memory.add_array<ArcId>(own.paths.emplace_back(path).size());
    for (const auto& [arc, next] : all.places[place]) open.emplace_back(next, path).second.push_back(arc);
  }
  return own;
}

/// The commodities of a placement all come from one group. In each, one with a single path stands for all
/// such.
std::vector<std::vector<CommodityId>> groups_of(const Instance& instance,
                                                const Table<CommodityId, PathsOfPair>& pairs,
                                                std::string_view kind) {
  std::map<std::size_t, std::vector<CommodityId>> by_key;
  std::set<std::size_t> with_single;
  for (const CommodityId id : pairs.ids()) {
    const std::size_t key =
        kind == "any-pairs" ? 0 : (kind == "one-source" ? instance.commodities[id].source.value : id.value);
    if (pairs[id].count > 1 || with_single.insert(key).second) by_key[key].push_back(id);
  }
  std::vector<std::vector<CommodityId>> groups;
  groups.reserve(by_key.size());
  for (auto& [key, group] : by_key) groups.push_back(std::move(group));
  return groups;
}

}  // namespace

void list_placements(const ClaimedBound& claim, const ListedGraph& graph, Meter& meter,
                     const PlacementVisit& visit) {
  const std::string& kind = claim.words.terminals;
  Instance instance = claim.words.read(graph);
  if (instance.commodities.empty() == kind.empty())
    raise("{}: {} must have commodities exactly if the claim has no \"terminals\"", claim.words.origin,
          quote(graph.name));
  Reservation memory(meter);
  if (!kind.empty())
    add_joined_pairs(instance, instance.graph.directed || kind == "one-source", meter, memory);
  Table<CommodityId, PathsOfPair> pairs;
  for (const AllPaths& all : all_paths(instance, meter, memory)) pairs.add(spelled_out(all, meter, memory));

  Sizes sizes{{"arcs", instance.graph.arcs.size()}, {"nodes", instance.graph.nodes.size()}};
  const auto offer = [&](const std::vector<CommodityId>& placed) {
    meter.work(instance.graph.arcs.size() * placed.size());
    std::vector<std::span<const Path>> commodities;
    std::vector<Rational> demands;
    Integer most_paths;
    Integer routings = 1;
    for (const CommodityId id : placed) {
      commodities.emplace_back(pairs[id].paths);
      if (claim.demands.given) demands.push_back(instance.commodities[id].demand);
      most_paths = std::max(most_paths, pairs[id].count);
      routings *= pairs[id].count;
    }
    sizes["commodities"] = placed.size();
    sizes["paths"] = most_paths;
    sizes["routings"] = routings;
    const std::optional<Rational> bound = claim.bound_for(sizes);
    if (bound)
      visit(most_paths > most_spelled_paths ? std::nullopt
                                            : std::optional(shape_of(commodities, demands, claim.value)),
            sizes, *bound);
  };
  std::vector<CommodityId> placed;
  if (kind.empty()) {
    for (const CommodityId id : pairs.ids()) placed.push_back(id);
    return offer(placed);
  }
  for (const std::vector<CommodityId>& group : groups_of(instance, pairs, kind)) {
    for (std::vector<std::size_t> chosen{0}; chosen.size() <= claim.words.max_commodities;
         advance(chosen, group.size())) {
      placed.clear();
      for (const std::size_t position : chosen) placed.push_back(group[position]);
      offer(placed);
    }
  }
}

}  // namespace spflow::checking
