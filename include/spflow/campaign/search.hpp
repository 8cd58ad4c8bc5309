/// Climbs towards the largest value, or towards breaking a conjecture; docs/methods.md has the method.
/// Floating point only proposes: every result is an exact instance, and the checker has confirmed its values.
/// Like `verify`, this prints nothing and installs no signal handler.
#pragma once

#include "spflow/campaign/verify.hpp"

namespace spflow {

/// None for an instance that does not count. An exception ends the search with an error, which keeps the
/// instance.
using Score = std::function<std::optional<Rational>(const Instance&)>;

/// Give exactly one of `maximize`, `settings.conjecture` and `score`.
struct SearchPlan {
  /// A value such as "hull_overload", or an expression of values as in docs/conjectures.md.
  std::string maximize{};
  /// Its other claims are refused. Of several engines, the one with the largest value counts.
  ClaimSettings settings{};
  Score score{};
  std::string score_name = "score";

  /// If given, its arcs and terminals stay, and only amounts change. It needs no flow. The sizes are then
  /// refused, and so is a family, other than the default, that the digraph is not in.
  std::optional<GivenInstance> digraph{};
  /// Otherwise the digraph changes too, within this family, and may start from these instances.
  std::string family = "two-terminal";
  std::vector<GivenInstance> starts{};
  std::optional<std::size_t> max_arcs{};
  std::size_t min_commodities = 1;
  std::optional<std::size_t> max_commodities{};
  /// For intervals: also look at terminals whose prices differ.
  bool free_prices = false;

  /// How much of its value a result may lose to get smaller numbers or fewer parts.
  Rational precision = ratio(1, 1'000'000);
  std::uint64_t seed = 1;
  /// Over all shards. A step is one change and the climb from there.
  std::optional<std::uint64_t> steps{};
  Shard shard{};
  /// Written into each file, to say how it was found.
  std::string command{};
  /// In place of `maximize`, `digraph`, `family`, the sizes, and the texts of `settings`.
  Question question{};
  /// Demands and totals are whole. A search against a conjecture then goes on after its first counterexample,
  /// for one with a smaller d_max.
  bool whole_numbers = false;
};

/// The best instance with its number of commodities.
struct BestInstance {
  Rational value;
  Instance instance;
  /// Of the values that were named; none for a score, and for values such as `arcs` that need none.
  std::optional<Certificate> certificate{};
  std::string instance_path{};
  std::string certificate_path{};
  /// Which of the given graphs it is on.
  std::size_t member = 0;
};

/// What was found on one of the given graphs.
struct SearchedGraph {
  std::string name;
  /// The largest value of the goal, or of the one value that a conjecture bounds. None if there is no such
  /// value, or if the search did not get to this graph.
  std::optional<Rational> lower{};
  bool refutes = false;
  /// It has that value, or refutes. A graph on which no path joins two nodes has the value 0 without one.
  std::optional<Instance> witness{};
  /// Why the graph could not be searched; empty if it could.
  std::string reason{};
};

struct SearchResult {
  /// `done` counts steps. Its one tally counts the instances that were evaluated exactly, and its ending is
  /// the counterexample or the error, if there was one. It is never `complete`, since a search cannot show
  /// that a claim holds.
  Summary summary;
  /// By the number of commodities. For a conjecture, the value is its left side's excess, and no file is
  /// saved.
  std::map<std::size_t, BestInstance> best{};
  bool cancelled = false;
  /// One for each graph that was given, in order.
  std::vector<SearchedGraph> members{};

  [[nodiscard]] bool is_about_conjecture() const { return summary.plan.contains("conjecture"); }
};

/// Runs until the steps are done, the time is up, or the conjecture falls; with neither steps nor time, until
/// it is cancelled. `improved` is called after each better instance, once that is saved.
[[nodiscard]] SearchResult search(SearchPlan plan, const RunOptions& options = {},
                                  const std::function<void(const SearchResult&)>& improved = {});

[[nodiscard]] std::string to_json(const SearchResult& result, const std::filesystem::path& file = {});
[[nodiscard]] bool is_search_result(Source source);
[[nodiscard]] Shard shard_of_search(Source source);
/// Joins the shards' results, from their JSON. It reads their instances and works out each value and
/// each refutation again.
[[nodiscard]] SearchResult merge_searches(const std::vector<Source>& shards);

/// For an instance that a search saved: whether it still has the recorded value. None for any other file.
[[nodiscard]] std::optional<Replay> replay_best(const Source& source);

}  // namespace spflow
