#include "show/draw/scene.hpp"
#include "show/referee/note.hpp"

namespace spflow::referee {
namespace {

using Cells = std::vector<std::string>;

class Tables {
 public:
  Tables(const Instance& instance, bool amounts) : instance_(instance), amounts_(amounts) {}

  /// A further number for each arc.
  void add_column(std::string title, const ArcValues& values) {
    columns_.emplace_back(std::move(title), &values);
  }

  void add_values(const std::vector<StatedValue>& values) {
    std::vector<Cells> rows;
    for (const StatedValue& stated : values) {
      std::string name = name_of(stated.asked);
      std::ranges::replace(name, '_', ' ');
      rows.push_back({name, stated.value ? number(*stated.value, 60) : "none"});
      if (stated.costs != nullptr && stated.hull != nullptr) add_column(stated.costs_name, *stated.costs);
    }
    add_tabulars("lr", {"value", "in units of $d_{\\max}$"}, rows);
  }

  void add_intervals(const std::vector<draw::Interval>& intervals) {
    Cells head{"terminal", "early", "late"};
    if (amounts_) head.insert(head.end(), {"demand", "late flow"});
    std::vector<Cells> rows;
    for (const draw::Interval& one : intervals) {
      const Commodity& commodity = instance_.commodities[one.commodity];
      Cells& row = rows.emplace_back(Cells{node(commodity.sink), node(instance_.graph.arcs[one.early].from),
                                           node(instance_.graph.arcs[one.late].from)});
      if (amounts_) row.insert(row.end(), {number(commodity.demand), number(instance_.totals[one.late])});
    }
    for (const auto& [title, costs] : columns_) {
      head.push_back(fmt::format("price (${}$)", title));
      const std::vector<Rational> prices = prices_of(instance_, intervals, *costs);
      for (std::size_t i = 0; i < rows.size(); ++i) rows[i].push_back(number(prices[i]));
    }
    add_tabulars("lll" + std::string(head.size() - 3, 'r'), head, rows);
  }

  void add_commodities() {
    std::vector<Cells> rows;
    for (const Commodity& commodity : instance_.commodities) {
      rows.push_back({draw::tex_name(commodity.id), node(commodity.source), node(commodity.sink)});
      if (amounts_) rows.back().push_back(number(commodity.demand));
    }
    Cells head{"commodity", "source", "sink"};
    if (amounts_) head.emplace_back("demand");
    add_tabulars(amounts_ ? "lllr" : "lll", head, rows);
  }

  void add_arcs() {
    Cells head{"arc", "from", "to"};
    if (!instance_.totals.empty()) head.emplace_back("$x$");
    if (!instance_.capacities.empty()) head.emplace_back("capacity");
    for (const auto& [title, values] : columns_) head.push_back("$" + title + "$");
    std::vector<Cells> rows;
    for (const ArcId id : instance_.graph.arcs.ids()) {
      const Arc& arc = instance_.graph.arcs[id];
      Cells& row = rows.emplace_back(Cells{draw::tex_name(arc.id), node(arc.from), node(arc.to)});
      if (!instance_.totals.empty()) row.push_back(number(instance_.totals[id]));
      if (!instance_.capacities.empty()) {
        const std::optional<Rational>& capacity = instance_.capacities[id];
        row.push_back(capacity ? number(*capacity) : "$\\infty$");
      }
      for (const auto& [title, values] : columns_) row.push_back(number((*values)[id]));
    }
    add_tabulars("lll" + std::string(head.size() - 3, 'r'), head, rows);
  }

  [[nodiscard]] std::string finish() const {
    return fmt::format("{}{}{}", draw::tex_definitions(), tex_,
                       rounded_ ? "A number after $\\approx$ is rounded; the files of the instance and the "
                                  "certificate have it exactly.\n"
                                : "");
  }

 private:
  [[nodiscard]] std::string node(NodeId id) const { return draw::tex_name(instance_.graph.nodes[id]); }

  std::string number(const Rational& value, std::size_t longest = 20) {
    if (to_string(value).size() <= longest) return fmt::format("${}$", value);
    rounded_ = true;
    return draw::number_tex(draw::number(value).text);
  }

  /// In pieces that fit a page, since a tabular cannot break. Two narrow pieces stand side by side.
  void add_tabulars(const std::string& alignment, const Cells& head, const std::vector<Cells>& rows) {
    constexpr std::size_t most_rows = 40;
    const std::size_t pieces = rows.size() <= 8 ? 1 : 2 * (((rows.size() - 1) / (2 * most_rows)) + 1);
    const std::size_t length = (rows.size() + pieces - 1) / pieces;
    if (rows.empty()) return;
    tex_ += "\\begin{center}\\small\\setlength{\\tabcolsep}{3pt}\\setlength{\\lineskip}{8pt}\n";
    for (std::size_t first = 0; first < rows.size(); first += length) {
      tex_ += fmt::format("{}\\begin{{tabular}}[t]{{{}}}\n\\hline\n{} \\\\\n\\hline\n",
                          first == 0 ? "" : "\\hskip1.5em\n", alignment, fmt::join(head, " & "));
      for (std::size_t i = first; i < std::min(rows.size(), first + length); ++i)
        tex_ += fmt::format("{} \\\\\n", fmt::join(rows[i], " & "));
      tex_ += "\\hline\n\\end{tabular}%\n";
    }
    tex_ += "\\end{center}\n";
  }

  const Instance& instance_;
  bool amounts_;
  std::vector<std::pair<std::string, const ArcValues*>> columns_;
  std::string tex_;
  bool rounded_ = false;
};

}  // namespace

std::string latex_tables(const Instance& instance, const AnyCertificate* certificate) {
  const bool amounts = certificate != nullptr;
  Tables tables(instance, amounts);
  if (!instance.costs.empty()) tables.add_column("c", instance.costs);
  if (const auto* tolls = std::get_if<TollCertificate>(certificate)) tables.add_column("w", tolls->tolls);
  const auto* constants = std::get_if<CriticalCertificate>(certificate);
  if (constants != nullptr) tables.add_values(stated_values(instance, *constants));
  if (const auto intervals =
          constants != nullptr || !amounts ? intervals_for_table(instance) : std::nullopt) {
    tables.add_intervals(*intervals);
  } else {
    tables.add_commodities();
    tables.add_arcs();
  }
  return tables.finish();
}

}  // namespace spflow::referee
