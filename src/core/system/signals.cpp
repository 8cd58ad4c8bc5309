#include "core/system/signals.hpp"

#include <sys/time.h>

#include <atomic>
#include <cmath>
#include <csignal>
#include <ctime>

#include "core/system/process.hpp"
#include "core/system/temporary_file.hpp"

namespace spflow::system {
namespace {

std::atomic<std::time_t> first_interrupt{0};

void tidy_up() {
  kill_running_command();
  remove_open_temporary();
}

void die_of(int signal) {
  tidy_up();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

[[noreturn]] void exit_undecided(std::string_view message) {
  tidy_up();
  [[maybe_unused]] const long written = write(STDERR_FILENO, message.data(), message.size());
  _exit(out_of_memory_code);
}

/// A time of 0 stops the timer.
void set_timer(decltype(ITIMER_REAL) timer, double seconds) {
  itimerval setting{};
  setting.it_value.tv_sec = static_cast<std::time_t>(seconds);
  setting.it_value.tv_usec = static_cast<suseconds_t>((seconds - std::floor(seconds)) * 1e6);
  setitimer(timer, &setting, nullptr);
}

void note_interrupt(int signal) {
  // `timeout` sends one signal twice, to the process and to its group.
  std::time_t first = 0;
  const std::time_t now = std::time(nullptr);
  if (first_interrupt.compare_exchange_strong(first, now)) {
    // In the process's own time, so that a slow disk or a busy machine costs no result.
    set_timer(ITIMER_VIRTUAL, 1.5);
  } else if (now > first + 1) {
    die_of(signal);
  }
  kill_running_command();
}

bool is_ignored(int signal) {
  struct sigaction action{};
  sigaction(signal, nullptr, &action);
  return action.sa_handler == SIG_IGN;
}

void handle(int signal, void (*handler)(int)) {
  struct sigaction action{};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

}  // namespace

void tidy_up_on_signals() {
  handle(SIGCHLD, SIG_DFL);
  handle(SIGTERM, die_of);
  for (const int signal : {SIGINT, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU}) {
    if (!is_ignored(signal)) handle(signal, die_of);
  }
  // Past `ulimit -f` a write then fails as on a full disk. Commands that we start would inherit SIG_IGN.
  if (!is_ignored(SIGXFSZ)) handle(SIGXFSZ, [](int) {});
}

void end_after(double seconds) {
  handle(SIGALRM,
         [](int) { exit_undecided("spflow: undecided: the time is up; --time raises this limit\n"); });
  set_timer(ITIMER_REAL, seconds);
}

void catch_interrupts() {
  set_timer(ITIMER_REAL, 0);
  handle(SIGVTALRM, [](int) { exit_undecided("spflow: undecided: interrupted\n"); });
  for (const int signal : {SIGINT, SIGTERM}) handle(signal, note_interrupt);
  if (!is_ignored(SIGHUP)) handle(SIGHUP, note_interrupt);  // nohup ignores it on purpose
}

bool interrupted() { return first_interrupt != 0; }

void exit_out_of_memory() { exit_undecided("spflow: undecided: out of memory\n"); }

}  // namespace spflow::system
