#include "campaign/worker.hpp"

#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include <csignal>
#include <cstring>
#include <ctime>

#include "io/process.hpp"

#ifdef __linux__
#include <sys/prctl.h>
#endif

namespace spflow::campaign {
namespace {

std::atomic<std::time_t> first_interrupt{0};

void die_of(int signal) {
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void on_signals(void (*handler)(int)) {
  struct sigaction action{};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    // nohup ignores SIGHUP on purpose.
    struct sigaction before{};
    sigaction(signal, nullptr, &before);
    if (before.sa_handler != SIG_IGN || signal != SIGHUP) sigaction(signal, &action, nullptr);
  }
}

[[noreturn]] void serve(const std::function<std::string(Whereabouts&)>& work, Whereabouts& whereabouts,
                        int reply) {
  on_signals([](int signal) {
    io::kill_running_command();
    die_of(signal);
  });
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
  try {
    const std::string text = work(whereabouts);
    for (std::string_view rest = text; !rest.empty();) {
      const long count = write(reply, rest.data(), rest.size());
      if (count < 0) _exit(1);
      rest.remove_prefix(static_cast<std::size_t>(count));
    }
    _exit(0);
  } catch (const std::exception& error) {
    fmt::print(stderr, "spflow: in a worker: {}\n", error.what());
  }
  _exit(1);
}

}  // namespace

Worker::Worker(const std::function<std::string(Whereabouts&)>& work) {
  io::Pipe pipe;
  void* shared =
      mmap(nullptr, sizeof(Whereabouts), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED)
    throw std::system_error(errno, std::generic_category(), "cannot share memory with a worker");
  whereabouts_ = new (shared) Whereabouts{0, 0};
  process_ = fork();
  if (process_ == 0) serve(work, *whereabouts_, pipe.writer.get());
  if (process_ < 0) throw std::system_error(errno, std::generic_category(), "cannot start a worker");
  reply_ = std::move(pipe.reader);
}

Worker::~Worker() {
  if (process_ > 0) {
    kill(process_, SIGTERM);
    reply_.close();
    waitpid(process_, nullptr, 0);
  }
  munmap(whereabouts_, sizeof(Whereabouts));
}

bool Worker::collect() {
  if (reply_.read_into(text_) != 0) return false;
  int status = 0;
  waitpid(std::exchange(process_, 0), &status, 0);
  if (WIFSIGNALED(status)) {
    crash_ = fmt::format("signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)));
  } else if (WEXITSTATUS(status) != 0) {
    crash_ = fmt::format("exit code {}", WEXITSTATUS(status));
  }
  return true;
}

void catch_interrupts() {
  on_signals([](int signal) {
    io::kill_running_command();
    // `timeout` sends one signal twice, to the process and to its group.
    std::time_t first = 0;
    const std::time_t now = std::time(nullptr);
    if (!first_interrupt.compare_exchange_strong(first, now) && now > first + 1) die_of(signal);
  });
}

bool interrupted() { return first_interrupt != 0; }

}  // namespace spflow::campaign
