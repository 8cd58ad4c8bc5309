/// Tests claims on many instances, and shrinks what refutes them. This is the target spflow::campaign, and
/// what `spflow verify` and `spflow shrink` call. It prints nothing and installs no signal handler.
///
///     const Summary summary = verify({.settings = {.predicate = my_conjecture}, .cases = 10'000});
///     if (const auto& ending = summary.tallies.front().ending) write_instance(std::cout, *ending->instance);
#pragma once

#include "spflow/campaign/counterexample.hpp"
#include "spflow/campaign/summary.hpp"

namespace spflow {

/// Each claim is tested until its first failure, which is shrunk. The summary is the same for any number of
/// jobs. Throws InputError for a plan that makes no sense, and LimitError if a box cannot be numbered in
/// time.
[[nodiscard]] Summary verify(Plan plan, const RunOptions& options = {});

/// A smallest instance that shrinking reaches on which the claim still fails; none if it holds on this one.
/// The claim is `claim`, or if that is empty the one in `settings`. Throws InputError if it does not speak of
/// the instance.
[[nodiscard]] std::optional<Counterexample> shrink(const GivenInstance& given, const std::string& claim,
                                                   ClaimSettings settings = {}, const Watcher& watcher = {});
/// The same with whole demands and totals, and first of all a small d_max. Throws LimitError if it finds no
/// such instance.
[[nodiscard]] std::optional<Counterexample> shrink_to_whole_numbers(const GivenInstance& given,
                                                                    const std::string& claim,
                                                                    ClaimSettings settings = {},
                                                                    const Watcher& watcher = {});

/// The user's files that a shell command names, such as its script. A result must not be written over one.
[[nodiscard]] std::vector<std::string> files_of_command(std::string_view command);

}  // namespace spflow
