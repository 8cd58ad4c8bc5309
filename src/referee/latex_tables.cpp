#include "referee/folder.hpp"

#include "draw/scene.hpp"
#include "model/text.hpp"

namespace spflow::referee {
namespace {

using Cells = std::vector<std::string>;

std::string math(const Rational& value) { return fmt::format("${}$", value); }

/// In pieces that fit a page, since a tabular cannot break.
std::string tabulars(const std::string& columns, const Cells& head, const std::vector<Cells>& rows) {
  constexpr std::size_t rows_on_a_page = 40;
  std::string tex;
  for (std::size_t first = 0; first < rows.size(); first += rows_on_a_page) {
    tex += fmt::format("\\begin{{center}}\\begin{{tabular}}{{{}}}\n\\hline\n{} \\\\\n\\hline\n", columns,
                       fmt::join(head, " & "));
    for (std::size_t i = first; i < std::min(rows.size(), first + rows_on_a_page); ++i)
      tex += fmt::format("{} \\\\\n", fmt::join(rows[i], " & "));
    tex += "\\hline\n\\end{tabular}\\end{center}\n";
  }
  return tex;
}

std::string arc_tables(const Instance& instance) {
  const Digraph& graph = instance.graph;
  Cells head{"arc", "from", "to"};
  if (!instance.totals.empty()) head.emplace_back("$x$");
  if (!instance.capacities.empty()) head.emplace_back("capacity");
  if (!instance.costs.empty()) head.emplace_back("cost");
  std::vector<Cells> rows;
  for (const ArcId arc : graph.arcs.ids()) {
    Cells& row = rows.emplace_back(Cells{draw::tex_name(graph.arcs[arc].id),
                                         draw::tex_name(graph.nodes[graph.arcs[arc].from]),
                                         draw::tex_name(graph.nodes[graph.arcs[arc].to])});
    if (!instance.totals.empty()) row.push_back(math(instance.totals[arc]));
    if (!instance.capacities.empty()) {
      const std::optional<Rational>& capacity = instance.capacities[arc];
      row.push_back(capacity ? math(*capacity) : "$\\infty$");
    }
    if (!instance.costs.empty()) row.push_back(math(instance.costs[arc]));
  }
  return tabulars("lll" + std::string(head.size() - 3, 'r'), head, rows);
}

}  // namespace

std::string latex_tables(const Instance& instance, const AnyCertificate& certificate) {
  std::vector<Cells> values;
  for (NamedValue& stated : stated_values(certificate)) {
    std::ranges::replace(stated.name, '_', ' ');
    values.push_back({stated.name, stated.value ? math(*stated.value) : "none"});
  }
  std::vector<Cells> commodities;
  for (const Commodity& commodity : instance.commodities) {
    commodities.push_back({draw::tex_name(commodity.id),
                           draw::tex_name(instance.graph.nodes[commodity.source]),
                           draw::tex_name(instance.graph.nodes[commodity.sink]), math(commodity.demand)});
  }
  return std::string(draw::tex_definitions()) + tabulars("lr", {"value", "in units of $d_{\\max}$"}, values) +
         tabulars("lllr", {"commodity", "source", "sink", "demand"}, commodities) + arc_tables(instance);
}

}  // namespace spflow::referee
