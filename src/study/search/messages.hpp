/// The values that the workers of a search return.
#pragma once

#include "study/search/goal.hpp"
#include "study/verify/messages.hpp"

namespace spflow::searching {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ScoreFailure, text, instance)

/// What a task made of its pool. Candidates are as `to_text` writes them.
struct Climbed {
  std::uint64_t work = 0;
  std::uint64_t steps = 0;
  std::string best_new{};
  std::string wanderer{};
  std::vector<std::string> changed{};
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Climbed, work, steps, best_new, wanderer, changed)

/// A candidate that was made exact.
struct Finished {
  Rational value;
  Instance instance;
  std::string certificate;
  bool refutes = false;
  std::optional<Rational> lower{};
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Finished, value, instance, certificate, refutes, lower)

[[nodiscard]] inline std::optional<Finished> as_message(const std::optional<Goal::Reached>& reached) {
  if (!reached) return std::nullopt;
  const BestInstance& best = reached->best;
  return Finished{best.value, best.instance,
                  best.certificate ? to_json(best.instance, *best.certificate) : "", reached->refutes,
                  reached->lower};
}

[[nodiscard]] inline std::optional<Goal::Reached> from_message(std::optional<Finished> finished) {
  if (!finished) return std::nullopt;
  BestInstance best{std::move(finished->value), std::move(finished->instance)};
  if (!finished->certificate.empty())
    best.certificate = read_certificate({"a certificate", finished->certificate}, best.instance);
  return Goal::Reached{std::move(best), finished->refutes, std::move(finished->lower)};
}

/// With the exact evaluations that it took, or the case on which the user's score threw.
struct Counted {
  Tally counts{};
  std::optional<ScoreFailure> failure{};
  std::optional<Climbed> climbed{};
  std::optional<Finished> finished{};
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Counted, counts, failure, climbed, finished)

}  // namespace spflow::searching
