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

/// Whole prices, most of them 1, and shares whose sum at these prices is just above a whole number.
std::pair<Point, Point> prices_and_shares(std::size_t commodities, Random& random) {
  Point prices(commodities, 1);
  Point shares(commodities);
  while (random.chance(0.55)) ++prices[random.below(commodities)];
  const double mean = random.between(0.25, 0.55);
  for (std::size_t i = 0; i < commodities; ++i)
    shares[i] = std::max(0.02, (mean + random.noise(0.1)) / prices[i]);
  const double sum = std::inner_product(prices.begin(), prices.end(), shares.begin(), 0.0);
  const double dearest = std::ranges::max(prices);
  for (double& share : shares) share = std::min(0.98, share * (std::max(1.0, std::round(sum)) + 0.03) / sum);
  for (double& price : prices) price *= std::min(0.5, 0.8 / dearest);
  return {prices, shares};
}

/// Each commodity pays its price for leaving one path, which is mostly its longest.
void set_prices(Point& point, const FloatInstance& floats, const Paths& paths, Random& random) {
  std::fill_n(&point[paths.cost_at(0)], floats.arcs.size(), 0.0);
  std::vector<std::size_t> uses(floats.arcs.size());
  for (const auto& path : paths.arcs) {
    for (const std::uint32_t arc : path) ++uses[arc];
  }
  const auto [prices, shares] = prices_and_shares(paths.commodities(), random);
  const double length_counts = random.chance(0.8) ? 10 : 0;
  for (std::size_t i = 0; i < paths.commodities(); ++i) {
    std::vector<double> appeal;
    for (std::size_t path = paths.first[i]; path < paths.first[i + 1]; ++path)
      appeal.push_back((length_counts * static_cast<double>(paths.arcs[path].size())) + random.between(0, 1));
    const std::size_t cheap =
        paths.first[i] + static_cast<std::size_t>(std::ranges::max_element(appeal) - appeal.begin());
    const double cheap_share = appeal.size() == 1 ? 1 : shares[i];
    for (std::size_t path = paths.first[i]; path < paths.first[i + 1]; ++path) {
      point[paths.share_at(path)] =
          path == cheap ? cheap_share : (1 - cheap_share) / static_cast<double>(appeal.size() - 1);
      const std::uint32_t rarest =
          std::ranges::min(paths.arcs[path], {}, [&](std::uint32_t arc) { return uses[arc]; });
      if (path != cheap) point[paths.cost_at(rarest)] = std::min(1.0, prices[i] / point[i]);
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
    switch (random_.by_weight({1.5, 3, 2, 1.5, 1.5, 1.5, 0.7, 3, 0.5, 0.7, 1.5, 1})) {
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
      case 7:
        split(random_.chance(0.5) ? ends.from : ends.to);
        break;
      case 8:
        floats_.arcs[arc] = {ends.to, ends.from};
        break;
      case 9:
        commodity.from = new_source();
        break;
      case 10:
        give_own_way(commodity);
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
    if (random_.chance(0.2)) ends.from = random_.chance(0.3) ? new_source() : any_point();
    if (random_.chance(0.15)) give_own_way(ends);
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

  std::optional<FloatInstance> finish(std::size_t most, Idle idle) && {
    for (std::size_t arc = floats_.arcs.size(); arc-- > 0;) {
      if (floats_.arcs[arc].from == floats_.arcs[arc].to) remove_arc(arc);
    }
    // Nodes that nothing touches get no new number.
    std::vector<std::optional<std::uint32_t>> number(std::exchange(floats_.nodes, 0));
    rename([&](std::uint32_t node) {
      return number[node] ? *number[node] : number[node].emplace(floats_.nodes++);
    });
    if (std::ranges::any_of(floats_.commodities, [](const Ends& ends) { return ends.from == ends.to; }))
      return std::nullopt;
    const std::optional<Paths> paths = paths_of(floats_, most);
    if (!paths) return std::nullopt;
    if (idle == Idle::removed && remove_idle_arcs(*paths)) return std::move(*this).finish(most, Idle::kept);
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

  std::uint32_t new_source() {
    const std::array<std::uint32_t, 2> heads{any_point(), any_point()};
    for (const std::uint32_t head : heads) add_arc({floats_.nodes, head});
    return floats_.nodes++;
  }

  /// One end moves out by an arc, or both do, and a new arc leads round what lay between them.
  void give_own_way(Ends& commodity) {
    const std::size_t which = random_.below(3);
    const Ends inner = commodity;
    if (which != 0) add_arc({commodity.from = floats_.nodes++, inner.from});
    if (which != 1) add_arc({inner.to, commodity.to = floats_.nodes++});
    add_arc(commodity);
  }

  /// The reverse of a contraction. The new arc is one more row, and often leaves all paths as they are.
  void split(std::uint32_t node) {
    const std::uint32_t later = floats_.nodes++;
    const std::size_t kind = floats_.directed ? random_.below(4) : 3;
    const double entering_moves = kind == 0 || kind == 2 ? 0 : 0.5;
    const double leaving_moves = kind == 1 || kind == 2 ? 1 : 0.5;
    for (Ends& arc : floats_.arcs) {
      if (arc.to == node && random_.chance(entering_moves)) arc.to = later;
      if (arc.from == node && random_.chance(leaving_moves)) arc.from = later;
    }
    const bool sources_move = random_.chance(0.3);
    for (Ends& commodity : floats_.commodities) {
      if (commodity.to == node && random_.chance(0.6)) commodity.to = later;
      if (commodity.from == node && sources_move && random_.chance(0.7)) commodity.from = later;
    }
    add_arc({node, later});
    for (Point& shares : amounts_.shares) shares.back() = 0.5;
    amounts_.costs.back() = 0;
  }

  /// Arcs on no path go, and so does an arc that all paths take or leave together with a neighbour.
  bool remove_idle_arcs(const Paths& paths) {
    const std::size_t before = floats_.arcs.size();
    std::vector<bool> used(before);
    for (const auto& path : paths.arcs) {
      for (const std::uint32_t arc : path) used[arc] = true;
    }
    for (std::size_t arc = before; arc-- > 0;) {
      if (!used[arc]) remove_arc(arc);
    }
    for (std::uint32_t node = 0; node < floats_.nodes; ++node) bypass_if_idle(node);
    return floats_.arcs.size() < before;
  }

  void bypass_if_idle(std::uint32_t node) {
    const auto touches = [&](const Ends& ends) { return ends.from == node || ends.to == node; };
    const auto arcs = std::ranges::count_if(floats_.arcs, touches);
    const bool is_terminal = std::ranges::any_of(floats_.commodities, touches);
    if (arcs != (is_terminal ? 1 : 2) || floats_.arcs.size() == 1) return;
    const auto arc =
        static_cast<std::size_t>(std::ranges::find_if(floats_.arcs, touches) - floats_.arcs.begin());
    const Ends ends = floats_.arcs[arc];
    const double cost = amounts_.costs[arc];
    remove_arc(arc);
    if (const auto other = std::ranges::find_if(floats_.arcs, touches); other != floats_.arcs.end()) {
      double& joint = amounts_.costs[static_cast<std::size_t>(other - floats_.arcs.begin())];
      joint = std::clamp(joint + cost, -1.0, 1.0);
    }
    contract({ends.from == node ? ends.to : ends.from, node});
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
  if (random.chance(paths.commodities() > 3 ? 0.9 : 0.7)) set_prices(point, floats, paths, random);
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
                                    std::size_t most, Idle idle, Random& random) {
  Editor editor(floats, paths, random);
  bool more = editor.commodities() == commodities || random.chance(0.3);
  while (editor.commodities() < commodities) editor.add_commodity();
  while (editor.commodities() > commodities) editor.drop_commodity();
  for (; more && editor.has_arcs(); more = random.chance(0.4)) editor.change_digraph();
  return std::move(editor).finish(most, idle);
}

}  // namespace spflow::climbing
