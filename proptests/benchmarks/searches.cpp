/// How often shrinking reaches the true minimum.
#include "benchmarks/measure.hpp"
#include "core/model/text.hpp"
#include "spflow/generators/random.hpp"
#include "study/generators/box.hpp"
#include "study/verify/minimize.hpp"

namespace spflow::benchmarks {
namespace {

/// Arcs, then commodities.
using Size = std::pair<std::size_t, std::size_t>;

bool fails(const claims::Claim& claim, const Instance& instance, const ClaimSettings& settings) {
  return judge(claim, instance, settings).kind == claims::Outcome::Kind::fails;
}

Size exhaustive_minimum(const claims::Claim& claim, const ClaimSettings& settings) {
  const bool capacities = claim.reads == claims::Reads::capacities;
  // That claim needs six arcs, where the finer box is out of reach.
  const Box box = claim.name == "identity-9-input"
                      ? Box{6, 3, 1, 2}
                      : Box{4, 3, 2, claim.name == "bound" ? 5U : 3U, !capacities, capacities};
  generators::BoxCases cases(box);
  std::optional<Size> least;
  for (std::uint64_t index = 0; index < cases.size(); ++index) {
    const Instance instance = cases.at(index);
    const Size size(instance.graph.arcs.size(), instance.commodities.size());
    if (least && size.first > least->first) break;
    if ((!least || size < *least) && fails(claim, instance, settings)) least = size;
  }
  return least.value();
}

void measure_shrinking(benchmark::State& state, const claims::Claim& claim) {
  const ClaimSettings settings{.bound = ratio(3, 4)};
  const Size least = exhaustive_minimum(claim, settings);
  const GeneratorOptions generator{.family = claim.family.empty() ? "any" : claim.family};
  double reached = 0;
  double slowest = 0;
  for (std::uint64_t seed = 1; seed <= 100; ++seed) {
    slowest = std::max(
        slowest, seconds([&] {
          std::uint64_t index = 0;
          while (!fails(claim, random_instance(generator, seed, index), settings)) ++index;
          const Instance small =
              verifying::minimize(claim, settings, random_instance(generator, seed, index), {}).instance;
          reached += Size(small.graph.arcs.size(), small.commodities.size()) <= least ? 1 : 0;
        }));
  }
  state.counters = {{"arcs", static_cast<double>(least.first)},
                    {"commodities", static_cast<double>(least.second)},
                    {"of_100", reached},
                    {"slowest_s", slowest}};
}

}  // namespace

void add_search_benchmarks() {
  for (const claims::Claim& claim : claims::registry()) {
    if ((claim.expectation != Expectation::fails || !claim.example.empty()) && claim.name != "bound")
      continue;
    add("shrink/" + claim.name, [&claim](benchmark::State& state) { measure_shrinking(state, claim); });
  }
}

}  // namespace spflow::benchmarks
