#include "study/search/climbing/digraph_moves.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace spflow::climbing {
namespace {

void draw_shares(Point& point, const Paths& paths, std::size_t commodity, Random& random) {
  double* first = &point[paths.share_at(paths.first[commodity])];
  double* last = first + (paths.first[commodity + 1] - paths.first[commodity]);
  const double evenness = random.chance(0.3) ? 3 : 0;
  std::generate(first, last, [&] { return evenness - std::log(random.between(1e-9, 1)); });
  const double sum = std::accumulate(first, last, 0.0);
  std::for_each(first, last, [&](double& share) { share /= sum; });
}

void set_equal_prices(Point& point, const FloatInstance& floats, const Paths& paths, Random& random) {
  std::fill_n(&point[paths.cost_at(0)], floats.arcs.size(), 0.0);
  std::vector<std::size_t> uses(floats.arcs.size());
  for (const auto& path : paths.arcs) {
    for (const std::uint32_t arc : path) ++uses[arc];
  }
  const auto k = static_cast<double>(paths.commodities());
  const double mean_share = (std::max(1.0, std::round(k * random.between(0.25, 0.55))) + 0.03) / k;
  const double length_counts = random.chance(0.8) ? 10 : 0;
  for (std::size_t i = 0; i < paths.commodities(); ++i) {
    std::vector<double> appeal;
    for (std::size_t path = paths.first[i]; path < paths.first[i + 1]; ++path)
      appeal.push_back((length_counts * static_cast<double>(paths.arcs[path].size())) + random.between(0, 1));
    const std::size_t cheap =
        paths.first[i] + static_cast<std::size_t>(std::ranges::max_element(appeal) - appeal.begin());
    const double cheap_share =
        appeal.size() == 1 ? 1 : std::clamp(mean_share + random.noise(0.1), 0.02, 0.98);
    for (std::size_t path = paths.first[i]; path < paths.first[i + 1]; ++path) {
      point[paths.share_at(path)] =
          path == cheap ? cheap_share : (1 - cheap_share) / static_cast<double>(appeal.size() - 1);
      if (path != cheap)
        point[paths.cost_at(std::ranges::min(paths.arcs[path], {},
                                             [&](std::uint32_t arc) { return uses[arc]; }))] = 0.5 / point[i];
    }
  }
}

class Editor {
 public:
  Editor(const FloatInstance& floats, const Paths& paths, Random& random)
      : floats_{floats.nodes, floats.arcs, floats.commodities, {}, floats.directed},
        amounts_(amounts_of(floats, paths)),
        random_(random) {}

  void change_digraph() {
    const std::size_t arc = any_arc();
    const Ends ends = floats_.arcs[arc];
    Ends& commodity = floats_.commodities[random_.below(floats_.commodities.size())];
    switch (random_.by_weight({2, 3, 2, 1.5, 1.5, 1.5, 0.7, 1})) {
      case 0:
        add_arc(ends);
        break;
      case 1: {
        const std::uint32_t from = any_point();
        add_arc({from, any_point()});
        break;
      }
      case 2:
        remove_arc(arc);
        break;
      case 3:
        contract(ends);
        break;
      case 4: {
        const std::uint32_t node = any_point();
        (random_.chance(0.5) ? floats_.arcs[arc].from : floats_.arcs[arc].to) = node;
        break;
      }
      case 5:
        (random_.chance(0.3) ? commodity.from : commodity.to) = any_point();
        break;
      case 6:
        commodity.to = new_sink();
        break;
      default:
        // A bypass round part of an arc, which keeps a digraph series-parallel.
        subdivide(arc);
        add_arc(random_.chance(0.5) ? floats_.arcs[arc] : floats_.arcs.back());
    }
  }

  void add_commodity() {
    const std::size_t model = random_.below(floats_.commodities.size());
    Ends ends = floats_.commodities[model];
    if (random_.chance(0.7)) ends.to = random_.chance(0.5) ? new_sink() : any_point();
    if (random_.chance(0.2)) ends.from = any_point();
    floats_.commodities.push_back(ends);
    amounts_.demands.push_back(random_.between(0.5, 1));
    std::ranges::generate(amounts_.shares.emplace_back(floats_.arcs.size()),
                          [&] { return random_.between(0.1, 1); });
  }

  void drop_commodity() {
    const auto gone = static_cast<std::ptrdiff_t>(random_.below(floats_.commodities.size()));
    const std::uint32_t sink = (floats_.commodities.begin() + gone)->to;
    floats_.commodities.erase(floats_.commodities.begin() + gone);
    amounts_.demands.erase(amounts_.demands.begin() + gone);
    amounts_.shares.erase(amounts_.shares.begin() + gone);
    if (std::ranges::count(floats_.commodities, sink, &Ends::to) +
                std::ranges::count(floats_.arcs, sink, &Ends::from) >
            0 ||
        random_.chance(0.2))
      return;
    for (std::size_t arc = floats_.arcs.size(); arc-- > 0;) {
      if (floats_.arcs[arc].to == sink) remove_arc(arc);
    }
  }

  [[nodiscard]] std::size_t commodities() const { return floats_.commodities.size(); }
  [[nodiscard]] bool has_arcs() const { return !floats_.arcs.empty(); }

  std::optional<FloatInstance> finish(std::size_t most) && {
    for (std::size_t arc = floats_.arcs.size(); arc-- > 0;) {
      if (floats_.arcs[arc].from == floats_.arcs[arc].to) remove_arc(arc);
    }
    // Nodes that nothing touches get no new number.
    std::vector<std::optional<std::uint32_t>> number(std::exchange(floats_.nodes, 0));
    rename([&](std::uint32_t node) {
      return number[node] ? *number[node] : number[node].emplace(floats_.nodes++);
    });
    const std::optional<Paths> paths = paths_of(floats_, most);
    if (!paths) return std::nullopt;
    floats_.point = point_of(floats_, *paths, amounts_);
    return std::move(floats_);
  }

 private:
  std::size_t any_arc() { return random_.below(floats_.arcs.size()); }

  /// A node, or a new one in the middle of an arc.
  std::uint32_t any_point() {
    return random_.chance(0.7) ? static_cast<std::uint32_t>(random_.below(floats_.nodes))
                               : subdivide(any_arc());
  }

  std::uint32_t subdivide(std::size_t arc) {
    const std::uint32_t middle = floats_.nodes++;
    add_arc({middle, std::exchange(floats_.arcs[arc].to, middle)});
    for (Point& shares : amounts_.shares) shares.back() = shares[arc];
    amounts_.costs.back() = 0;
    return middle;
  }

  std::uint32_t new_sink() {
    const std::array<std::uint32_t, 2> tails{any_point(), any_point()};
    for (const std::uint32_t tail : tails) add_arc({tail, floats_.nodes});
    return floats_.nodes++;
  }

  void add_arc(Ends ends) {
    floats_.arcs.push_back(ends);
    for (Point& shares : amounts_.shares) shares.push_back(random_.between(0.05, 0.5));
    amounts_.costs.push_back(random_.chance(0.5) ? 0 : random_.between(0.4, 1));
  }

  void remove_arc(std::size_t arc) {
    const auto at = static_cast<std::ptrdiff_t>(arc);
    floats_.arcs.erase(floats_.arcs.begin() + at);
    for (Point& shares : amounts_.shares) shares.erase(shares.begin() + at);
    amounts_.costs.erase(amounts_.costs.begin() + at);
  }

  void contract(Ends ends) {
    rename([&](std::uint32_t node) { return node == ends.to ? ends.from : node; });
  }

  template <class NewName>
  void rename(NewName new_name) {
    for (std::vector<Ends>* list : {&floats_.arcs, &floats_.commodities}) {
      for (Ends& ends : *list) ends = {new_name(ends.from), new_name(ends.to)};
    }
  }

  FloatInstance floats_;
  ArcAmounts amounts_;
  Random& random_;
};

}  // namespace

Point random_point(const FloatInstance& floats, const Paths& paths, Random& random) {
  Point point(paths.cost_at(floats.arcs.size()));
  for (std::size_t i = 0; i < paths.commodities(); ++i) {
    point[i] = random.between(0.55, 1);
    draw_shares(point, paths, i, random);
  }
  for (std::size_t arc = 0; arc < floats.arcs.size(); ++arc) point[paths.cost_at(arc)] = random.between(0, 1);
  if (random.chance(0.5)) set_equal_prices(point, floats, paths, random);
  return point;
}

void perturb(Point& point, const Paths& paths, Random& random) {
  const std::size_t commodity = random.below(paths.commodities());
  const double size = 0.3 * std::exp(-random.between(0, 4));
  switch (random.below(4)) {
    case 0:
      point[commodity] = random.between(0.3, 1.2);
      draw_shares(point, paths, commodity, random);
      break;
    case 1:
      point[random.below(point.size())] += random.noise(2 * size);
      break;
    default:
      for (double& coordinate : point) coordinate += random.noise(size);
  }
}

std::optional<FloatInstance> edited(const FloatInstance& floats, const Paths& paths, std::size_t commodities,
                                    std::size_t most, Random& random) {
  Editor editor(floats, paths, random);
  bool more = editor.commodities() == commodities || random.chance(0.3);
  while (editor.commodities() < commodities) editor.add_commodity();
  while (editor.commodities() > commodities) editor.drop_commodity();
  for (; more && editor.has_arcs(); more = random.chance(0.4)) editor.change_digraph();
  return std::move(editor).finish(most);
}

}  // namespace spflow::climbing
