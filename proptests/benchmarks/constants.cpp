/// `critical` with its check, in processor time: on published instances, and on the tiny ones of a property
/// run. And the exact LP that splits totals among the commodities.
#include <algorithm>
#include <cstdlib>
#include <ctime>
#include <filesystem>
#include <random>

#include "benchmarks/measure.hpp"
#include "spflow/check/check.hpp"
#include "spflow/critical/critical.hpp"
#include "spflow/generators/random.hpp"
#include "spflow/io/read.hpp"
#include "study/critical/flow_program.hpp"

namespace spflow::benchmarks {
namespace {

double milliseconds_to_confirm(const Instance& instance, const CriticalOptions& options) {
  const std::clock_t start = std::clock();
  if (!check(instance, critical(instance, options)).accepted) throw std::logic_error("a value was rejected");
  return 1e3 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

/// With its arcs and commodities in another order, and only what `critical` reads.
Instance shuffled(const Instance& instance, unsigned seed) {
  std::mt19937 bits(seed);
  std::vector<ArcId> arcs;
  for (const ArcId arc : instance.graph.arcs.ids()) arcs.push_back(arc);
  std::ranges::shuffle(arcs, bits);
  Instance result{{instance.graph.nodes, {}}, instance.commodities, {}, {}, {}, {}};
  std::shuffle(result.commodities.begin(), result.commodities.end(), bits);
  for (const ArcId arc : arcs) {
    result.graph.arcs.add(instance.graph.arcs[arc]);
    result.totals.add(instance.totals[arc]);
    if (!instance.costs.empty()) result.costs.add(instance.costs[arc]);
  }
  return result;
}

void measure_constants(benchmark::State& state, const std::filesystem::path& file) {
  if (!std::filesystem::exists(file)) {
    state.SkipWithError("set SPFLOW_INSTANCES to the folder that has this file");
    return;
  }
  const Instance given = read_instance(read_source(file.string())).instance;
  const auto measure = [&](const std::string& name, const CriticalOptions& options) {
    state.counters[name + "_ms"] = milliseconds_to_confirm(given, options);
    double slowest = 0;
    for (unsigned seed = 1; seed <= 3; ++seed)
      slowest = std::max(slowest, milliseconds_to_confirm(shuffled(given, seed), options));
    state.counters[name + "_shuffled_ms"] = slowest;
  };
  const bool priced = !given.costs.empty();
  measure(priced ? "cost_overload" : "best_deviation", {!priced, priced, false, false});
  measure("all", {.best_overload = true});
}

void measure_tiny_constants(benchmark::State& state) {
  constexpr std::uint64_t cases = 2000;
  double total = 0;
  for (std::uint64_t index = 0; index < cases; ++index) {
    const Instance instance = random_instance({.max_arcs = 8, .max_commodities = 3}, 1, index);
    total += milliseconds_to_confirm(instance, {false, false, true, false});
  }
  state.counters["hull_overloads_per_s"] = 1e3 * cases / total;
}

void measure_flow_program(benchmark::State& state, std::size_t arcs, std::size_t commodities) {
  constexpr std::uint64_t cases = 20;
  std::clock_t spent = 0;
  for (std::uint64_t index = 0; index < cases; ++index) {
    const Instance instance = random_instance({arcs, commodities, true, "acyclic,any-pairs"}, 1, index);
    const std::clock_t start = std::clock();
    if (!critical_values::multiflow_by_lp(instance, {})) throw std::logic_error("no multiflow was found");
    spent += std::clock() - start;
  }
  state.counters["mean_ms"] = 1e3 * static_cast<double>(spent) / CLOCKS_PER_SEC / cases;
}

}  // namespace

void add_constant_benchmarks() {
  const auto add_file = [](const std::filesystem::path& folder, const std::string& name) {
    add("critical/" + name,
        [=](benchmark::State& state) { measure_constants(state, folder / (name + ".json")); });
  };
  const std::filesystem::path cases = std::filesystem::path(__FILE__).parent_path().parent_path() / "cases";
  for (const char* name : {"ring-21", "pooled-gadgets", "diamonds20"}) add_file(cases, name);
  const char* published = std::getenv("SPFLOW_INSTANCES");
  for (const char* name :
       {"morell-skutella-N6", "odd-cycle-C21", "seventeen-terminals", "clone-k32", "clone-k40"})
    add_file(published != nullptr ? published : "", name);
  add("critical/tiny", measure_tiny_constants);
  for (const std::size_t arcs : {10U, 30U, 100U}) {
    add("critical/exact-lp/" + std::to_string(arcs),
        [arcs](benchmark::State& state) { measure_flow_program(state, arcs, arcs / 10); });
  }
}

}  // namespace spflow::benchmarks
