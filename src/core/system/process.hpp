/// Running another program with text on its standard input.
#pragma once

#include <chrono>
#include <string>
#include <string_view>

namespace spflow::system {

struct ProcessResult {
  enum class End : std::uint8_t { exited, signalled, timed_out, flooded };
  End end = End::exited;
  int code = 0;  ///< the exit code or the signal
  std::string output;
  std::string errors;
};

/// Runs the command through /bin/sh in a process group of its own, and leaves nothing of that group running.
[[nodiscard]] ProcessResult run_shell(const std::string& command, std::string_view input,
                                      std::chrono::duration<double> timeout);

/// Throws if this process ignores SIGCHLD.
void require_exit_statuses();

/// Kills the command that is running, if any. Safe in a signal handler.
void kill_running_command();

}  // namespace spflow::system
