#include <algorithm>

#include "spflow/sp/recognize.hpp"
#include "study/generators/path_instance.hpp"

namespace spflow::generators {
namespace {

/// Arcs that are deleted or contracted together, with the ends of what they span.
struct Region {
  NodeId from, to;
  std::vector<ArcId> arcs;
};

/// What becomes of flow on a deleted region.
enum class Orphans : std::uint8_t { detour, spread, vanish };

/// The components of the sp-tree, largest first, if there is one; the single arcs in any case.
std::vector<Region> regions_of(const Digraph& graph) {
  std::vector<Region> regions;
  const auto recognized = graph.directed ? std::optional(recognize(graph)) : std::nullopt;
  if (const SpTree* tree = recognized ? std::get_if<SpTree>(&*recognized) : nullptr) {
    // Listing every component of a deep tree would take quadratic space.
    const SpTree binary = binary_tree(*tree);
    const std::size_t stride = 1 + (binary.size() / 128);
    for (std::size_t position = 1; position < binary.size(); position += stride) {
      const ComponentId id(position);
      if (binary[id].kind == Composition::arc) continue;
      Region& region = regions.emplace_back(Region{binary[id].from, binary[id].to, {}});
      for (const ComponentId inner : binary.subtree(id)) {
        if (binary[inner].kind == Composition::arc) region.arcs.push_back(binary[inner].arc);
      }
    }
    std::ranges::stable_sort(regions, std::greater(),
                             [](const Region& region) { return region.arcs.size(); });
  }
  for (const ArcId arc : graph.arcs.ids())
    regions.push_back({graph.arcs[arc].from, graph.arcs[arc].to, {arc}});
  return regions;
}

/// A detour takes over the capacity of what it replaces.
void widen(PathInstance& editable, const Path& detour, ArcId replaced) {
  if (editable.instance.capacities.empty()) return;
  const std::optional<Rational> extra = editable.instance.capacities[replaced];
  for (const ArcId arc : detour) {
    std::optional<Rational>& capacity = editable.instance.capacities[arc];
    capacity = capacity && extra ? std::optional(*capacity + *extra) : std::nullopt;
  }
}

bool delete_region(PathInstance& editable, const Region& region, Orphans orphans) {
  const auto is_deleted = [&](ArcId arc) -> bool { return editable.deleted[arc]; };
  for (const ArcId arc : region.arcs) editable.deleted[arc] = true;
  const Path detour = orphans == Orphans::detour ? editable.any_path(region.from, region.to) : Path();
  if (orphans == Orphans::detour && detour.empty()) return false;
  widen(editable, detour, region.arcs.front());
  for (const CommodityId id : editable.paths.ids()) {
    for (PathFlow& path : editable.paths[id]) {
      const auto first = std::ranges::find_if(path.arcs, is_deleted);
      if (first == path.arcs.end()) continue;
      if (orphans == Orphans::detour) {
        path.arcs.insert(path.arcs.erase(first, std::find_if_not(first, path.arcs.end(), is_deleted)),
                         detour.begin(), detour.end());
        continue;
      }
      if (orphans == Orphans::vanish) editable.instance.commodities[id].demand -= path.amount;
      path.amount = 0;
    }
    std::erase_if(editable.paths[id], [](const PathFlow& path) { return path.amount.is_zero(); });
  }
  return true;
}

/// Moves the arc's cost onto its neighbours, by a node potential, so that its removal changes no choice.
void clear_cost(Instance& instance, ArcId cleared) {
  const Rational cost = instance.costs[cleared];
  const NodeId head = instance.graph.arcs[cleared].to;
  const bool only_entry = std::ranges::count(instance.graph.arcs, head, &Arc::to) == 1;
  const NodeId node = only_entry ? head : instance.graph.arcs[cleared].from;
  for (const ArcId arc : instance.costs.ids()) {
    if (instance.graph.arcs[arc].from == node) instance.costs[arc] += only_entry ? cost : -cost;
    if (instance.graph.arcs[arc].to == node) instance.costs[arc] -= only_entry ? cost : -cost;
  }
}

bool contract_region(PathInstance& editable, const Region& region) {
  Instance& instance = editable.instance;
  Table<NodeId, bool> merged(instance.graph.nodes.size());
  for (const ArcId arc : region.arcs)
    merged[instance.graph.arcs[arc].from] = merged[instance.graph.arcs[arc].to] = true;
  // A sink's name is the more telling one, unless the region starts at a source.
  const bool from_source = std::ranges::count(instance.commodities, region.from, &Commodity::source) > 0;
  const bool to_sink = std::ranges::count(instance.commodities, region.to, &Commodity::sink) > 0;
  const auto merge = [&](NodeId& node) {
    if (merged[node]) node = to_sink && !from_source ? region.to : region.from;
  };
  for (const ArcId id : instance.graph.arcs.ids()) {
    Arc& arc = instance.graph.arcs[id];
    merge(arc.from);
    merge(arc.to);
    if (arc.from == arc.to) editable.deleted[id] = true;
  }
  for (const CommodityId id : instance.commodities.ids()) {
    merge(instance.commodities[id].source);
    merge(instance.commodities[id].sink);
    for (PathFlow& path : editable.paths[id])
      std::erase_if(path.arcs, [&](ArcId arc) -> bool { return editable.deleted[arc]; });
  }
  return true;
}

bool delete_unused_arcs(PathInstance& editable) {
  if (!editable.has_flow) return false;
  editable.deleted = Table<ArcId, bool>(editable.deleted.size(), true);
  for (const auto& paths : editable.paths) {
    for (const PathFlow& path : paths) {
      for (const ArcId arc : path.arcs) editable.deleted[arc] = false;
    }
  }
  return true;
}

void add_commodity_moves(const PathInstance& editable, std::vector<Move>& moves) {
  const auto& commodities = editable.instance.commodities;
  for (std::size_t width = commodities.size() / 2; width > 0; width /= 2) {
    for (std::size_t first = 0; first + width <= commodities.size(); first += width) {
      moves.emplace_back([=](PathInstance& edited) {
        for (std::size_t i = first; i < first + width; ++i) edited.drop(CommodityId(i));
        return true;
      });
    }
  }
  for (const CommodityId kept : commodities.ids()) {
    for (const CommodityId gone : IndexRange(CommodityId(0), kept)) {
      if (commodities[kept].source != commodities[gone].source ||
          commodities[kept].sink != commodities[gone].sink)
        continue;
      moves.emplace_back([=](PathInstance& edited) {
        edited.instance.commodities[kept].demand += edited.instance.commodities[gone].demand;
        std::ranges::copy(edited.paths[gone], std::back_inserter(edited.paths[kept]));
        edited.drop(gone);
        return true;
      });
    }
  }
}

}  // namespace

std::vector<Move> structure_moves(const PathInstance& editable) {
  std::vector<Move> moves{delete_unused_arcs};
  add_commodity_moves(editable, moves);
  for (const Region& region : regions_of(editable.instance.graph)) {
    // The potential may make a cost negative, which the family may rule out.
    if (region.arcs.size() == 1 && !editable.instance.costs.empty() && editable.instance.graph.directed) {
      moves.emplace_back([=](PathInstance& edited) {
        clear_cost(edited.instance, region.arcs.front());
        return contract_region(edited, region);
      });
    }
    moves.emplace_back([=](PathInstance& edited) { return contract_region(edited, region); });
    for (const Orphans orphans : {Orphans::detour, Orphans::spread, Orphans::vanish}) {
      moves.emplace_back([=](PathInstance& edited) { return delete_region(edited, region, orphans); });
    }
  }
  return moves;
}

}  // namespace spflow::generators
