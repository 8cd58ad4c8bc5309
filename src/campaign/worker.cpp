#include "campaign/worker.hpp"

#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include <csignal>
#include <cstring>
#include <iostream>

#include "spflow/model/errors.hpp"
#include "system/draft.hpp"
#include "system/process.hpp"
#include "system/signals.hpp"

#ifdef __linux__
#include <sys/prctl.h>
#endif

namespace spflow::campaign {
namespace {

/// What is buffered at a fork would be written twice, and what is buffered at a worker's end never.
void flush_buffers() {
  std::cout.flush();
  std::clog.flush();
  std::fflush(nullptr);
}

[[noreturn]] void serve(const std::function<std::string(Whereabouts&)>& work, Whereabouts& whereabouts,
                        int reply) {
  io::tidy_up_on_signals();
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
  // The reply is the result, or with exit code 1 the cause of a failure.
  const auto send = [&](std::string_view text, int code) {
    flush_buffers();
    try {
      io::write_through(reply, "the reply", [&](std::ostream& stream) { stream << text; });
    } catch (const InputError&) {
      code = 1;
    }
    _exit(code);
  };
  try {
    send(work(whereabouts), 0);
  } catch (const std::bad_alloc&) {
    _exit(io::out_of_memory_code);
  } catch (const std::exception& error) {
    send(error.what(), 1);
  } catch (...) {
    send("of an unknown type", 1);
  }
  _exit(1);
}

void* shared_memory(std::size_t size) {
  void* shared = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED)
    throw std::system_error(errno, std::generic_category(), "cannot share memory with a worker");
  return shared;
}

}  // namespace

SharedCounter::SharedCounter() : count_(new(shared_memory(sizeof *count_)) std::atomic<std::size_t>(0)) {}

SharedCounter::~SharedCounter() { munmap(count_, sizeof *count_); }

Worker::Worker(const std::function<int()>& own_fork, const std::function<std::string(Whereabouts&)>& work) {
  io::require_exit_statuses();
  io::Pipe pipe;
  whereabouts_ = new (shared_memory(sizeof(Whereabouts))) Whereabouts{0, 0};
  flush_buffers();
  process_ = own_fork ? own_fork() : fork();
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
    interrupted_ = WTERMSIG(status) == SIGINT || WTERMSIG(status) == SIGTERM || WTERMSIG(status) == SIGHUP;
    crash_ = fmt::format("signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)));
  } else if (WEXITSTATUS(status) == io::out_of_memory_code) {
    crash_ = "the error \"out of memory\"";
  } else if (WEXITSTATUS(status) != 0 || text_.empty()) {
    crash_ = text_.empty() ? fmt::format("exit code {}", WEXITSTATUS(status)) : "the exception " + text_;
  }
  return true;
}

}  // namespace spflow::campaign
