#include "search/chain.hpp"

#include <algorithm>

#include "search/ascent.hpp"

namespace spflow::climbing {
namespace {

constexpr std::size_t pool_size = 24;

std::size_t arcs_in(const Candidate& candidate) {
  const Draft* draft = std::get_if<Draft>(&candidate.shape);
  return draft == nullptr ? 0 : draft->arcs.size();
}

bool has_same_order(const Candidate& one, const Candidate& other) {
  return one.shape.index() == 0 &&
         std::get<Intervals>(one.shape).second_order == std::get<Intervals>(other.shape).second_order;
}

}  // namespace

double Chain::threshold() const {
  return pool.size() < pool_size ? std::numeric_limits<double>::lowest() : pool.back().value;
}

void Chain::offer(Candidate candidate) {
  if (candidate.value > best() + 1e-5) work_since_gain = 0;
  // Instances that differ only in idle parts have the same value, and would soon fill the pool.
  const double tolerance = kind == Kind::blind ? 0 : 1e-4;
  const auto twin = std::ranges::find_if(pool, [&](const Candidate& kept) {
    return std::abs(kept.value - candidate.value) <= tolerance || has_same_order(kept, candidate);
  });
  if (twin == pool.end()) {
    pool.push_back(std::move(candidate));
  } else {
    candidate.visits = twin->visits = std::max(twin->visits, candidate.visits);
    // A blind chain drifts along a plateau, where a guided one prefers the smaller digraph.
    const bool tied = std::abs(twin->value - candidate.value) < 1e-8;
    const bool better = tied ? arcs_in(candidate) < arcs_in(*twin) : candidate.value > twin->value;
    if (better || kind == Kind::blind) *twin = std::move(candidate);
  }
  std::ranges::stable_sort(pool, std::greater(), &Candidate::value);
  if (pool.size() > pool_size) pool.pop_back();
}

void plant(Candidate candidate, Chain& chain, const Terrain& terrain) {
  if (auto* intervals = std::get_if<Intervals>(&candidate.shape)) {
    IntervalLandscape landscape(chain.commodities, chain.rank_or_guide, terrain.unit_demands);
    landscape.set_order(intervals->second_order);
    landscape.domain().project(intervals->point);
    candidate.value = polish(landscape, intervals->point, {.radius = 0.01});
    chain.offer(std::move(candidate));
    return;
  }
  auto& draft = std::get<Draft>(candidate.shape);
  const Paths paths = paths_of(draft).value();
  domain_of(draft, paths, terrain.unit_demands, !terrain.fixed_costs).project(draft.point);
  if (chain.kind == Chain::Kind::blind) {
    candidate.grid = 55'440'000;
    const std::optional<double> value = terrain.score(draft, paths, candidate.grid);
    if (!value) return;
    candidate.value = *value;
  } else {
    if (!DigraphLandscape::fits(draft, paths)) return;
    DigraphLandscape landscape(draft, paths, terrain.guides[chain.rank_or_guide], terrain.unit_demands);
    landscape.set_cost_row(0, 1e9);
    candidate.value = landscape.value(draft.point);
  }
  chain.offer(std::move(candidate));
}

}  // namespace spflow::climbing
