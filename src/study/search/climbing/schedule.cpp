#include "study/search/climbing/climbing.hpp"

#include <algorithm>

namespace spflow::climbing {
namespace {

/// Roughly how much harder each further commodity makes it.
double difficulty(const Pool& pool) { return std::pow(1.5, pool.commodities); }

double weight_of(const Pool& pool, const std::vector<Pool>& pools, double work_done) {
  double best_of_size = pool.best();
  std::size_t smallest = pool.commodities;
  bool has_model = false;
  for (const Pool& other : pools) {
    if (other.kind == pool.kind && other.commodities == pool.commodities)
      best_of_size = std::max(best_of_size, other.best());
    smallest = std::min(smallest, other.commodities);
    const bool untried = other.candidates.empty() && other.work_since_gain == 0;
    if (untried && other.kind == pool.kind && other.commodities + 1 == pool.commodities &&
        pool.candidates.empty())
      return 0;
    has_model = has_model || (other.commodities >= pool.commodities && !other.candidates.empty());
  }
  const bool intervals = pool.kind == Pool::Kind::intervals;
  const double due_after =
      intervals ? 4e5 * std::min(difficulty(pool), 3e3 + (difficulty(pool) / 4)) : 5e6 * difficulty(pool);
  if (pool.commodities > smallest + (intervals ? 1 : 0) && !has_model && work_done < due_after) return 0;
  const auto stale = static_cast<double>(pool.work_since_gain);
  double promise = pool.kind == Pool::Kind::blind ? 0.5 : 1;
  if (intervals)
    promise = pool.candidates.empty() ? 10 : 0.03 + std::exp((pool.best() - best_of_size) / 0.006);
  return promise * std::pow(pool.commodities, intervals ? 2 : 1) * (intervals ? 1 : 4) /
         (1 + (stale / (3e6 * difficulty(pool))));
}

}  // namespace

std::vector<Task> next_tasks(const std::vector<Pool>& pools, std::uint64_t work_done, std::size_t count,
                             Random& random) {
  std::vector<double> weights;
  weights.reserve(pools.size());
  for (const Pool& pool : pools) weights.push_back(weight_of(pool, pools, static_cast<double>(work_done)));
  // Turns grow with the search, so that handing them out stays a small part of it.
  const std::uint64_t most_work = std::clamp<std::uint64_t>(work_done / 300, 3'000'000, 100'000'000);
  std::vector<Task> tasks;
  while (tasks.size() < count) {
    const std::size_t pool = random.by_weight(weights);
    tasks.push_back({pool, random.bits(), most_work, std::numeric_limits<std::uint64_t>::max()});
    weights[pool] /= 2;
  }
  return tasks;
}

}  // namespace spflow::climbing
