#include <algorithm>

#include "core/formats/json_writer.hpp"
#include "core/model/spine.hpp"
#include "core/model/text.hpp"
#include "core/model/traversal.hpp"
#include "spflow/io/write.hpp"

namespace spflow {
namespace {

using Cells = std::vector<std::pair<std::string_view, std::string>>;

std::vector<Cells> interval_rows(const Instance& instance) {
  const std::optional<std::vector<NodeId>> spine = spine_of(instance);
  if (!spine)
    raise(
        "it is no interval instance: a path from the one source, and two arcs from that path to each "
        "terminal");
  if (!instance.capacities.empty()) raise("a table of intervals has no place for its capacities");
  const Digraph& graph = instance.graph;
  const Adjacency entering = in_arcs(graph);
  Table<NodeId, std::size_t> position(graph.nodes.size());
  Table<NodeId, Rational> distance(graph.nodes.size());
  for (std::size_t at = 1; at < spine->size(); ++at) {
    position[(*spine)[at]] = at;
    distance[(*spine)[at]] = distance[(*spine)[at - 1]] + cost_of(instance, entering[(*spine)[at]][0]);
  }
  const auto leaves_at = [&](ArcId arc) { return position[graph.arcs[arc].from]; };
  const auto path_cost = [&](ArcId arc) { return distance[graph.arcs[arc].from] + cost_of(instance, arc); };
  std::vector<Cells> rows;
  for (const Commodity& commodity : instance.commodities) {
    const auto [early, late] =
        std::ranges::minmax({entering[commodity.sink][0], entering[commodity.sink][1]}, {}, leaves_at);
    Cells& row = rows.emplace_back(Cells{{"id", commodity.id},
                                         {"early", std::to_string(leaves_at(early))},
                                         {"late", std::to_string(leaves_at(late))},
                                         {"demand", to_string(commodity.demand)}});
    if (!instance.totals.empty()) row.emplace_back("late_flow", to_string(instance.totals[late]));
    if (!instance.costs.empty())
      row.emplace_back("price", to_string(commodity.demand * (path_cost(early) - path_cost(late))));
  }
  return rows;
}

/// A spreadsheet would run a cell that begins like a formula, in quotes or not.
std::string csv_id(const std::string& id) {
  const auto is_odd = [](unsigned char letter) { return letter < ' ' || letter == 127; };
  if (id.empty() || std::string_view("=+-@ ").find(id.front()) != std::string_view::npos ||
      id.back() == ' ' || std::ranges::any_of(id, is_odd))
    raise("the id {} would not stay as it is in a spreadsheet; write JSON instead", quote(id));
  if (id.find_first_of(",;|\"# ") == std::string::npos) return id;
  std::string quoted = "\"";
  for (const char letter : id) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + "\"";
}

}  // namespace

std::string intervals_csv(const Instance& instance) {
  std::string text;
  for (const Cells& row : interval_rows(instance)) {
    for (std::size_t i = 0; i < row.size() && text.find('\n') == std::string::npos; ++i)
      text += fmt::format("{}{}", row[i].first, i + 1 < row.size() ? ',' : '\n');
    for (const auto& [key, cell] : row) text += key == "id" ? csv_id(cell) : "," + cell;
    text += '\n';
  }
  return text;
}

std::string intervals_json(const Instance& instance) {
  std::vector<std::string> lines;
  for (const Cells& row : interval_rows(instance)) {
    std::string& line = lines.emplace_back();
    for (const auto& [key, cell] : row) {
      line += fmt::format("{}\"{}\": ", line.empty() ? "" : ", ", key);
      if (key == "early" || key == "late") {
        line += cell;
      } else {
        formats::append_json_string(line, cell);
      }
    }
  }
  return fmt::format("{{\"format\": \"spflow-instance\", \"version\": 1,\n \"intervals\": [\n  {{{}}}]}}\n",
                     fmt::join(lines, "},\n  {"));
}

}  // namespace spflow
