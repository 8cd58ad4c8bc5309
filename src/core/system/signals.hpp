/// How a process of ours ends when it is told to. Only the program and its workers call these; the library
/// leaves its user's signals alone.
#pragma once

namespace spflow::system {

/// From now on, a signal that ends the process first kills the running command and removes any half-written
/// file. It also undoes an inherited order to ignore SIGCHLD.
void tidy_up_on_signals();

/// From now on, SIGINT, SIGTERM and SIGHUP kill the running command and set the flag below, so that the work
/// can stop in order. One that comes later ends the process, and so does work that computes on for long
/// without looking at the flag. This also takes back `end_after`.
void catch_interrupts();
[[nodiscard]] bool interrupted();

/// Unless `catch_interrupts` is called first, the process ends as undecided after this long.
void end_after(double seconds);

/// What a process exits with when memory runs out where no exception can be thrown.
inline constexpr int out_of_memory_code = 3;
/// Tidies up as above, says why on standard error, and exits.
[[noreturn]] void exit_out_of_memory();

}  // namespace spflow::system
