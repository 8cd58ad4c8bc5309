/// A chain searches among the instances of one size, in one way. It keeps the best ones that it has seen,
/// each with another value, and keeps changing one of them or one from a neighbouring chain. The more often
/// an instance has been changed, the less it counts, so no chain stays at a local maximum.
#pragma once

#include <functional>
#include <limits>
#include <string>
#include <variant>

#include "search/digraph_landscape.hpp"
#include "search/interval_landscape.hpp"
#include "search/random_source.hpp"

namespace spflow::climbing {

struct Candidate {
  std::variant<Intervals, Draft> shape;
  double value = 0;
  double visits = 0;
  double grid = 0;  ///< for a blind chain, the one that it was scored on
};

struct Chain {
  enum class Kind : std::uint8_t {
    intervals,  ///< with equal prices and this rank
    guided,     ///< any digraph, by the gradient of this guide
    blind,      ///< any digraph, by the exact score alone
  };
  Kind kind = Kind::guided;
  std::size_t commodities = 0;
  std::size_t rank_or_guide = 0;
  std::vector<Candidate> pool{};  ///< the best first
  std::uint64_t work_since_gain = 0;

  [[nodiscard]] double best() const {
    return pool.empty() ? std::numeric_limits<double>::lowest() : pool.front().value;
  }
  /// What a candidate must beat to be kept.
  [[nodiscard]] double threshold() const;
  void offer(Candidate candidate);
};

/// Where the chains may go.
struct Terrain {
  std::vector<Guide> guides{};
  bool unit_demands = false;
  /// If there is one, only its amounts change.
  std::optional<Draft> fixed{};
  bool fixed_costs = false;  ///< then its costs stay too
  /// Whether a digraph and its terminals are in the family.
  std::function<bool(const Draft&)> admits{};
  /// The same for intervals; empty if all are.
  std::function<bool(const Intervals&)> admits_intervals{};
  /// A random member with this many commodities.
  std::function<std::optional<Draft>(std::size_t, Random&)> draw{};
  /// The exact score of the draft on a grid; none if it has none.
  std::function<std::optional<double>(const Draft&, const Paths&, double)> score{};
};

/// One stretch of one chain's search.
struct Turn {
  std::size_t chain = 0;
  std::uint64_t seed = 0;
  std::uint64_t most_work = 0;
  std::uint64_t most_steps = 0;
};

struct TurnResult {
  Chain chain;
  std::uint64_t work = 0;
  std::uint64_t steps = 0;  ///< each is one change, and the climb from there
  /// The best of those that this turn made, whether or not the chain kept it.
  std::optional<Candidate> best_new{};
};

/// It depends on its arguments alone, unless `stop` ends it early.
[[nodiscard]] TurnResult take_turn(const std::vector<Chain>& chains, const Turn& turn, const Terrain& terrain,
                                   const std::function<bool()>& stop);

/// Offers the chain a given shape, with the value that it has there.
void plant(Candidate candidate, Chain& chain, const Terrain& terrain);

/// A candidate as text, for checkpoints. Reading gives none unless it is sound and suits the chain.
[[nodiscard]] std::string to_text(const Candidate& candidate);
[[nodiscard]] std::optional<Candidate> candidate_from(std::string_view text, const Chain& chain);

}  // namespace spflow::climbing
