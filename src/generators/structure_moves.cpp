#include <algorithm>

#include "generators/sketch.hpp"
#include "spflow/sp/recognize.hpp"

namespace spflow::shrinking {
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
  if (const auto recognized = recognize(graph); const SpTree* tree = std::get_if<SpTree>(&recognized)) {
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
void widen(Sketch& sketch, const Path& detour, ArcId replaced) {
  if (sketch.instance.capacities.empty()) return;
  const std::optional<Rational> extra = sketch.instance.capacities[replaced];
  for (const ArcId arc : detour) {
    std::optional<Rational>& capacity = sketch.instance.capacities[arc];
    capacity = capacity && extra ? std::optional(*capacity + *extra) : std::nullopt;
  }
}

bool delete_region(Sketch& sketch, const Region& region, Orphans orphans) {
  const auto is_deleted = [&](ArcId arc) -> bool { return sketch.deleted[arc]; };
  for (const ArcId arc : region.arcs) sketch.deleted[arc] = true;
  const Path detour = orphans == Orphans::detour ? sketch.any_path(region.from, region.to) : Path();
  if (orphans == Orphans::detour && detour.empty()) return false;
  widen(sketch, detour, region.arcs.front());
  for (const CommodityId id : sketch.paths.ids()) {
    for (PathFlow& path : sketch.paths[id]) {
      const auto first = std::ranges::find_if(path.arcs, is_deleted);
      if (first == path.arcs.end()) continue;
      if (orphans == Orphans::detour) {
        path.arcs.insert(path.arcs.erase(first, std::find_if_not(first, path.arcs.end(), is_deleted)),
                         detour.begin(), detour.end());
        continue;
      }
      if (orphans == Orphans::vanish) sketch.instance.commodities[id].demand -= path.amount;
      path.amount = 0;
    }
    std::erase_if(sketch.paths[id], [](const PathFlow& path) { return path.amount.is_zero(); });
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

bool contract_region(Sketch& sketch, const Region& region) {
  Instance& instance = sketch.instance;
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
    if (arc.from == arc.to) sketch.deleted[id] = true;
  }
  for (const CommodityId id : instance.commodities.ids()) {
    merge(instance.commodities[id].source);
    merge(instance.commodities[id].sink);
    for (PathFlow& path : sketch.paths[id])
      std::erase_if(path.arcs, [&](ArcId arc) -> bool { return sketch.deleted[arc]; });
  }
  return true;
}

bool delete_unused_arcs(Sketch& sketch) {
  if (!sketch.has_flow) return false;
  sketch.deleted = Table<ArcId, bool>(sketch.deleted.size(), true);
  for (const auto& paths : sketch.paths) {
    for (const PathFlow& path : paths) {
      for (const ArcId arc : path.arcs) sketch.deleted[arc] = false;
    }
  }
  return true;
}

void add_commodity_moves(const Sketch& sketch, std::vector<Move>& moves) {
  const auto& commodities = sketch.instance.commodities;
  for (std::size_t width = commodities.size() / 2; width > 0; width /= 2) {
    for (std::size_t first = 0; first + width <= commodities.size(); first += width) {
      moves.emplace_back([=](Sketch& edited) {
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
      moves.emplace_back([=](Sketch& edited) {
        edited.instance.commodities[kept].demand += edited.instance.commodities[gone].demand;
        std::ranges::copy(edited.paths[gone], std::back_inserter(edited.paths[kept]));
        edited.drop(gone);
        return true;
      });
    }
  }
}

}  // namespace

std::vector<Move> structure_moves(const Sketch& sketch) {
  std::vector<Move> moves{delete_unused_arcs};
  add_commodity_moves(sketch, moves);
  for (const Region& region : regions_of(sketch.instance.graph)) {
    // The potential may make a cost negative, which the family may rule out.
    if (region.arcs.size() == 1 && !sketch.instance.costs.empty()) {
      moves.emplace_back([=](Sketch& edited) {
        clear_cost(edited.instance, region.arcs.front());
        return contract_region(edited, region);
      });
    }
    moves.emplace_back([=](Sketch& edited) { return contract_region(edited, region); });
    for (const Orphans orphans : {Orphans::detour, Orphans::spread, Orphans::vanish}) {
      moves.emplace_back([=](Sketch& edited) { return delete_region(edited, region, orphans); });
    }
  }
  return moves;
}

}  // namespace spflow::shrinking
