/// A claim is a statement about one instance: a result of the paper, a known false variant of one, or your
/// own. docs/verify.md lists them.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "spflow/model/limits.hpp"
#include "spflow/pipeline/decompose.hpp"

namespace spflow {

/// What your predicate says of one instance. A `bool` converts to it.
struct Judgement {
  enum class Kind : std::uint8_t { holds, fails, skipped };
  /// For languages in which a function can end without an answer, as Python's does with None. A predicate
  /// that is `silent` on one case and `spoken` on another is an error. `either` goes with both, as a failed
  /// assert does.
  enum class Voice : std::uint8_t { spoken, silent, either };
  Kind kind;
  std::string reason;
  Voice voice = Voice::spoken;

  Judgement(bool holds) : kind(holds ? Kind::holds : Kind::fails) {}
  Judgement(Kind given, std::string why) : kind(given), reason(std::move(why)) {}
  [[nodiscard]] static Judgement fail(std::string why) { return {Kind::fails, std::move(why)}; }
  /// The claim does not speak of this instance, so it counts neither for nor against.
  [[nodiscard]] static Judgement skip(std::string why = {}) { return {Kind::skipped, std::move(why)}; }
  /// It holds only in that nothing was said against it.
  [[nodiscard]] static Judgement silence() {
    Judgement judgement(true);
    judgement.voice = Voice::silent;
    return judgement;
  }
};

/// If it throws LimitError, the case is undecided. Any other exception is an error, and never a verdict.
using Predicate = std::function<Judgement(const Instance&)>;

/// Claims of your own, and what the built-in ones depend on besides the instance. Each of `bound`, `command`,
/// `solver`, `predicate` and `conjecture` that you set is tested as a claim of that name.
struct ClaimSettings {
  std::vector<Engine> engines{Engine::wrap, Engine::paper};
  std::optional<Rational> bound{};
  std::string command{};
  std::string solver{};
  bool integer = false;  ///< the solver is for Theorem 1(a), not Theorem 2
  double timeout = 10;   ///< seconds, for one run of the command or the solver
  /// Claims that list routings take on far more for a given instance than in a random run.
  bool thorough = false;
  Predicate predicate{};
  /// Checkpoints and shards belong together only if this agrees, so change it when the predicate changes.
  std::string predicate_name{};
  /// Such as "best_deviation <= 3/4"; docs/conjectures.md has the language.
  std::string conjecture{};
  /// In the same language. Every claim skips the cases on which it does not hold.
  std::string where{};
  /// For each value of `critical` that a claim needs. `verify`, `shrink` and `search` set its
  /// `cancelled`.
  WorkLimits limits{};
  /// A text that names `terms` or `worst_deviation` is judged once for each of `engines`, or for this one
  /// alone if it is set.
  std::optional<Engine> value_engine{};
  /// `where` as a function, which may throw as a predicate does. Its name serves as `predicate_name` does.
  std::function<bool(const Instance&)> condition{};
  std::string condition_name{};
};

struct Violation {
  std::string text;          ///< what fails, and where
  std::string inequality{};  ///< the relation that should hold and does not, in exact numbers
  std::string engine{};
  std::string arc{};  ///< its id
  std::size_t term = 0;
  /// Why that refutes the claim. If this is given, both it and `text` are whole sentences.
  std::string why{};
};

/// A violation for people. Only `instance` is never empty.
struct Explanation {
  std::string claim;     ///< what is claimed
  std::string instance;  ///< what this instance does
  std::string why;       ///< why that refutes the claim

  [[nodiscard]] std::vector<std::string> sentences() const;
};

[[nodiscard]] Explanation explain(std::string_view claim, const Violation& violation);

/// What a claim saw on its way, such as the rows of the paper's tables.
struct Observations {
  std::map<std::string, std::uint64_t, std::less<>> counts;
  Rational largest_deviation;
};

/// `unknown` is for your own claims.
enum class Expectation : std::uint8_t { holds, fails, unknown };

struct ClaimDescription {
  std::string name;
  std::string statement;
  Expectation expectation;
};

[[nodiscard]] std::vector<ClaimDescription> list_claims();

}  // namespace spflow
