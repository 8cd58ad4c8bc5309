/// How any long call is split, watched and stopped. docs/campaigns.md has the rules.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>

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

/// How a long call tells you of itself, and how you stop it. Each may be empty; all are called on your
/// thread.
struct Watcher {
  /// Asked often. Once it is true the call returns what it has, and open claims are undecided.
  std::function<bool()> cancelled{};
  /// A line on the state of the run, which replaces the one before.
  std::function<void(const std::string&)> progress{};
  std::function<void(const std::string&)> note{};
};

/// These do not change which cases are tested.
struct RunOptions {
  /// With more than one job, or with `isolate`, cases are tested in forked processes. A crash then ends only
  /// its claim, but what a predicate changes in memory is lost.
  std::size_t jobs = 1;
  bool isolate = false;
  std::optional<double> seconds{};
  /// Each counterexample is saved in this directory as soon as it is found. If it is empty, none is.
  std::filesystem::path out{};
  /// Resumed from if it exists, and rewritten about once a second.
  std::string checkpoint{};
  Watcher watcher{};
  /// Called in place of fork(), for a runtime that must prepare for it.
  std::function<int()> fork{};
};

}  // namespace spflow
