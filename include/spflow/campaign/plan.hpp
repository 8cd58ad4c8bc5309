/// Everything that decides which cases a run tests, and how it judges them. docs/verify.md explains each
/// part.
#pragma once

#include "spflow/claims/claims.hpp"
#include "spflow/generators/random.hpp"

namespace spflow {

/// Shard I of N has the cases at positions I, I + N, I + 2N, …
struct Shard {
  std::uint64_t index = 0;
  std::uint64_t count = 1;

  /// How many of `all` cases are in this shard.
  [[nodiscard]] std::uint64_t share_of(std::uint64_t all) const {
    return (all / count) + (index < all % count ? 1 : 0);
  }
  friend bool operator==(const Shard&, const Shard&) = default;
};

/// "I/N", or "auto" for the environment of a Slurm array, an MPI launcher, or one inside the other. "auto/N"
/// says that the whole array has the tasks 0 to N − 1. Throws InputError if the environment does not settle
/// it.
[[nodiscard]] Shard parse_shard(std::string_view text);

/// All instances within these bounds, with integer demands.
struct Box {
  std::size_t max_arcs = 4;
  std::size_t max_commodities = 2;
  std::size_t max_demand = 2;
  /// A commodity's shares on all arcs are multiples of 1/g, for some g up to this.
  std::size_t grid = 3;
  /// `verify` sets these two by what the claims read. The second adds instances without flow, with every
  /// capacity from 0 to `max_demand`.
  bool with_flows = true;
  bool with_capacities = false;

  [[nodiscard]] std::string describe() const;
};

struct GivenInstance {
  Instance instance;
  std::string name = "the given instance";
  /// The words that read it on the command line, if there are any.
  std::string arguments{};
};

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

  [[nodiscard]] bool is_random() const { return instances.empty() && !box; }
};

/// The default sizes of random cases. They are smaller if a conjecture or a condition needs a search over
/// routings.
[[nodiscard]] GeneratorOptions usual_sizes(const ClaimSettings& settings);

}  // namespace spflow
