/// Start here to read the search. This layer climbs in floating point, and only proposes; src/study/search
/// deals out its tasks and makes their results exact.
///
/// - An objective (objective.hpp) is one value of `critical` on one digraph, as a function of a point, which
///   has the demands, shares and costs. ascent.hpp climbs it.
/// - A candidate is a digraph with such a point: a `FloatInstance`, or the far cheaper `Intervals`.
/// - A pool keeps the best candidates of one size, each with another value.
/// - A step changes a candidate from the pool or a neighbouring one (the *_moves.hpp), climbs from there, and
///   offers the result to the pool. The more often a candidate was picked, the less it counts, so no pool
///   stays at a local maximum.
/// - A task is some steps for one pool.
#pragma once

#include <functional>
#include <limits>
#include <string>
#include <variant>

#include "study/search/climbing/digraph_objective.hpp"
#include "study/search/climbing/interval_objective.hpp"
#include "study/search/climbing/random_source.hpp"

namespace spflow::climbing {

struct Candidate {
  std::variant<Intervals, FloatInstance> shape;
  double value = 0;
  double visits = 0;
  double grid = 0;  ///< for a blind pool, the one that it was scored on
};

struct Pool {
  enum class Kind : std::uint8_t {
    intervals,  ///< with equal prices and this rank
    gradient,   ///< any digraph, by the gradient of this target
    blind,      ///< any digraph, by the exact score alone
  };
  Kind kind = Kind::gradient;
  std::size_t commodities = 0;
  std::size_t rank_or_target = 0;
  std::vector<Candidate> candidates{};  ///< the best first
  std::uint64_t work_since_gain = 0;
  bool directed = true;

  [[nodiscard]] double best() const {
    return candidates.empty() ? std::numeric_limits<double>::lowest() : candidates.front().value;
  }
  /// What a candidate must beat to be kept.
  [[nodiscard]] double threshold() const;
  void offer(Candidate candidate);
};

/// Where the pools may go.
struct Constraints {
  std::vector<Target> targets{};
  bool unit_demands = false;
  /// If there is one, only its amounts change.
  std::optional<FloatInstance> fixed{};
  bool fixed_costs = false;  ///< then its costs stay too
  /// The families two-paths and ring have moves of their own.
  enum class Moves : std::uint8_t { any, tree, ring } moves = Moves::any;
  std::uint64_t max_bytes = no_limit;  ///< for the tables of one step
  /// Whether a digraph and its terminals are in the family.
  std::function<bool(const FloatInstance&)> admits{};
  /// The same for intervals; empty if all are.
  std::function<bool(const Intervals&)> admits_intervals{};
  /// A random member with this many commodities.
  std::function<std::optional<FloatInstance>(std::size_t, Random&)> draw{};
  /// The exact score of the float instance on a grid; none if it has none.
  std::function<std::optional<double>(const FloatInstance&, const Paths&, double)> score{};
};

struct Task {
  std::size_t pool = 0;
  std::uint64_t seed = 0;
  std::uint64_t most_work = 0;
  std::uint64_t most_steps = 0;
};

struct TaskResult {
  Pool pool;
  std::uint64_t work = 0;
  std::uint64_t steps = 0;  ///< each is one change, and the climb from there
  /// The best of those that this task made, whether or not the pool kept it.
  std::optional<Candidate> best_new{};
  /// The steps that were given up for lack of memory, and what was said of the last.
  std::uint64_t too_large = 0;
  std::string limit{};
};

/// Small sizes go first, since the large ones grow out of them. `work_done` is that of the whole search so
/// far.
[[nodiscard]] std::vector<Task> next_tasks(const std::vector<Pool>& pools, std::uint64_t work_done,
                                           std::size_t count, Random& random);

/// It depends on its arguments alone, unless `stop` ends it early.
[[nodiscard]] TaskResult run_task(const std::vector<Pool>& pools, const Task& task,
                                  const Constraints& constraints, const std::function<bool()>& stop);

/// Offers the pool a given shape, with the value that it has there.
void add_start(Candidate candidate, Pool& pool, const Constraints& constraints);

/// A candidate as text, for checkpoints. Reading gives none unless it is sound and suits the pool.
[[nodiscard]] std::string to_text(const Candidate& candidate);
[[nodiscard]] std::optional<Candidate> candidate_from(std::string_view text, const Pool& pool);

}  // namespace spflow::climbing
