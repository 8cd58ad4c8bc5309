/// Everything that decides which cases a run tests, and how it judges them. docs/verify.md explains each
/// part.
#pragma once

#include "spflow/claims/claims.hpp"
#include "spflow/generators/box.hpp"
#include "spflow/generators/random.hpp"
#include "spflow/jobs/options.hpp"
#include "spflow/question/question.hpp"

namespace spflow {

/// The cases are the given instances, or the box, or else random. `generator`, `first` and `cases` are for
/// random ones, and are refused with the others.
struct Plan {
  /// Built-in claims by name. If neither this nor `settings` gives any, all that should hold are tested.
  std::vector<std::string> claims{};
  ClaimSettings settings{};
  std::vector<GivenInstance> instances{};
  std::optional<Box> box{};
  /// An empty family means the one that suits the claims.
  GeneratorOptions generator{};
  std::uint64_t seed = 1;
  std::uint64_t first = 0;
  /// Of random cases, over all shards. None means as many as the time allows.
  std::optional<std::uint64_t> cases = 1'000;
  Shard shard{};
  /// In place of `instances`, the family and sizes of `generator` or `box`, and the texts of `settings`.
  Question question{};

  [[nodiscard]] bool is_random() const { return instances.empty() && question.given.empty() && !box; }
};

/// The default sizes of random cases. They are smaller if a conjecture or a condition needs a search over
/// routings.
[[nodiscard]] GeneratorOptions usual_sizes(const ClaimSettings& settings);

}  // namespace spflow
