/// An exit code does not tell whether a command crashed. Most interpreters exit with 1 on an uncaught
/// exception, which also means "the claim fails". A crash in a thread, or early in a pipeline, even ends in
/// 0.
#pragma once

#include <optional>

#include "core/system/process.hpp"

namespace spflow::claims {

/// The stream, if any, on which an interpreter, a runtime or the shell has reported a crash.
[[nodiscard]] std::optional<std::string_view> crash_report(const system::ProcessResult& result);
/// The line in which spflow, run by the command, says that it is undecided. `!` or a pipe hides its exit
/// code.
[[nodiscard]] std::optional<std::string_view> undecided_report(const system::ProcessResult& result);

}  // namespace spflow::claims
