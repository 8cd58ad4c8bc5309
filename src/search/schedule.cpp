#include "search/schedule.hpp"

#include <algorithm>

namespace spflow::climbing {
namespace {

/// Roughly how much harder each further commodity makes it.
double difficulty(const Chain& chain) { return std::pow(1.5, chain.commodities); }

double weight_of(const Chain& chain, const std::vector<Chain>& chains, double work_done) {
  double best_of_size = chain.best();
  std::size_t smallest = chain.commodities;
  bool has_model = false;
  for (const Chain& other : chains) {
    if (other.kind == chain.kind && other.commodities == chain.commodities)
      best_of_size = std::max(best_of_size, other.best());
    smallest = std::min(smallest, other.commodities);
    const bool untried = other.pool.empty() && other.work_since_gain == 0;
    if (untried && other.kind == chain.kind && other.commodities + 1 == chain.commodities &&
        chain.pool.empty())
      return 0;
    has_model = has_model || (other.commodities >= chain.commodities && !other.pool.empty());
  }
  const bool intervals = chain.kind == Chain::Kind::intervals;
  const double due_after =
      intervals ? 4e5 * std::min(difficulty(chain), 3e3 + (difficulty(chain) / 4)) : 5e6 * difficulty(chain);
  if (chain.commodities > smallest + (intervals ? 1 : 0) && !has_model && work_done < due_after) return 0;
  const auto stale = static_cast<double>(chain.work_since_gain);
  double promise = chain.kind == Chain::Kind::blind ? 0.5 : 1;
  if (intervals) promise = chain.pool.empty() ? 10 : 0.03 + std::exp((chain.best() - best_of_size) / 0.006);
  return promise * std::pow(chain.commodities, intervals ? 2 : 1) * (intervals ? 1 : 4) /
         (1 + (stale / (3e6 * difficulty(chain))));
}

}  // namespace

std::vector<Turn> next_turns(const std::vector<Chain>& chains, std::uint64_t work_done, std::size_t count,
                             Random& random) {
  std::vector<double> weights;
  weights.reserve(chains.size());
  for (const Chain& chain : chains)
    weights.push_back(weight_of(chain, chains, static_cast<double>(work_done)));
  // Turns grow with the search, so that handing them out stays a small part of it.
  const std::uint64_t most_work = std::clamp<std::uint64_t>(work_done / 300, 3'000'000, 100'000'000);
  std::vector<Turn> turns;
  while (turns.size() < count) {
    const std::size_t chain = random.by_weight(weights);
    turns.push_back({chain, random.bits(), most_work, std::numeric_limits<std::uint64_t>::max()});
    weights[chain] /= 2;
  }
  return turns;
}

}  // namespace spflow::climbing
