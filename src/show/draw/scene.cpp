#include "show/draw/scene.hpp"

#include <algorithm>

#include "core/model/text.hpp"

namespace spflow::draw {
namespace {

/// What the picture shows of the flow on each arc: x, or some commodities' parts of it.
struct ShownFlows {
  ArcValues totals;
  Table<ArcId, std::vector<std::pair<CommodityId, Rational>>> parts;
  bool in_parts = false;

  ShownFlows(const Instance& instance, const DrawOptions& options)
      : totals(instance.totals), parts(instance.graph.arcs.size()) {
    if (options.routing) {
      totals = totals_of(instance, *options.routing);
      for (const CommodityId id : options.routing->ids()) {
        for (const ArcId arc : (*options.routing)[id])
          parts[arc].emplace_back(id, instance.commodities[id].demand);
      }
      return;
    }
    in_parts = options.by_commodity || options.commodity;
    if (!in_parts) return;
    if (instance.multiflow.empty())
      raise("it gives no flows per commodity to draw{}",
            instance.graph.directed ? "; `spflow decompose` prints some as its \"multiflow\"" : "");
    totals = ArcValues(parts.size());
    for (const CommodityId id : instance.multiflow.ids()) {
      for (const auto& [arc, amount] : instance.multiflow[id]) {
        if (amount == 0 || options.commodity.value_or(id) != id) continue;
        parts[arc].emplace_back(id, amount);
        totals[arc] += amount;
      }
    }
  }
};

/// By position, unless all commodities are named after colours of the palette, as in Figure 2.
std::size_t colour_of(const Instance& instance, CommodityId id) {
  static constexpr std::array<std::string_view, 9> names{"blue",      "orange", "green", "pink", "cyan",
                                                         "vermilion", "purple", "olive", "red"};
  const auto position = [](const Commodity& commodity) {
    return static_cast<std::size_t>(std::ranges::find(names, commodity.id) - names.begin());
  };
  const bool all_named = std::ranges::all_of(
      instance.commodities, [&](const Commodity& one) { return position(one) < names.size(); });
  return all_named ? position(instance.commodities[id]) : id.value;
}

/// "id: flow [capacity] $cost", with the parts that the instance has.
template <class Number>
Label arc_label(const Instance& instance, const ShownFlows& flows, ArcLabels wanted, ArcId arc, Number show) {
  Label label;
  if (wanted.id) label.push_back(named(instance.graph.arcs[arc].id));
  const auto add = [&](const char* before, const Rational& value) {
    const char* gap = label.size() == 1 && wanted.id ? ": " : " ";
    label.insert(label.end(), {words((label.empty() ? "" : gap) + std::string(before)), show(value)});
  };
  if (wanted.flow && flows.in_parts) {
    for (const auto& [commodity, amount] : flows.parts[arc]) {
      add(commodity == flows.parts[arc].front().first ? "" : "+ ", amount);
      label.back().colour = colour_of(instance, commodity);
    }
  } else if (wanted.flow && !flows.totals.empty()) {
    add("", flows.totals[arc]);
  }
  if (const Rational* capacity = capacity_of(instance, arc); wanted.capacity && capacity != nullptr) {
    add("[", *capacity);
    label.push_back(words("]"));
  }
  if (wanted.cost && !cost_of(instance, arc).is_zero()) add("$", instance.costs[arc]);
  return label;
}

std::vector<Label> digraph_caption(const Instance& instance, const DrawOptions& options) {
  constexpr std::size_t most_listed = 12;
  std::vector<Label> lines;
  if (const std::string key = label_key(instance, options); !key.empty())
    lines.push_back({words((instance.graph.directed ? "an arc's label is " : "an edge's label is ") + key)});
  const bool coloured = options.by_commodity || options.commodity || options.routing;
  for (const CommodityId id : instance.commodities.ids()) {
    if (options.commodity.value_or(id) != id) continue;
    if (id.value == most_listed && !options.commodity) {
      lines.push_back({words(fmt::format("and {} more", instance.commodities.size() - most_listed))});
      break;
    }
    const auto& [label, source, sink, demand] = instance.commodities[id];
    lines.push_back({words("commodity "), named(label), words(": "),
                     options.demands ? number(demand) : words(""),
                     words(options.demands ? " from " : "from "), named(instance.graph.nodes[source]),
                     words(" to "), named(instance.graph.nodes[sink])});
    if (coloured) lines.back()[0].colour = lines.back()[1].colour = colour_of(instance, id);
  }
  return lines;
}

Label tree_label(const Instance& instance, const Component& part, std::optional<std::size_t> omega) {
  const bool series = part.kind == Composition::series;
  if (omega) {
    const Run kind =
        part.kind == Composition::arc ? named(instance.graph.arcs[part.arc].id) : named(series ? "s" : "p");
    return {{Run::Kind::omega, std::to_string(*omega)}, words(": "), kind};
  }
  if (part.kind == Composition::arc) return {named(instance.graph.arcs[part.arc].id)};
  return {words(series ? "S(" : "P("), named(instance.graph.nodes[part.from]), words(", "),
          named(instance.graph.nodes[part.to]), words(")")};
}

}  // namespace

std::string label_key(const Instance& instance, const DrawOptions& options) {
  const ArcLabels parts = options.labels.value_or(ArcLabels());
  std::vector<std::string_view> shown;
  if (parts.flow && !instance.totals.empty())
    shown.emplace_back(options.routing ? "flow in this routing" : "flow");
  if (parts.capacity && !instance.capacities.empty()) shown.emplace_back("[capacity]");
  if (parts.cost && !instance.costs.empty()) shown.emplace_back("$cost");
  return shown.empty() ? "" : fmt::format("{}{}", parts.id ? "id: " : "", fmt::join(shown, " "));
}

Point Scene::full_size() const {
  Point full{size.x, size.y + (line_height * static_cast<double>(caption.size())) + 8};
  for (const Label& line : caption) full.x = std::max(full.x, text_width(line) + 16);
  return full;
}

Point Scene::strand_offset(const Edge& edge, std::size_t position) const {
  const auto count = static_cast<double>(edge.strands.size());
  const double offset = std::min(2.6, 12 / count) * (static_cast<double>(position) - ((count - 1) / 2));
  return flows_down ? Point{offset, 0} : Point{0, offset};
}

double vertex_width(const Vertex& vertex) {
  return vertex.is_dot ? 5 : std::max(vertex_height, text_width(vertex.label) + 8);
}

Scene digraph_scene(const Instance& instance, const DrawOptions& options) {
  const ShownFlows flows(instance, options);
  Scene scene;
  scene.directed = instance.graph.directed;
  for (const std::string& node : instance.graph.nodes) scene.vertices.push_back({{named(node)}});
  for (const ArcId arc : instance.graph.arcs.ids()) {
    Edge& edge = scene.edges.emplace_back(
        Edge{instance.graph.arcs[arc].from.value,
             instance.graph.arcs[arc].to.value,
             {arc_label(instance, flows, options.labels.value_or(ArcLabels()), arc, number)},
             plain_text(arc_label(instance, flows, {}, arc,
                                  [](const Rational& value) { return words(to_string(value)); })),
             !flows.totals.empty() && flows.totals[arc].is_zero(),
             std::ranges::count(options.marked, arc) > 0});
    for (const auto& [commodity, amount] : flows.parts[arc])
      edge.strands.push_back(colour_of(instance, commodity));
  }
  if (options.legend) scene.caption = digraph_caption(instance, options);
  return scene;
}

Scene tree_scene(const Instance& instance, const SpTree& tree, const DrawOptions& options) {
  constexpr double row = 52;
  constexpr double padding = 18;
  const bool binary = options.subject == PictureOf::binary_tree;
  const Table<ComponentId, std::size_t> omegas = omega_numbers(tree);
  Scene scene;
  scene.is_tree = true;
  scene.vertices.resize(tree.size());
  double column = 0;
  for (const ComponentId id : tree.top_down()) {
    Vertex& vertex = scene.vertices[id.value];
    vertex.label = tree_label(instance, tree[id], binary ? std::optional(omegas[id]) : std::nullopt);
    column = std::max(column, vertex_width(vertex) + 12);
    for (const ComponentId child : tree.children(id)) scene.vertices[child.value].at.y = vertex.at.y + row;
  }
  for (const ComponentId id : tree.top_down()) {
    Point& at = scene.vertices[id.value].at;
    at.y += padding;
    scene.size.y = std::max(scene.size.y, at.y + padding);
    if (tree[id].kind == Composition::arc) at.x = (scene.size.x += column) - (column / 2);
  }
  for (const ComponentId id : tree.bottom_up()) {
    Point& at = scene.vertices[id.value].at;
    for (const ComponentId child : tree.children(id))
      at.x = (scene.vertices[id.value + 1].at.x + scene.vertices[child.value].at.x) / 2;
    for (const ComponentId child : tree.children(id)) {
      const Point below = scene.vertices[child.value].at;
      scene.edges.push_back({.from = id.value, .to = child.value, .curve = {at, at, below, below}});
    }
  }

  if (options.legend && binary)
    scene.caption = {{named("s"), words(": in series, "), named("p"), words(": in parallel")}};
  if (options.legend && !binary)
    scene.caption = {{words("S: in series, P: in parallel, with start and end")}};
  return scene;
}

Scene summary_scene(const Instance& instance, const DrawOptions& options) {
  Scene scene;
  scene.caption = {{words(fmt::format("{}, {}, {}", counted(instance.graph.arcs.size(), "arc"),
                                      counted(instance.graph.nodes.size(), "node"),
                                      counted(instance.commodities.size(), "commodity")))},
                   {named("d_max"), words(" = "), number(max_demand(instance))},
                   {words(fmt::format("Not drawn: the limit is {}.", counted(options.max_arcs, "arc")))}};
  if (!options.demands) scene.caption.erase(scene.caption.begin() + 1);
  return scene;
}

}  // namespace spflow::draw
