#include "system/signals.hpp"

#include <atomic>
#include <csignal>
#include <ctime>

#include "system/process.hpp"
#include "system/temporary_file.hpp"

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

void note_interrupt(int signal) {
  // `timeout` sends one signal twice, to the process and to its group.
  std::time_t first = 0;
  const std::time_t now = std::time(nullptr);
  if (!first_interrupt.compare_exchange_strong(first, now) && now > first + 1) die_of(signal);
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
  for (const int signal : {SIGINT, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU, SIGXFSZ}) {
    if (!is_ignored(signal)) handle(signal, die_of);
  }
}

void catch_interrupts() {
  for (const int signal : {SIGINT, SIGTERM}) handle(signal, note_interrupt);
  if (!is_ignored(SIGHUP)) handle(SIGHUP, note_interrupt);  // nohup ignores it on purpose
}

bool interrupted() { return first_interrupt != 0; }

void exit_out_of_memory() {
  tidy_up();
  constexpr std::string_view message = "spflow: undecided: out of memory\n";
  [[maybe_unused]] const long written = write(STDERR_FILENO, message.data(), message.size());
  _exit(out_of_memory_code);
}

}  // namespace spflow::system
