#include <algorithm>

#include "draw/scene.hpp"
#include "model/traversal.hpp"

namespace spflow::draw {
namespace {

constexpr double row_height = 24;
constexpr double column_gap = 14;

struct IntervalRow {
  CommodityId commodity;
  ArcId early, late;
};

void add_line(std::vector<Point>& curve, Point to) { curve.insert(curve.end(), {curve.back(), to, to}); }

class IntervalLayout {
 public:
  IntervalLayout(Scene& scene, const Instance& instance, const std::vector<NodeId>& spine)
      : scene_(scene), instance_(instance), spine_(spine), position_(instance.graph.nodes.size()) {
    for (std::size_t i = 0; i < spine.size(); ++i) position_[spine[i]] = i;
    const Adjacency entering = in_arcs(instance.graph);
    for (const CommodityId id : instance.commodities.ids()) {
      const std::span<const ArcId> exits = entering[instance.commodities[id].sink];
      const bool in_order = start_of(exits[0]) <= start_of(exits[1]);
      rows_.push_back({id, exits[in_order ? 0 : 1], exits[in_order ? 1 : 0]});
    }
    std::ranges::stable_sort(rows_, {}, [&](const IntervalRow& row) {
      return std::pair(start_of(row.early), start_of(row.late));
    });
    for (std::size_t i = 1; i < spine.size(); ++i) along_.push_back(entering[spine[i]].front());
  }

  void run() {
    double demands = text_width({words("demand")});
    double earlies = text_width({words("early")});
    double lates = text_width({words("late")});
    double sinks = 0;
    for (const IntervalRow& row : rows_) {
      demands = std::max(demands, text_width({number(instance_.commodities[row.commodity].demand)}));
      earlies = std::max(earlies, text_width(edge(row.early).text.label));
      lates = std::max(lates, text_width(edge(row.late).text.label));
      sinks = std::max(sinks, vertex_width(sink_of(row)));
    }
    double labels = 0;
    for (const ArcId arc : along_) labels = std::max(labels, text_width(edge(arc).text.label));
    // A short spine has room for its names and for level labels.
    roomy_ = static_cast<double>(along_.size()) * (labels + 34) < 400;
    step_ = roomy_ ? std::max(labels + 34, sinks + 30) : 13;
    top_ = roomy_ ? 26 : labels + 16;
    const double demand_column = 4 + demands;
    const double early_column = demand_column + column_gap + earlies;
    left_ = early_column + column_gap + (sinks / 2);
    const double late_column = x_of(spine_.size() - 1) + column_gap + (sinks / 2) + lates;
    place_spine();
    double y = top_ + 12;
    for (const auto& [title, x] : {std::pair("demand", demand_column), std::pair("early", early_column),
                                   std::pair("late", late_column)})
      scene_.notes.push_back({{words(title)}, {x, y}, Anchor::end});
    for (const IntervalRow& row : rows_) {
      y += row_height;
      scene_.notes.push_back(
          {{number(instance_.commodities[row.commodity].demand)}, {demand_column, y}, Anchor::end});
      sink_of(row).at = {(x_of(start_of(row.early)) + x_of(start_of(row.late))) / 2, y};
      place_exit(row.early, early_column);
      place_exit(row.late, late_column);
    }
    scene_.size = {late_column + 4, y + 14};
    place_lone_nodes();
    if (scene_.caption.empty()) return;
    // The columns have the demands, and the rows the ends.
    if (plain_text(scene_.caption.front()).starts_with("arc:")) scene_.caption.resize(1);
    scene_.caption.push_back({words("the spine starts at "), named(instance_.graph.nodes[spine_.front()]),
                              words("; each terminal leaves it early or late")});
  }

 private:
  [[nodiscard]] std::size_t start_of(ArcId arc) const { return position_[instance_.graph.arcs[arc].from]; }
  [[nodiscard]] double x_of(std::size_t position) const {
    return left_ + (step_ * static_cast<double>(position));
  }
  Edge& edge(ArcId arc) { return scene_.edges[arc.value]; }
  Vertex& sink_of(const IntervalRow& row) {
    return scene_.vertices[instance_.commodities[row.commodity].sink.value];
  }

  void place_spine() {
    for (const NodeId node : spine_) {
      scene_.vertices[node.value].at = {x_of(position_[node]), top_};
      scene_.vertices[node.value].is_dot = !roomy_;
    }
    for (const ArcId arc : along_) {
      Edge& line = edge(arc);
      const Point from = scene_.vertices[line.from].at;
      line.curve = {from};
      add_line(line.curve, scene_.vertices[line.to].at);
      line.text.at = {from.x + (step_ / 2), top_ - (roomy_ ? 11 : 7)};
      line.text.upright = !roomy_;
      line.text.anchor = roomy_ ? Anchor::middle : Anchor::start;
      if (!roomy_) continue;
      line.tail = from;
      line.tip = {from.x + step_ - (vertex_width(scene_.vertices[line.to]) / 2), top_};
    }
  }

  /// Down from the spine, and along the row to the terminal.
  void place_exit(ArcId arc, double column) {
    Edge& line = edge(arc);
    const Point from = scene_.vertices[line.from].at;
    const Point to = scene_.vertices[line.to].at;
    line.curve = {from};
    add_line(line.curve, {from.x, to.y});
    add_line(line.curve, to);
    line.bold_from = 3;
    line.text.at = {column, to.y};
    line.text.anchor = Anchor::end;
  }

  void place_lone_nodes() {
    for (Vertex& vertex : scene_.vertices) {
      if (vertex.at.y == 0) vertex.at = {4 + (vertex_width(vertex) / 2), (scene_.size.y += row_height) - 14};
    }
  }

  Scene& scene_;
  const Instance& instance_;
  const std::vector<NodeId>& spine_;
  Table<NodeId, std::size_t> position_;
  std::vector<IntervalRow> rows_;
  std::vector<ArcId> along_;
  bool roomy_ = false;
  double step_ = 0, top_ = 0, left_ = 0;
};

}  // namespace

void lay_out_intervals(Scene& scene, const Instance& instance, const std::vector<NodeId>& spine) {
  IntervalLayout(scene, instance, spine).run();
}

}  // namespace spflow::draw
