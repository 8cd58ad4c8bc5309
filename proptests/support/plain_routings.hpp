/// Random instances on any digraph, and the search and the checker each against a plain list of all routings.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "core/check/all_routings.hpp"
#include "spflow/critical/critical.hpp"
#include "study/critical/routing_search.hpp"

namespace spflow::plain {

inline std::vector<Path> simple_paths(const Digraph& graph, NodeId from, NodeId to, unsigned visited = 0) {
  if (from == to) return {Path()};
  visited |= 1U << from.value;
  std::vector<Path> paths;
  for (const ArcId arc : graph.arcs.ids()) {
    if (graph.arcs[arc].from != from || (visited & (1U << graph.arcs[arc].to.value)) != 0) continue;
    for (Path& path : simple_paths(graph, graph.arcs[arc].to, to, visited)) {
      path.insert(path.begin(), arc);
      paths.push_back(std::move(path));
    }
  }
  return paths;
}

/// Half have cycles, loops among them, and some have flow on a loop. Costs have any sign. Every third has
/// numbers near or past the end of machine integers.
class Case {
 public:
  explicit Case(unsigned seed) : bits_(seed) {
    const std::size_t nodes = 3 + below(4);
    const bool cyclic = below(2) == 0;
    for (std::size_t node = 0; node < nodes; ++node) instance.graph.nodes.add(std::to_string(node));
    for (std::size_t count = nodes + 1 + below(5); count > 0; --count) {
      const std::size_t from = below(cyclic ? nodes : nodes - 1);
      add_arc(from, cyclic ? below(nodes) : from + 1 + below(nodes - from - 1));
    }
    add_arc(0, 1);
    const Integer large = Integer(1) << (seed % 3 == 0 ? 54 + below(12) : 0);
    const auto number = [&](std::size_t kinds) { return Rational((large * (1 + below(kinds))) + below(2)); };
    instance.totals.resize(instance.graph.arcs.size());
    for (const ArcId arc : instance.totals.ids()) {
      instance.costs.add((number(6) - 3 * large) / (2 + below(2)));
      if (instance.graph.arcs[arc].from == instance.graph.arcs[arc].to && below(4) == 0)
        instance.totals[arc] = number(2);
    }
    for (std::size_t tries = 0; tries < 20 && instance.commodities.size() < 6; ++tries) {
      const NodeId source(tries == 0 ? 0 : below(nodes));
      const NodeId sink(tries == 0 ? 1 : below(nodes));
      if (source != sink) add_commodity({std::to_string(tries), source, sink, number(2) * 2 / 3});
    }
    for (const Routing& routing : routings_) add_row(routing);
    constexpr std::array others{"best_underload",     "best_within(1, 2)",     "best_within(3, 2/3)",
                                "best_within(2, 2)",  "best_within(inf, 3/2)", "best_within(1/3, inf)",
                                "best_within(5/7, 1)"};
    for (const char* name : {"best_overload", "best_deviation", others.at(seed % others.size())})
      measures_.push_back(value_named(name).value());
  }

  /// Returns early at the first difference.
  void compare_checker() {
    Meter meter({});
    const checking::AllRoutings all(instance, meter);
    ASSERT_EQ(all.count(), routings_.size());
    for (const Value& measure : measures_) {
      for (const bool priced : {false, true}) {
        const ArcValues costs = priced ? instance.costs : ArcValues();
        const std::optional<Rational> best = least(measure, priced);
        ASSERT_FALSE(all.find(costs, measure, best, any_order()));
        if (!best) continue;
        const std::optional<Routing> found =
            all.find(costs, measure, *best + ratio(1, Integer(1) << 200U), any_order());
        ASSERT_TRUE(found && attains(*found, measure, priced, *best));
      }
    }
  }

  void compare_search() {
    Meter meter({});
    const critical_values::ScaledInstance scaled(instance, meter);
    const critical_values::Tuning eager{1 + below(3), below(8), below(3), 1 + below(20), 1 << below(6)};
    for (const Value& measure : measures_) {
      critical_values::RoutingSearch search(scaled, measure, meter, eager);
      for (const bool priced : {false, true}) {
        const critical_values::WholeCosts costs =
            critical_values::in_whole_numbers(priced ? instance.costs : ArcValues());
        const std::optional<Rational> best = least(measure, priced);
        const auto found = search.least_measure(costs);
        ASSERT_EQ(found.has_value(), best.has_value());
        if (!best) continue;
        ASSERT_EQ(search.value_of(found->measure), *best);
        ASSERT_TRUE(attains(found->routing, measure, priced, *best));
        const Integer limit = found->measure + (scaled.max_demand * below(3) / 2);
        compare_cheapest(search.cheap_within(costs, limit), measure, priced, search.value_of(limit));
      }
    }
  }

  /// The checker has been compared with the list, so it can vouch for the hull values.
  void compare_values() const {
    const CriticalCertificate found = critical(
        instance, {.best_overload = true,
                   .values = {measures_[2], {Value::Kind::hull, measures_[2].below, measures_[2].above}}});
    ASSERT_EQ(std::get<BestRouting>(found.others.at(0).witness).value, least(measures_[2], false));
    ASSERT_EQ(found.routings, routings_.size());
    ASSERT_EQ(found.best_deviation.value().value, least(measures_[1], false));
    ASSERT_EQ(found.best_overload.value().value, least(measures_[0], false));
    ASSERT_EQ(found.cost_overload.value().value, least(measures_[0], true));
    const Verdict verdict = check(instance, found);
    ASSERT_TRUE(verdict.accepted) << verdict.message;
  }

  Instance instance;

 private:
  struct Row {
    Rational overload, underload, extra_cost;
    [[nodiscard]] Rational of(const Value& measure) const {
      std::optional<Rational> most;
      if (measure.above) most = overload / *measure.above;
      if (measure.below) most = std::max(most, std::optional(underload / *measure.below));
      return most.value();
    }
  };

  std::size_t below(std::size_t bound) { return bits_() % bound; }

  void add_arc(std::size_t from, std::size_t to) {
    instance.graph.arcs.add({std::to_string(instance.graph.arcs.size()), NodeId(from), NodeId(to)});
  }

  void add_commodity(const Commodity& commodity) {
    const std::vector<Path> paths = simple_paths(instance.graph, commodity.source, commodity.sink);
    if (paths.empty() || (!instance.commodities.empty() && paths.size() * routings_.size() > 150)) return;
    instance.commodities.add(commodity);
    const Rational part = commodity.demand * ratio(1 + below(3), 5);
    for (const Rational& amount : {part, commodity.demand - part}) {
      for (const ArcId arc : paths[below(paths.size())]) instance.totals[arc] += amount;
    }
    for (const Routing& routing : std::exchange(routings_, {})) {
      for (const Path& path : paths) routings_.emplace_back(routing).add(path);
    }
  }

  void add_row(const Routing& routing) {
    const ArcValues totals = totals_of(instance, routing);
    Row row{totals[ArcId(0)] - instance.totals[ArcId(0)], instance.totals[ArcId(0)] - totals[ArcId(0)],
            total_cost(instance, totals) - total_cost(instance, instance.totals)};
    for (const ArcId arc : totals.ids()) {
      const Rational excess = totals[arc] - instance.totals[arc];
      row.overload = std::max(row.overload, excess);
      row.underload = std::max(row.underload, -excess);
    }
    rows_.push_back(
        {row.overload / max_demand(instance), row.underload / max_demand(instance), row.extra_cost});
  }

  [[nodiscard]] std::optional<Rational> least(const Value& measure, bool priced) const {
    std::optional<Rational> best;
    for (const Row& row : rows_) {
      if ((!priced || row.extra_cost <= 0) && (!best || row.of(measure) < *best)) best = row.of(measure);
    }
    return best;
  }

  /// Throws if it is no routing.
  [[nodiscard]] const Row& row_of(const Routing& routing) const {
    return rows_.at(static_cast<std::size_t>(std::ranges::find(routings_, routing) - routings_.begin()));
  }

  [[nodiscard]] bool attains(const Routing& routing, const Value& measure, bool priced,
                             const Rational& value) const {
    const Row& row = row_of(routing);
    return row.of(measure) == value && (!priced || row.extra_cost <= 0);
  }

  /// On so few routings the search does not give up early, and finds the very cheapest.
  void compare_cheapest(const std::vector<Routing>& found, const Value& measure, bool priced,
                        const Rational& limit) const {
    std::vector<Rational> costs;
    for (const Row& row : rows_) {
      if (row.of(measure) <= limit && (!priced || row.extra_cost <= 0)) costs.push_back(row.extra_cost);
    }
    std::ranges::sort(costs);
    ASSERT_EQ(found.size(), std::min<std::size_t>(costs.size(), 8));
    for (std::size_t i = 0; i < found.size(); ++i) {
      ASSERT_LE(row_of(found[i]).of(measure), limit);
      ASSERT_TRUE(!priced || row_of(found[i]).extra_cost == costs[i]);
    }
  }

  std::vector<CommodityId> any_order() {
    std::vector<CommodityId> order;
    for (const CommodityId id : instance.commodities.ids())
      order.insert(order.begin() + static_cast<std::ptrdiff_t>(below(order.size() + 1)), id);
    return order;
  }

  std::mt19937 bits_;
  std::vector<Routing> routings_{Routing()};
  std::vector<Row> rows_;
  std::vector<Value> measures_;
};

inline void compare_on_seeds(unsigned first, unsigned end) {
  for (unsigned seed = first; seed < end && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Case plain(seed);
    plain.compare_checker();
    plain.compare_search();
    plain.compare_values();
  }
}

}  // namespace spflow::plain
