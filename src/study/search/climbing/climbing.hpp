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
/// - Other steps move the pool's wanderer, which cares little for the value, and so crosses plateaus.
/// - A task is some steps for one pool.
#pragma once

#include <functional>
#include <limits>
#include <string>
#include <variant>

#include "study/search/climbing/demand_rule.hpp"
#include "study/search/climbing/digraph_objective.hpp"
#include "study/search/climbing/interval_objective.hpp"
#include "study/search/climbing/random_source.hpp"

namespace spflow::climbing {

struct Candidate {
  std::variant<Intervals, FloatInstance> shape;
  double value = 0;
  double visits = 0;
  double grid =
      0;  ///< for a blind pool, the one that it was scored on; for a wanderer, the seed of its taste
};

/// Trees with two paths to each sink, and rings, have moves of their own.
enum class Moves : std::uint8_t { any, tree, ring };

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
  Moves moves = Moves::any;
  /// A blind pool that can hardly find what the others miss.
  bool is_spare = false;
  std::size_t capacity = 24;
  /// Where its walk among digraphs stands, with the softened value. A checkpoint does not keep it.
  std::optional<Candidate> wanderer{};

  [[nodiscard]] double best() const {
    return candidates.empty() ? std::numeric_limits<double>::lowest() : candidates.front().value;
  }
  /// What a candidate must beat to be kept.
  [[nodiscard]] double threshold() const;
  void offer(Candidate candidate);
};

/// The instances in whole numbers that are wanted besides.
struct WholeWish {
  /// The value of `critical` to reach.
  double bar = 0;
  /// Which d_max they may have. These rise.
  std::vector<double> d_max{};
  /// Whether a higher value is better. Otherwise a smaller d_max is.
  bool aims_higher = false;
};

/// Where the pools may go.
struct Constraints {
  std::vector<Target> targets{};
  DemandRule demands{};
  /// If there is one, only its amounts change.
  std::optional<FloatInstance> fixed{};
  bool fixed_costs = false;  ///< then its costs stay too
  /// If set, only its arcs stay, and this gives it so many commodities, or moves one.
  std::function<std::optional<FloatInstance>(const FloatInstance&, std::size_t, Random&)> place{};
  std::optional<WholeWish> whole{};
  std::uint64_t max_bytes = no_limit;  ///< for the tables of one step
  std::size_t max_arcs = std::numeric_limits<std::uint32_t>::max();
  /// Whether a digraph and its terminals are in the family, whatever its size.
  std::function<bool(const FloatInstance&)> admits{};
  /// The same for intervals; empty if all are.
  std::function<bool(const Intervals&)> admits_intervals{};
  /// A random member that suits the pool.
  std::function<std::optional<FloatInstance>(const Pool&, Random&)> draw{};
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
  /// The best that meets the wish for whole numbers. Its grid is its d_max.
  std::optional<Candidate> whole{};
  /// The steps that were given up for lack of memory, and what was said of the last.
  std::uint64_t too_large = 0;
  std::string limit{};
};

/// Small sizes go first, since the large ones grow out of them. `work_done` is that of the whole search so
/// far.
[[nodiscard]] std::vector<Task> next_tasks(std::span<const Pool> pools, std::uint64_t work_done,
                                           std::size_t count, Random& random);

/// For the pools of many graphs. They take turns, from `first` on, and the turns grow longer with each pass.
/// After the first pass the best pools get more turns.
[[nodiscard]] std::vector<Task> next_tasks_of_list(std::span<const Pool> pools, std::size_t first,
                                                   std::uint64_t round, Random& random);

/// It depends on its arguments alone, unless `stop` ends it early.
[[nodiscard]] TaskResult run_task(std::span<const Pool> pools, const Task& task,
                                  const Constraints& constraints, const std::function<bool()>& stop);

/// Offers the pool a given shape, with the value that it has there.
void add_start(Candidate candidate, Pool& pool, const Constraints& constraints);

/// A candidate as text, for checkpoints. Reading gives none unless it is sound and suits the pool.
[[nodiscard]] std::string to_text(const Candidate& candidate);
[[nodiscard]] std::optional<Candidate> candidate_from(std::string_view text, const Pool& pool);

}  // namespace spflow::climbing
