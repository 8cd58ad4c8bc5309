/// `critical` against plain enumeration, on digraphs with cycles too.
#include "spflow/critical/critical.hpp"

#include <future>

#include "core/model/traversal.hpp"
#include "spflow/check/check.hpp"
#include "study/critical/linear_program.hpp"
#include "study/critical/routing_search.hpp"
#include "support/digraphs.hpp"
#include "support/plain_routings.hpp"

namespace spflow::testing {
namespace {

Rational measure_of(const Instance& instance, const Routing& routing, Measure measure) {
  ArcValues excess = totals_of(instance, routing);
  for (const ArcId arc : excess.ids()) {
    excess[arc] -= instance.totals[arc];
    if (measure == Measure::deviation) excess[arc] = abs(excess[arc]);
  }
  return *std::max_element(excess.begin(), excess.end()) / max_demand(instance);
}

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
  critical_values::lp::Program program{{instance.totals.begin(), instance.totals.end()}};
  program.target.emplace_back(1);
  for (const Routing& routing : routings) {
    if (!allowed(routing)) continue;
    const ArcValues totals = totals_of(instance, routing);
    Integer scale = 1;  // which leaves the cone as it is
    for (const Rational& total : totals) scale = lcm(scale, denominator(total));
    critical_values::lp::SparseVector& column = program.columns.emplace_back();
    for (const ArcId arc : totals.ids())
      column.emplace_back(arc.value, numerator(totals[arc] * Rational(scale)));
    column.emplace_back(totals.size(), scale);
  }
  Meter meter({});
  return critical_values::lp::cone_membership(program, meter).inside;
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
      deviation = std::min(deviation, measure_of(instance, routing, Measure::deviation));
      if (total_cost(instance, totals_of(instance, routing)) > total_cost(instance, instance.totals))
        continue;
      overload = std::min(overload, measure_of(instance, routing, Measure::overload));
    }
    RC_ASSERT(found.best_deviation.value().value.value() == deviation);
    RC_ASSERT(found.cost_overload.value().value.value() == overload);
    for (const Measure measure : {Measure::overload, Measure::deviation}) {
      const Rational value =
          (measure == Measure::overload ? found.hull_overload : found.hull_deviation).value().value.value();
      RC_ASSERT(in_hull(instance, routings, [&](const Routing& routing) {
        return measure_of(instance, routing, measure) <= value;
      }));
      RC_ASSERT(!in_hull(instance, routings, [&](const Routing& routing) {
        return measure_of(instance, routing, measure) < value;
      }));
    }
  });
}

TEST(Critical, SearchAndCheckerEachAgreeWithAPlainList) { plain::compare_on_seeds(100, 2100); }

TEST(Critical, ALimitLeavesTrueBounds) {
  const Instance instance = example("four-intervals");
  const CriticalCertificate whole = critical(instance, {.best_overload = true});
  const std::map<std::string, std::optional<Rational>> values{
      {"best_deviation", whole.best_deviation->value},
      {"best_overload", whole.best_overload->value},
      {"cost_overload", whole.cost_overload->value},
      {"hull_overload", whole.hull_overload->value},
      {"hull_deviation", whole.hull_deviation->value}};
  std::set<std::string> stopped_in;
  for (std::uint64_t steps = 0;; steps += 5) {
    try {
      (void)critical(instance, {.best_overload = true, .limits = {.max_steps = steps}});
      break;
    } catch (const CriticalLimitError& limit) {
      const auto& [finished, bounds] = limit.proved();
      stopped_in.insert(bounds.name);
      EXPECT_TRUE(finished.routings == 0 || check(instance, finished).accepted);
      EXPECT_TRUE(!bounds.lower || *bounds.lower <= values.at(bounds.name).value());
      EXPECT_TRUE(!bounds.upper || *bounds.upper >= values.at(bounds.name).value());
    }
  }
  EXPECT_EQ(stopped_in.size(), values.size() + 1);  // and while counting
}

TEST(Critical, StopsWhenTheCallerSaysSo) {
  const Instance instance = example("spider");
  const auto yes = [] { return true; };
  const auto no = [] { return false; };
  EXPECT_THROW((void)critical(instance, {.cancelled = yes}), LimitError);
  EXPECT_THROW((void)critical(instance, {.cancelled = no, .limits = {.cancelled = yes}}), LimitError);
  EXPECT_THROW((void)critical(instance, {.seconds = 0, .limits = {.seconds = 1e9}}), LimitError);
  EXPECT_THROW((void)critical(instance, {.seconds = 1e9, .limits = {.seconds = 0}}), LimitError);
  EXPECT_THROW((void)check(instance, critical(instance, {.cancelled = no}), WorkLimits{.cancelled = yes}),
               LimitError);
}

TEST(Critical, ThreadsDoNotDisturbEachOther) {
  const Instance instance = example("four-intervals");
  const critical_values::lp::Program program{{4, 5}, {{{0, 1}, {1, 2}}, {{0, 2}, {1, 1}}, {{0, 1}, {1, 1}}}};
  const auto work = [&] {
    Meter meter({});
    std::set<std::string> answers;
    for (int round = 0; round < 50; ++round) {
      answers.insert(check(instance, critical(instance)).message);
      answers.insert(to_string(critical_values::lp::minimize(program, {3, 5, 2}, meter).value().value));
    }
    return answers;
  };
  const std::set<std::string> alone = work();
  auto other = std::async(std::launch::async, work);
  EXPECT_EQ(work(), alone);
  EXPECT_EQ(other.get(), alone);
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
