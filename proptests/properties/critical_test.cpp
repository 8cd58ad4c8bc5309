/// `critical` against plain enumeration, on digraphs with cycles too.
#include "spflow/critical/critical.hpp"

#include "critical/linear_program.hpp"
#include "critical/routing_search.hpp"
#include "model/traversal.hpp"
#include "spflow/check/check.hpp"
#include "support/digraphs.hpp"

namespace spflow::testing {
namespace {

void extend_paths(const Digraph& graph, NodeId sink, std::vector<NodeId> nodes, const Path& path,
                  std::vector<Path>& paths) {
  if (nodes.back() == sink) paths.push_back(path);
  const NodeId here = nodes.back();
  for (const ArcId arc : graph.arcs.ids()) {
    if (here == sink || graph.arcs[arc].from != here || std::ranges::count(nodes, graph.arcs[arc].to) > 0)
      continue;
    Path longer = path;
    longer.push_back(arc);
    nodes.push_back(graph.arcs[arc].to);
    extend_paths(graph, sink, nodes, longer, paths);
    nodes.pop_back();
  }
}

/// Adds arcs and new flow on random simple paths. Returns all routings.
std::vector<Routing> generalize(Instance& instance) {
  instance.graph = with_random_arcs(instance.graph, any_below(5), any_below(2));
  instance.capacities = {};
  instance.costs = {};
  while (instance.costs.size() < instance.graph.arcs.size()) instance.costs.add(Rational(any_below(7)) - 2);
  std::vector<Routing> routings(1);
  for (const CommodityId id : instance.commodities.ids()) {
    const Commodity& commodity = instance.commodities[id];
    std::vector<Path> paths;
    extend_paths(instance.graph, commodity.sink, {commodity.source}, {}, paths);
    const Rational part = commodity.demand * ratio(1 + any_below(4), 5);
    instance.multiflow[id] = arc_flows(
        {{paths[any_below(paths.size())], part}, {paths[any_below(paths.size())], commodity.demand - part}});
    for (const Routing& routing : std::exchange(routings, {})) {
      for (const Path& path : paths) routings.emplace_back(routing).add(path);
    }
  }
  instance.totals = totals_of(instance.graph, instance.multiflow);
  return routings;
}

bool in_hull(const Instance& instance, const std::vector<Routing>& routings,
             const std::function<bool(const Routing&)>& allowed) {
  const auto column = [](const ArcValues& totals) {
    lp::Vector entries(totals.begin(), totals.end());
    entries.emplace_back(1);
    return entries;
  };
  std::vector<lp::Vector> columns;
  for (const Routing& routing : routings) {
    if (allowed(routing)) columns.push_back(column(totals_of(instance, routing)));
  }
  return lp::cone_membership(columns, column(instance.totals)).inside;
}

const GeneratorOptions small_instances{.max_arcs = 5, .max_commodities = 3};

TEST(Critical, AgreesWithPlainEnumeration) {
  for_all(small_instances, [](Instance instance) {
    const std::vector<Routing> routings = generalize(instance);
    const CriticalCertificate found = critical(instance);
    RC_ASSERT(check(instance, found).accepted);
    RC_ASSERT(found.routings == routings.size());
    Rational deviation = 1'000;
    Rational overload = 1'000;
    for (const Routing& routing : routings) {
      deviation = std::min(deviation, constants::measure_of(instance, routing, Measure::deviation));
      if (total_cost(instance, totals_of(instance, routing)) > total_cost(instance, instance.totals))
        continue;
      overload = std::min(overload, constants::measure_of(instance, routing, Measure::overload));
    }
    RC_ASSERT(found.best_deviation.value().value.value() == deviation);
    RC_ASSERT(found.cost_overload.value().value.value() == overload);
    for (const Measure measure : {Measure::overload, Measure::deviation}) {
      const Rational value =
          (measure == Measure::overload ? found.hull_overload : found.hull_deviation).value().value.value();
      RC_ASSERT(in_hull(instance, routings, [&](const Routing& routing) {
        return constants::measure_of(instance, routing, measure) <= value;
      }));
      RC_ASSERT(!in_hull(instance, routings, [&](const Routing& routing) {
        return constants::measure_of(instance, routing, measure) < value;
      }));
    }
  });
}

TEST(Critical, TheCheckerRejectsAnyOtherValue) {
  for_all(small_instances, [](Instance instance) {
    generalize(instance);
    const CriticalCertificate found = critical(instance);
    const Rational shift = parse_rational(any_below(2) == 0 ? "1e-150" : "-1e-150");
    const std::vector<std::function<void(CriticalCertificate&)>> damages{
        [](auto& copy) { copy.routings += 1; },
        [&](auto& copy) { copy.best_deviation.value().value.value() += shift; },
        [&](auto& copy) { copy.cost_overload.value().value.value() += shift; },
        [&](auto& copy) { copy.hull_overload.value().value.value() += shift; },
        [&](auto& copy) { copy.hull_deviation.value().value.value() += shift; },
        [](auto& copy) { copy.hull_overload.value().value.reset(); },
        [](auto& copy) { copy.cost_overload.value().value.reset(); },
        [](auto& copy) { copy.hull_deviation.value().terms.pop_back(); },
        [](auto& copy) { copy.hull_deviation.value().terms.front().routing.begin()->pop_back(); },
        [](auto& copy) { copy.hull_overload.value().separator = {}; }};
    for (const auto& damage : damages) {
      CriticalCertificate copy = found;
      damage(copy);
      RC_ASSERT(!check(instance, copy).accepted);
    }
  });
}

}  // namespace
}  // namespace spflow::testing
