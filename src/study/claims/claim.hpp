/// The registry of named claims, shared by `spflow verify` and the test suites.
#pragma once

#include "spflow/claims/claims.hpp"

namespace spflow::claims {

struct Outcome {
  enum class Kind : std::uint8_t {
    holds,
    fails,
    not_applicable,  ///< the claim says nothing about this instance
    undecided,       ///< a limit was reached
    error,           ///< bad input, or a user's command that misbehaved
    broken,          ///< a fault in spflow itself
  };
  Kind kind = Kind::holds;
  /// For the last four kinds, only the text is set.
  Violation violation{};
  Judgement::Voice voice = Judgement::Voice::either;
};

class InstanceUnderTest;

enum class Reads : std::uint8_t { flows, capacities, anything };

struct Claim {
  std::string name;
  std::string statement;
  /// Returns if the claim holds; InstanceUnderTest has the other ways out.
  std::function<void(InstanceUnderTest&)> test;
  Expectation expectation = Expectation::holds;
  Reads reads = Reads::flows;
  /// The engine whose inner steps it is about, if any.
  std::optional<Engine> engine{};
  /// The family that refutes it soonest; used when it is tested alone.
  std::string family{};
  /// A built-in example that refutes it, if random series-parallel instances cannot.
  std::string example{};

  /// Whether it is a command, a solver or a predicate.
  [[nodiscard]] bool is_users_code() const { return reads == Reads::anything && name != "conjecture"; }
};

[[nodiscard]] const std::vector<Claim>& registry();
/// Throws InputError for an unknown name.
[[nodiscard]] const Claim& find_claim(std::string_view name);
[[nodiscard]] bool is_known_false(std::string_view name);
/// The names of those that should hold and concern one of the engines, or none in particular.
[[nodiscard]] std::vector<std::string> default_claims(const std::vector<Engine>& engines);

/// The named claims and then those that the settings fill in, each once. Throws InputError if they do not
/// fit.
[[nodiscard]] std::vector<std::string> selected_claims(const std::vector<std::string>& named,
                                                       const ClaimSettings& settings);

[[nodiscard]] Outcome judge(const Claim& claim, InstanceUnderTest& subject, Observations& observations);
[[nodiscard]] Outcome judge(const Claim& claim, const Instance& instance, const ClaimSettings& settings);

/// The engines for each of which the texts of the settings, and this one, are judged. It is just one unless a
/// text names a value of an engine.
[[nodiscard]] std::vector<Engine> value_engines(const ClaimSettings& settings,
                                                std::string_view other_text = {});
[[nodiscard]] std::string engine_name(Engine engine);
/// "wrap", "paper" or "both", and back. Throws InputError for any other name.
[[nodiscard]] std::string engines_name(const std::vector<Engine>& engines);
[[nodiscard]] std::vector<Engine> engines_named(std::string_view name);

// The parts of the registry.
[[nodiscard]] std::vector<Claim> theorem_claims();
[[nodiscard]] std::vector<Claim> flow_claims();
[[nodiscard]] std::vector<Claim> rerouting_claims();
[[nodiscard]] std::vector<Claim> combination_claims();
[[nodiscard]] std::vector<Claim> wrap_claims();
[[nodiscard]] std::vector<Claim> hull_claims();
[[nodiscard]] std::vector<Claim> false_claims();
[[nodiscard]] std::vector<Claim> user_claims();

/// The key in `Observations::counts` of the nodes at which a lemma was tested.
[[nodiscard]] std::string uses_key(std::string_view claim);
/// The key in `Observations::counts` of a row of one of the paper's tables.
[[nodiscard]] std::string row_key(std::string_view table, std::size_t row);

}  // namespace spflow::claims
