/// The bound C starts at the least measure of any routing and only rises. While x is outside the hull of the
/// known routings, the LP gives costs under which each of them costs more than x. Routings within C that
/// cost no more than x are new columns. If there are none, C rises to the least measure of such a routing,
/// and those costs are the witness that nothing smaller will do.
#include "critical/hull.hpp"

#include <boost/pending/disjoint_sets.hpp>

#include "critical/linear_program.hpp"

namespace spflow::constants {
namespace {

constexpr std::size_t columns_per_round = 12;

/// The arcs outside a spanning forest. By conservation their totals determine all others.
std::vector<ArcId> free_arcs(const Digraph& graph) {
  boost::disjoint_sets_with_storage<> sets(graph.nodes.size());
  std::vector<ArcId> arcs;
  for (const ArcId arc : graph.arcs.ids()) {
    const std::size_t from = sets.find_set(std::size_t{graph.arcs[arc].from.value});
    const std::size_t to = sets.find_set(std::size_t{graph.arcs[arc].to.value});
    if (from == to) {
      arcs.push_back(arc);
    } else {
      sets.link(from, to);
    }
  }
  return arcs;
}

/// The same direction in coprime integers, which is easier to read and to check.
ArcValues in_whole_numbers(ArcValues costs) {
  Integer bottom = 1;
  Integer top;
  for (const Rational& cost : costs) {
    bottom = lcm(bottom, denominator(cost));
    top = gcd(top, numerator(cost));
  }
  const Rational factor = top == 0 ? Rational(1) : ratio(bottom, top);
  for (Rational& cost : costs) cost *= factor;
  return costs;
}

}  // namespace

HullValue hull_value(const Instance& instance, RoutingSearch& search, Measure measure,
                     const std::function<void(const Rational&, std::size_t)>& report) {
  const std::vector<ArcId> rows = free_arcs(instance.graph);
  const Rational unit = max_demand(instance);
  const auto column_of = [&](const ArcValues& totals) {
    lp::Vector column;
    for (const ArcId arc : rows) column.push_back(totals[arc] / unit);
    column.emplace_back(1);
    return column;
  };
  const lp::Vector target = column_of(instance.totals);
  std::vector<Routing> routings;
  std::vector<lp::Vector> columns;
  HullValue hull;
  for (ArcValues costs(instance.graph.arcs.size());;) {
    std::vector<Routing> fresh;
    if (hull.value) fresh = search.cheapest_within(costs, *hull.value, columns_per_round);
    if (fresh.empty()) {
      hull.separator = costs;
      std::optional<Routing> next = search.least_measure(costs);
      hull.value.reset();
      if (!next) return hull;
      hull.value = measure_of(instance, *next, measure);
      fresh.push_back(std::move(*next));
    }
    for (Routing& routing : fresh) {
      columns.push_back(column_of(totals_of(instance, routing)));
      routings.push_back(std::move(routing));
    }
    report(hull.value.value(), columns.size());
    lp::Membership membership = lp::cone_membership(columns, target);
    if (membership.inside) {
      for (std::size_t j = 0; j < routings.size(); ++j) {
        if (membership.weights[j] > 0)
          hull.terms.push_back({std::move(membership.weights[j]), std::move(routings[j])});
      }
      return hull;
    }
    for (std::size_t i = 0; i < rows.size(); ++i) costs[rows[i]] = -membership.separator[i];
    costs = in_whole_numbers(std::move(costs));
  }
}

}  // namespace spflow::constants
