#include "study/search/climbing/climbing.hpp"

#include <algorithm>

namespace spflow::climbing {
namespace {

/// Roughly how much harder each further commodity makes it.
double difficulty(const Pool& pool) { return std::pow(1.5, pool.commodities); }

/// The work without a gain after which a pool gets half its turns. What a larger or a more general pool of
/// the search can find too is worth less.
double patience_of(const Pool& pool, std::span<const Pool> pools) {
  const bool intervals = pool.kind == Pool::Kind::intervals;
  const bool is_covered =
      pool.commodities < 10 && std::ranges::any_of(
                                   pools,
                                   [&](const Pool& other) {
                                     return other.kind == Pool::Kind::gradient &&
                                            other.commodities + (intervals ? 1 : 0) > pool.commodities;
                                   });
  return 3e6 * difficulty(pool) * (!is_covered ? 1 : intervals || pool.commodities == 1 ? 0.01 : 0.12);
}

double weight_of(const Pool& pool, std::span<const Pool> pools, double work_done) {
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
  if (pool.is_spare) promise = 0.01;
  if (intervals)
    promise = pool.candidates.empty() ? 10 : 0.03 + std::exp((pool.best() - best_of_size) / 0.006);
  return promise * std::pow(pool.commodities, intervals ? 2 : 1) * (intervals ? 1 : 4) /
         (1 + (stale / patience_of(pool, pools)));
}

}  // namespace

std::vector<Task> next_tasks(std::span<const Pool> pools, std::uint64_t work_done, std::size_t count,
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

std::vector<Task> next_tasks_of_list(std::span<const Pool> pools, std::size_t first, std::uint64_t round,
                                     Random& random) {
  const std::size_t in_turn = std::min<std::size_t>(pools.size(), 128);
  const std::uint64_t pass = round * in_turn / pools.size();
  std::size_t largest = 0;
  double best = std::numeric_limits<double>::lowest();
  for (const Pool& pool : pools) {
    largest = std::max(largest, pool.commodities);
    best = std::max(best, pool.best());
  }
  std::vector<Task> tasks;
  const auto add = [&](std::size_t pool) {
    const std::uint64_t work =
        std::min<std::uint64_t>(pass + 1, 20) * (pools[pool].commodities == largest ? 400'000 : 100'000);
    tasks.push_back({pool, random.bits(), work, std::numeric_limits<std::uint64_t>::max()});
  };
  for (std::size_t turn = 0; turn < in_turn; ++turn) add((first + (round * in_turn) + turn) % pools.size());
  std::vector<double> weights;
  for (const Pool& pool : pools)
    weights.push_back(1e-9 + (pool.candidates.empty() ? 0 : std::exp((pool.best() - best) / 0.05)));
  while (pass > 0 && 2 * tasks.size() < 3 * in_turn) add(random.by_weight(weights));
  return tasks;
}

}  // namespace spflow::climbing
