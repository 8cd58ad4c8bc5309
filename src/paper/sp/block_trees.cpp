#include "paper/sp/block_trees.hpp"

#include "core/model/traversal.hpp"
#include "paper/sp/blocks.hpp"
#include "spflow/sp/recognize.hpp"

namespace spflow::sp {
namespace {

/// Some of a digraph's arcs, with only the nodes that they touch.
struct Subgraph {
  Digraph graph;
  Table<ArcId, ArcId> arc_origin;
  Table<NodeId, NodeId> node_origin;
};

/// `copy` points nowhere before and after. It is shared, so that a small subgraph takes little time.
Subgraph subgraph_of(const Digraph& whole, const std::vector<ArcId>& arcs, Table<NodeId, NodeId>& copy) {
  Subgraph part;
  for (const ArcId arc : arcs) {
    const auto& [id, from, to] = whole.arcs[arc];
    for (const NodeId end : {from, to}) {
      if (!copy[end].valid()) copy[end] = part.node_origin.add(end);
    }
    part.graph.arcs.add({{}, copy[from], copy[to]});
    part.arc_origin.add(arc);
  }
  part.graph.nodes.resize(part.node_origin.size());
  for (const NodeId node : part.node_origin) copy[node] = {};
  return part;
}

template <class Id>
std::vector<Id> originals(std::vector<Id> ids, const Table<Id, Id>& origin) {
  for (Id& id : ids) id = origin[id];
  return ids;
}

FlatTree flat_tree(const SpTree& tree, const Subgraph& block) {
  FlatTree flat;
  flat.reserve(tree.size());
  for (const ComponentId id : tree.top_down()) {
    TreeEntry& entry = flat.emplace_back();
    if (tree[id].kind == Composition::arc) {
      entry.arc = block.arc_origin[tree[id].arc];
      continue;
    }
    entry.kind = tree[id].kind == Composition::series ? TreeEntry::Kind::series : TreeEntry::Kind::parallel;
    for ([[maybe_unused]] const ComponentId child : tree.children(id)) ++entry.children;
  }
  return flat;
}

/// Requires an acyclic block.
ObstructionCertificate obstruction_in(const Subgraph& block, const Obstruction& obstruction) {
  if (const auto* terminals = std::get_if<ExtraTerminals>(&obstruction)) {
    return {TerminalsWitness{{block.arc_origin.begin(), block.arc_origin.end()},
                             originals(terminals->sources, block.node_origin),
                             originals(terminals->sinks, block.node_origin)}};
  }
  const auto& bridge = std::get<WheatstoneBridge>(obstruction);
  const auto lift = [&](const Path& path) { return originals(path, block.arc_origin); };
  return {BridgeWitness{lift(bridge.a_to_b), lift(bridge.a_to_c), lift(bridge.b_to_c), lift(bridge.b_to_d),
                        lift(bridge.c_to_d)}};
}

}  // namespace

std::variant<SeriesParallelCertificate, ObstructionCertificate> block_trees(const Instance& instance) {
  require_directed(instance.graph);
  std::vector<ArcId> arcs;
  for (const ArcId arc : instance.graph.arcs.ids()) {
    if (in_play(instance, arc)) arcs.push_back(arc);
  }
  Table<NodeId, NodeId> copy(instance.graph.nodes.size());
  const Subgraph kept = subgraph_of(instance.graph, arcs, copy);
  if (Path cycle = find_cycle(kept.graph); !cycle.empty())
    return ObstructionCertificate{CycleWitness{originals(std::move(cycle), kept.arc_origin)}};
  SeriesParallelCertificate certificate;
  BlockForest forest = find_blocks(kept.graph);
  for (const BlockId id : forest.arcs.ids().reversed()) {
    const Subgraph block =
        subgraph_of(instance.graph, originals(std::move(forest.arcs[id]), kept.arc_origin), copy);
    const auto recognized = recognize(block.graph);
    if (const auto* obstruction = std::get_if<Obstruction>(&recognized))
      return obstruction_in(block, *obstruction);
    certificate.trees.push_back(flat_tree(std::get<SpTree>(recognized), block));
  }
  return certificate;
}

}  // namespace spflow::sp
