#include "draw/scene.hpp"

#include <algorithm>

#include "formats/encoding.hpp"
#include "model/text.hpp"

namespace spflow::draw {
namespace {

/// "id: flow [capacity] $cost", with the parts that the instance has.
template <class Number>
std::string arc_label(const Instance& instance, ArcId arc, Number number) {
  std::string values;
  if (!instance.totals.empty()) values += " " + number(instance.totals[arc]);
  if (const Rational* capacity = capacity_of(instance, arc)) values += " [" + number(*capacity) + "]";
  if (!cost_of(instance, arc).is_zero()) values += " $" + number(instance.costs[arc]);
  return instance.graph.arcs[arc].id + (values.empty() ? "" : ":") + values;
}

std::vector<std::string> digraph_caption(const Instance& instance) {
  constexpr std::size_t most_listed = 12;
  const std::string key =
      fmt::format("{}{}{}", instance.totals.empty() ? "" : " flow",
                  instance.capacities.empty() ? "" : " [capacity]", instance.costs.empty() ? "" : " $cost");
  std::vector<std::string> lines;
  if (!key.empty()) lines.push_back("arc:" + key);
  for (const CommodityId id : instance.commodities.ids()) {
    if (id.value == most_listed) {
      lines.push_back(fmt::format("and {} more", instance.commodities.size() - most_listed));
      break;
    }
    const auto& [label, source, sink, demand] = instance.commodities[id];
    lines.push_back(fmt::format("commodity {}: {} from {} to {}", label, short_number(demand),
                                instance.graph.nodes[source], instance.graph.nodes[sink]));
  }
  return lines;
}

}  // namespace

double text_width(std::string_view text) {
  // Characters of three and four bytes are mostly of double width.
  double letters = 0;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if ((byte & 0xC0U) != 0x80U) letters += byte >= 0xE3 ? 2 : 1;
  }
  return letters * letter_width;
}

double vertex_width(const Vertex& vertex) { return std::max(26.0, text_width(vertex.label) + 14); }

std::string short_number(const Rational& value) {
  std::string exact = to_string(value);
  if (exact.size() <= 13) return exact;
  return "~" + boost::multiprecision::mpf_float_50(value).str(6);
}

Scene digraph_scene(const Instance& instance, const std::vector<ArcId>& marked) {
  Scene scene;
  for (const std::string& node : instance.graph.nodes) scene.vertices.push_back({node});
  for (const ArcId arc : instance.graph.arcs.ids()) {
    scene.edges.push_back({instance.graph.arcs[arc].from.value, instance.graph.arcs[arc].to.value,
                           arc_label(instance, arc, short_number),
                           arc_label(instance, arc, [](const Rational& value) { return to_string(value); }),
                           !instance.totals.empty() && instance.totals[arc].is_zero(),
                           std::ranges::count(marked, arc) > 0});
  }
  scene.caption = digraph_caption(instance);
  return scene;
}

Scene tree_scene(const Instance& instance, const SpTree& tree) {
  constexpr double row = 64;
  constexpr double padding = 28;
  Scene scene;
  scene.is_tree = true;
  scene.vertices.resize(tree.size());
  double column = 0;
  for (const ComponentId id : tree.top_down()) {
    const Component& part = tree[id];
    Vertex& vertex = scene.vertices[id.value];
    vertex.label = part.kind == Composition::arc
                       ? instance.graph.arcs[part.arc].id
                       : fmt::format("{}({}, {})", part.kind == Composition::series ? "S" : "P",
                                     instance.graph.nodes[part.from], instance.graph.nodes[part.to]);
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
  scene.caption = {"S: in series, P: in parallel, with start and end"};
  return scene;
}

Scene summary_scene(const Instance& instance, std::size_t max_arcs) {
  Scene scene;
  scene.caption = {fmt::format("{}, {}, {}", counted(instance.graph.arcs.size(), "arc"),
                               counted(instance.graph.nodes.size(), "node"),
                               counted(instance.commodities.size(), "commodity")),
                   "d_max = " + short_number(max_demand(instance)),
                   fmt::format("Not drawn: the limit is {}.", counted(max_arcs, "arc"))};
  return scene;
}

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::size_t valid = io::valid_utf8_length(text);
    for (const char letter : text.substr(0, valid)) {
      if (static_cast<unsigned char>(letter) < 0x20) {
        shown += {'\xE2', '\x90', static_cast<char>(0x80 + letter)};
      } else {
        shown += letter;
      }
      // XML has no way to write these two.
      if (shown.ends_with("\xEF\xBF\xBE") || shown.ends_with("\xEF\xBF\xBF")) shown.back() = '\xBD';
    }
    if (valid < text.size()) shown += "\uFFFD";
    text.remove_prefix(std::min(valid + 1, text.size()));
  }
  return shown;
}

std::string escape_xml(std::string_view text) {
  std::string escaped;
  for (const char letter : printable(text)) {
    switch (letter) {
      case '&':
        escaped += "&amp;";
        break;
      case '<':
        escaped += "&lt;";
        break;
      case '>':
        escaped += "&gt;";
        break;
      case '"':
        escaped += "&quot;";
        break;
      case '\'':
        escaped += "&#39;";
        break;
      default:
        escaped += letter;
    }
  }
  return escaped;
}

}  // namespace spflow::draw
