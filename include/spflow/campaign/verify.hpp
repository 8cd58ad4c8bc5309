/// Tests claims on many instances, and shrinks what refutes them. This is the target spflow::campaign, and
/// what `spflow verify` and `spflow shrink` call. It prints nothing and installs no signal handler.
///
///     const Summary summary = verify({.settings = {.predicate = my_conjecture}, .cases = 10'000});
///     if (const auto& ending = summary.tallies.front().ending) write_instance(std::cout, *ending->instance);
#pragma once

#include <filesystem>

#include "spflow/campaign/counterexample.hpp"
#include "spflow/campaign/summary.hpp"

namespace spflow {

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

/// Each claim is tested until its first failure, which is shrunk. The summary is the same for any number of
/// jobs. Throws InputError for a plan that makes no sense, and LimitError if a box cannot be numbered in
/// time.
[[nodiscard]] Summary verify(Plan plan, const RunOptions& options = {});

/// A smallest instance that shrinking reaches on which the claim still fails; none if it holds on this one.
/// The claim is `claim`, or if that is empty the one in `settings`. Throws InputError if it does not speak of
/// the instance.
[[nodiscard]] std::optional<Counterexample> shrink(const GivenInstance& given, const std::string& claim,
                                                   ClaimSettings settings = {}, const Watcher& watcher = {});

/// The user's files that a shell command names, such as its script. A result must not be written over one.
[[nodiscard]] std::vector<std::string> files_of_command(std::string_view command);

}  // namespace spflow
