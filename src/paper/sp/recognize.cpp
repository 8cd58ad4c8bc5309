#include "spflow/sp/recognize.hpp"

#include <algorithm>

#include "core/model/text.hpp"
#include "core/model/traversal.hpp"
#include "paper/sp/reduction.hpp"

namespace spflow {
namespace {

SpTree lay_out_tree(const sp::Reduction& reduction) {
  const auto& parts = reduction.parts;
  SpTree tree;
  tree.components.reserve(parts.size());
  // An entry without a part closes the component that it names.
  std::vector<std::pair<sp::PartId, ComponentId>> open{{reduction.kernel.front(), {}}};
  std::vector<std::pair<ArcId, sp::PartId>> children;
  while (!open.empty()) {
    const auto [id, finished] = open.back();
    open.pop_back();
    if (!id.valid()) {
      tree.components[finished].end = ComponentId(tree.size());
      continue;
    }
    const sp::Part& part = parts[id];
    if (part.kind == Composition::arc) {
      tree.components.add({part.kind, part.from, part.to, part.least_arc, ComponentId(tree.size() + 1)});
      continue;
    }
    open.emplace_back(sp::PartId(), tree.components.add({part.kind, part.from, part.to}));
    for (sp::PartId child = part.first; child.valid(); child = parts[child].next)
      children.emplace_back(parts[child].least_arc, child);
    if (part.kind == Composition::parallel && !std::ranges::is_sorted(children)) std::ranges::sort(children);
    for (; !children.empty(); children.pop_back()) open.emplace_back(children.back().second, ComponentId());
  }
  return tree;
}

ExtraTerminals terminals_of(const Digraph& graph) {
  const Adjacency leaving = out_arcs(graph);
  const Adjacency entering = in_arcs(graph);
  ExtraTerminals terminals;
  for (const NodeId node : graph.nodes.ids()) {
    if (entering[node].empty() && !leaving[node].empty()) terminals.sources.push_back(node);
    if (leaving[node].empty() && !entering[node].empty()) terminals.sinks.push_back(node);
  }
  return terminals;
}

/// The names joined by `separator`, with the middle of a long list left out.
std::string list_nodes(const Digraph& graph, const std::vector<NodeId>& nodes, std::string_view separator) {
  constexpr std::size_t shown = 12;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (i < shown || i + 1 == nodes.size()) {
      names.push_back(quote(graph.nodes[nodes[i]]));
    } else if (i == shown) {
      names.push_back(fmt::format("({} more)", nodes.size() - shown - 1));
    }
  }
  return fmt::format("{}", fmt::join(names, separator));
}

std::string describe_path(const Digraph& graph, const Path& path) {
  std::vector<NodeId> nodes{graph.arcs[path.front()].from};
  for (const ArcId arc : path) nodes.push_back(graph.arcs[arc].to);
  return list_nodes(graph, nodes, " -> ");
}

}  // namespace

std::variant<SpTree, Obstruction> recognize(const Digraph& graph) {
  require_directed(graph);
  if (graph.arcs.empty()) raise("the digraph has no arcs");
  for (const ArcId arc : graph.arcs.ids()) {
    if (!graph.nodes.has(graph.arcs[arc].from) || !graph.nodes.has(graph.arcs[arc].to)) {
      raise("arc {} has an unknown node as an end", quote(graph.arcs[arc].id));
    }
  }
  if (std::ranges::any_of(graph.arcs, [](const Arc& arc) { return arc.from == arc.to; }))
    return Cycle{find_cycle(graph)};
  const sp::Reduction reduction = sp::reduce(graph);
  if (reduction.kernel.size() == 1) return lay_out_tree(reduction);
  if (Path cycle = find_cycle(graph); !cycle.empty()) return Cycle{std::move(cycle)};
  if (ExtraTerminals terminals = terminals_of(graph);
      terminals.sources.size() > 1 || terminals.sinks.size() > 1)
    return terminals;
  return sp::find_bridge(graph, reduction);
}

std::string describe(const Digraph& graph, const Obstruction& obstruction) {
  if (const auto* cycle = std::get_if<Cycle>(&obstruction))
    return "the cycle " + describe_path(graph, cycle->arcs);
  if (const auto* terminals = std::get_if<ExtraTerminals>(&obstruction)) {
    return fmt::format("{} ({}) and {} ({})", counted(terminals->sources.size(), "source"),
                       list_nodes(graph, terminals->sources, ", "), counted(terminals->sinks.size(), "sink"),
                       list_nodes(graph, terminals->sinks, ", "));
  }
  const auto& bridge = std::get<WheatstoneBridge>(obstruction);
  return fmt::format("a Wheatstone bridge: the paths {}; {}; {}; {}; {}", describe_path(graph, bridge.a_to_b),
                     describe_path(graph, bridge.a_to_c), describe_path(graph, bridge.b_to_c),
                     describe_path(graph, bridge.b_to_d), describe_path(graph, bridge.c_to_d));
}

}  // namespace spflow
