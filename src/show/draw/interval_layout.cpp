#include <algorithm>

#include "core/model/traversal.hpp"
#include "show/draw/intervals.hpp"
#include "show/draw/scene.hpp"

namespace spflow::draw {
namespace {

constexpr double roomy_row = 26;
constexpr double column_gap = 14;

void add_line(std::vector<Point>& curve, Point to) { curve.insert(curve.end(), {curve.back(), to, to}); }

class IntervalLayout {
 public:
  IntervalLayout(Scene& scene, const Instance& instance, const std::vector<NodeId>& spine,
                 const DrawOptions& options)
      : scene_(scene),
        instance_(instance),
        spine_(spine),
        options_(options),
        rows_(intervals_along(instance, spine)) {
    const Adjacency entering = in_arcs(instance.graph);
    for (std::size_t i = 1; i < spine.size(); ++i) along_.push_back(entering[spine[i]].front());
  }

  void run() {
    double labels = 0;
    for (const ArcId arc : along_) labels = std::max(labels, text_width(edge(arc).text.label));
    for (const NodeId node : spine_) names_ = std::max(names_, vertex_width(scene_.vertices[node.value]));
    double sinks = 0;
    for (const Interval& row : rows_) sinks = std::max(sinks, vertex_width(sink_of(row)));
    // A short spine has room for level labels, and for whole terminals between the lines that come down.
    const double roomy_step = std::max({labels + names_ + 12, sinks + 30});
    roomy_ = static_cast<double>(along_.size()) * roomy_step < 480;
    step_ = roomy_ ? roomy_step : 13;
    row_height_ = roomy_ ? roomy_row : 17;
    top_ = roomy_ ? 26 : labels + names_ + 8;

    double x = 4;
    if (!roomy_) add_column(x, "terminal", [&](const Interval& row) { return sink_of(row).label; });
    if (options_.demands)
      add_column(x, "demand", [&](const Interval& row) {
        return Label{number(instance_.commodities[row.commodity].demand)};
      });
    add_arc_column(x, "early", &Interval::early);
    left_ = x + (roomy_ ? names_ / 2 : 0);
    x = x_of(spine_.size() - 1) + column_gap + (roomy_ ? names_ / 2 : 0);
    place_spine();
    for (const Interval& row : rows_) x = std::max(x, place_row(row) + column_gap);
    add_arc_column(x, "late", &Interval::late);
    scene_.size = {x, y_of(rows_.back()) + 14};
    place_lone_nodes();
    if (options_.legend) write_caption();
  }

 private:
  [[nodiscard]] double y_of(const Interval& row) const {
    return top_ + 14 + (row_height_ * (row.commodity.value + 1.0));
  }
  [[nodiscard]] double x_of(std::size_t position) const {
    return left_ + (step_ * static_cast<double>(position));
  }
  Edge& edge(ArcId arc) { return scene_.edges[arc.value]; }
  Vertex& sink_of(const Interval& row) {
    return scene_.vertices[instance_.commodities[row.commodity].sink.value];
  }

  /// Moves `x` past the column, and returns its right edge.
  template <class LabelOf>
  double add_title(double& x, const char* title, LabelOf label_of) {
    double width = text_width({words(title)});
    for (const Interval& row : rows_) width = std::max(width, text_width(label_of(row)));
    scene_.notes.push_back({{words(title)}, {x + width, top_ + 14}, Anchor::end});
    return std::exchange(x, x + width + column_gap) + width;
  }

  template <class LabelOf>
  void add_column(double& x, const char* title, LabelOf label_of) {
    const double right = add_title(x, title, label_of);
    for (const Interval& row : rows_)
      scene_.notes.push_back({label_of(row), {right, y_of(row)}, Anchor::end});
  }

  void add_arc_column(double& x, const char* title, ArcId Interval::* arc) {
    const auto label_of = [&](const Interval& row) { return edge(row.*arc).text.label; };
    if (std::ranges::all_of(rows_, [&](const Interval& row) { return label_of(row).empty(); })) return;
    const double right = add_title(x, title, label_of);
    for (const Interval& row : rows_) edge(row.*arc).text = {label_of(row), {right, y_of(row)}, Anchor::end};
  }

  void place_spine() {
    for (std::size_t i = 0; i < spine_.size(); ++i) {
      Vertex& vertex = scene_.vertices[spine_[i].value];
      vertex.at = {x_of(i), top_};
      vertex.is_dot = !roomy_;
      if (!roomy_) scene_.notes.push_back({vertex.label, {x_of(i), top_ - 7}, Anchor::start, true});
    }
    for (const ArcId arc : along_) {
      Edge& line = edge(arc);
      const Point from = scene_.vertices[line.from].at;
      line.curve = {from};
      add_line(line.curve, scene_.vertices[line.to].at);
      line.text.at = {from.x + (step_ / 2), top_ - (roomy_ ? 11 : names_ + 4)};
      line.text.upright = !roomy_;
      line.text.anchor = roomy_ ? Anchor::middle : Anchor::start;
      if (!roomy_ && arc != along_.back()) continue;
      line.tail = from;
      line.tip = {from.x + step_ - (vertex_width(scene_.vertices[line.to]) / 2), top_};
    }
  }

  /// The terminal stands between two nodes of the spine, so that no line from above runs through it. Returns
  /// its right edge.
  double place_row(const Interval& row) {
    Vertex& sink = sink_of(row);
    const std::size_t before = row.first == row.last ? row.first : (row.first + row.last - 1) / 2;
    sink.at = {x_of(before) + (step_ / 2), y_of(row)};
    sink.is_dot = !roomy_;
    // Parallel arcs run side by side.
    const double apart = row.first == row.last ? 3 : 0;
    place_exit(edge(row.early), -apart);
    place_exit(edge(row.late), apart);
    return sink.at.x + (vertex_width(sink) / 2);
  }

  /// Down from the spine, and along the row to the terminal.
  void place_exit(Edge& line, double shift) {
    const Point from = scene_.vertices[line.from].at;
    const Vertex& sink = scene_.vertices[line.to];
    line.curve = {from};
    line.tail = {from.x, sink.at.y + shift};
    line.tip = {sink.at.x + (vertex_width(sink) / (from.x < sink.at.x ? -2 : 2)), line.tail.y};
    add_line(line.curve, line.tail);
    add_line(line.curve, {sink.at.x, line.tail.y});
    line.bold_from = 3;
  }

  void write_caption() {
    scene_.caption = {
        {words("At the top, the spine runs from the source "), named(instance_.graph.nodes[spine_.front()]),
         words(" to the right.")},
        {words("Each row is a terminal, with its early arc on the left and its late arc on the right.")}};
    if (const std::string key = label_key(instance_, options_); !key.empty())
      scene_.caption.push_back(
          {words("Above the spine, and under early and late, stands each arc's " + key + ".")});
  }

  void place_lone_nodes() {
    for (Vertex& vertex : scene_.vertices) {
      if (vertex.at.y == 0) vertex.at = {4 + (vertex_width(vertex) / 2), (scene_.size.y += roomy_row) - 14};
    }
  }

  Scene& scene_;
  const Instance& instance_;
  const std::vector<NodeId>& spine_;
  const DrawOptions& options_;
  std::vector<Interval> rows_;
  std::vector<ArcId> along_;
  bool roomy_ = false;
  double step_ = 0, top_ = 0, left_ = 0, names_ = 0, row_height_ = 0;
};

}  // namespace

std::vector<Interval> intervals_along(const Instance& instance, const std::vector<NodeId>& spine) {
  Table<NodeId, std::size_t> position(instance.graph.nodes.size());
  for (std::size_t i = 0; i < spine.size(); ++i) position[spine[i]] = i;
  const auto start_of = [&](ArcId arc) { return position[instance.graph.arcs[arc].from]; };
  const Adjacency entering = in_arcs(instance.graph);
  std::vector<Interval> intervals;
  for (const CommodityId id : instance.commodities.ids()) {
    const std::span<const ArcId> exits = entering[instance.commodities[id].sink];
    const bool in_order = start_of(exits[0]) <= start_of(exits[1]);
    const ArcId early = exits[in_order ? 0 : 1];
    const ArcId late = exits[in_order ? 1 : 0];
    intervals.push_back({id, early, late, start_of(early), start_of(late)});
  }
  return intervals;
}

void lay_out_intervals(Scene& scene, const Instance& instance, const std::vector<NodeId>& spine,
                       const DrawOptions& options) {
  IntervalLayout(scene, instance, spine, options).run();
}

}  // namespace spflow::draw
