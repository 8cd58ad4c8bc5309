#include "study/search/climbing/climbing.hpp"

#include <algorithm>

#include "study/search/climbing/ascent.hpp"

namespace spflow::climbing {
namespace {

std::size_t arcs_in(const Candidate& candidate) {
  const FloatInstance* floats = std::get_if<FloatInstance>(&candidate.shape);
  return floats == nullptr ? 0 : floats->arcs.size();
}

bool has_same_order(const Candidate& one, const Candidate& other) {
  return one.shape.index() == 0 &&
         std::get<Intervals>(one.shape).second_order == std::get<Intervals>(other.shape).second_order;
}

}  // namespace

double Pool::threshold() const {
  return candidates.size() < capacity ? std::numeric_limits<double>::lowest() : candidates.back().value;
}

void Pool::offer(Candidate candidate) {
  if (candidate.value > best() + 1e-5) work_since_gain = 0;
  // Instances that differ only in idle parts have the same value, and would soon fill the pool.
  const double tolerance = kind == Kind::blind ? 0 : 1e-4;
  const auto twin = std::ranges::find_if(candidates, [&](const Candidate& kept) {
    return std::abs(kept.value - candidate.value) <= tolerance || has_same_order(kept, candidate);
  });
  if (twin == candidates.end()) {
    candidates.push_back(std::move(candidate));
  } else {
    candidate.visits = twin->visits = std::max(twin->visits, candidate.visits);
    // A blind pool drifts along a plateau, where a one with a gradient prefers the smaller digraph.
    const bool tied = std::abs(twin->value - candidate.value) < 1e-8;
    const bool better = tied ? arcs_in(candidate) < arcs_in(*twin) : candidate.value > twin->value;
    if (better || kind == Kind::blind) *twin = std::move(candidate);
  }
  std::ranges::stable_sort(candidates, std::greater(), &Candidate::value);
  if (candidates.size() > capacity) candidates.pop_back();
}

void add_start(Candidate candidate, Pool& pool, const Constraints& constraints) {
  if (auto* intervals = std::get_if<Intervals>(&candidate.shape)) {
    IntervalObjective objective(pool.commodities, pool.rank_or_target);
    objective.set_order(intervals->second_order);
    constraints.demands.impose(objective, intervals->point, pool.commodities);
    objective.domain().project(intervals->point);
    candidate.value = polish(objective, intervals->point, {.radius = 0.01});
    pool.offer(std::move(candidate));
    return;
  }
  auto& floats = std::get<FloatInstance>(candidate.shape);
  const Paths paths = paths_of(floats).value();
  domain_of(floats, paths, constraints.demands.least, !constraints.fixed_costs).project(floats.point);
  constraints.demands.snap({floats.point.data(), pool.commodities});
  if (pool.kind == Pool::Kind::blind) {
    candidate.grid = 55'440'000;
    const std::optional<double> value = constraints.score(floats, paths, candidate.grid);
    if (!value) return;
    candidate.value = *value;
  } else {
    if (!DigraphObjective::fits(floats, paths) ||
        DigraphObjective::bytes(floats, paths) > constraints.max_bytes)
      return;
    DigraphObjective objective(floats, paths, constraints.targets[pool.rank_or_target]);
    objective.set_cost_row(0, 1e9);
    candidate.value = objective.value(floats.point);
  }
  pool.offer(std::move(candidate));
}

}  // namespace spflow::climbing
