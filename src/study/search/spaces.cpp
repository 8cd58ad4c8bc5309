#include "study/search/spaces.hpp"

#include <algorithm>

namespace spflow::searching {
namespace {

/// On a longer list, each pool keeps only a few candidates, to spare memory.
constexpr std::size_t short_list = 50;

}  // namespace

Spaces::Spaces(const Goal& goal, SearchState& state, const std::function<void()>& pulse)
    : goal_(goal), state_(state), demands_(goal) {
  const std::vector<GivenInstance>& given = goal.asked().given;
  if (given.empty()) add(nullptr);
  for (const GivenInstance& graph : given) {
    pulse();
    SearchedGraph& member = state.result.members.emplace_back(SearchedGraph{graph.name});
    try {
      add(&graph);
      if (pools_of(spaces_.size() - 1).empty() && goal.sole_value()) member.lower = 0;
    } catch (const LimitError& limit) {
      if (given.size() == 1) throw;
      member.reason = limit.what();
      first_pools_.push_back(state.pools.size());
    }
  }
  for (climbing::Pool& pool : state.pools) {
    if (given.size() > short_list) pool.capacity = 4;
  }
}

void Spaces::add(const GivenInstance* graph) {
  const SearchSpace& space = spaces_.emplace_back().emplace(goal_, demands_, graph);
  for (climbing::Pool& pool : space.pools()) {
    if (!pool.is_spare || goal_.asked().given.size() <= 1) state_.pools.push_back(std::move(pool));
  }
  first_pools_.push_back(state_.pools.size());
}

Question Spaces::question() const {
  return goal_.asked().given.empty() ? at(0)->with_sizes() : static_cast<const Question&>(goal_.asked());
}

const SearchSpace* Spaces::at(std::size_t member) const {
  return member < spaces_.size() && spaces_[member] ? &*spaces_[member] : nullptr;
}

std::size_t Spaces::member_of(std::size_t pool) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(first_pools_, pool) - first_pools_.begin()) - 1;
}

std::span<climbing::Pool> Spaces::pools_of(std::size_t member) const {
  return std::span(state_.pools)
      .subspan(first_pools_[member], first_pools_[member + 1] - first_pools_[member]);
}

std::optional<double> Spaces::known_for(std::size_t pool) const {
  std::optional<Rational> known;
  for (const auto& [commodities, best] : state_.result.best) {
    if (commodities <= state_.pools[pool].commodities && !is_list()) known = best.value;
  }
  if (is_list()) known = state_.result.members[member_of(pool)].lower;
  return known ? std::optional(known->convert_to<double>()) : std::nullopt;
}

bool Spaces::is_outdone(std::size_t index) const {
  const auto precision = goal_.plan().precision.convert_to<double>();
  const climbing::Pool& pool = state_.pools[index];
  const SearchSpace& space = space_of(index);
  const bool is_comparable = pool.kind != climbing::Pool::Kind::blind &&
                             (is_list() ? space.is_ranked_by_climb() && (!goal_.asked().conjecture.empty() ||
                                                                         goal_.asked().expression.value())
                                        : goal_.is_one_value());
  if (is_comparable && known_for(index) > (pool.best() * space.scale_of(pool)) - (1.01 * precision))
    return true;
  // Under a limit on arcs, the better intervals may be too large.
  return pool.kind == climbing::Pool::Kind::intervals && !goal_.asked().max_arcs &&
         goal_.asked().where.empty() && !goal_.plan().settings.condition &&
         std::ranges::any_of(state_.pools, [&](const climbing::Pool& other) {
           return other.kind == pool.kind && other.commodities <= pool.commodities &&
                  other.best() > pool.best() - (other.commodities < pool.commodities ? precision : 0);
         });
}

std::vector<climbing::Task> Spaces::next_tasks(std::size_t count, climbing::Random& random) const {
  if (!is_list()) return climbing::next_tasks(state_.pools, state_.work, count, random);
  // Shards begin at different graphs.
  const Shard shard = goal_.plan().shard;
  const auto first =
      static_cast<std::size_t>(static_cast<double>(state_.pools.size()) * static_cast<double>(shard.index) /
                               static_cast<double>(shard.count));
  return climbing::next_tasks_of_list(state_.pools, first, state_.rounds, random);
}

}  // namespace spflow::searching
