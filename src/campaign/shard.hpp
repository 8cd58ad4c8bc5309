#pragma once

#include <cstdint>
#include <string_view>

namespace spflow::campaign {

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

/// "I/N", or "auto" for the environment of a Slurm array, an MPI launcher, or one inside the other.
/// "auto/N" says that the whole array has the tasks 0 to N − 1.
/// Throws InputError if that says nothing.
[[nodiscard]] Shard parse_shard(std::string_view text);

/// A whole number in base 10. Throws InputError, naming `what`, otherwise.
[[nodiscard]] std::uint64_t parse_count(std::string_view text, std::string_view what);

}  // namespace spflow::campaign
