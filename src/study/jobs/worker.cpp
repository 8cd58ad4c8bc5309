#include "study/jobs/worker.hpp"

#include <poll.h>
#include <sys/wait.h>

#include <csignal>
#include <cstring>
#include <iostream>

#include "core/model/text.hpp"
#include "core/system/process.hpp"
#include "core/system/signals.hpp"
#include "core/system/temporary_file.hpp"

#ifdef __linux__
#include <sys/prctl.h>
#endif

namespace spflow::jobs {
namespace {

/// What is buffered at a fork would be written twice, and what is buffered at a worker's end never.
void flush_buffers() {
  std::cout.flush();
  std::clog.flush();
  std::fflush(nullptr);
}

/// CBOR's texts must be UTF-8, so each string crosses the pipe as a string of bytes.
void swap_texts_and_bytes(Message& message) {
  for (std::vector<Message*> open{&message}; !open.empty();) {
    Message& value = *open.back();
    open.pop_back();
    if (value.is_structured()) {
      for (Message& part : value) open.push_back(&part);
    } else if (value.is_string()) {
      const auto& text = value.get_ref<const std::string&>();
      value = Message::binary(std::vector<std::uint8_t>(text.begin(), text.end()));
    } else if (value.is_binary()) {
      value = std::string(value.get_binary().begin(), value.get_binary().end());
    }
  }
}

/// Each result goes in a list. Then comes null, since the user's code may call exit(0), or the text of an
/// exception.
[[noreturn]] void serve(const std::function<void(const Worker::Send&)>& work, int pipe) {
  system::tidy_up_on_signals();
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
  const auto send = [pipe](Message message) {
    flush_buffers();
    swap_texts_and_bytes(message);
    std::string bytes;
    Message::to_cbor(message, bytes);
    try {
      system::write_through(pipe, "the reply", [&](std::ostream& stream) {
        stream << fmt::format("{}\n", bytes.size()) << bytes;
      });
    } catch (const InputError&) {
      _exit(2);
    }
  };
  try {
    work([&](Message result) { send(Message::array({std::move(result)})); });
    send(nullptr);
    _exit(0);
  } catch (const std::bad_alloc&) {
    _exit(system::out_of_memory_code);
  } catch (const std::exception& error) {
    send(error.what());
  } catch (...) {
    send("of an unknown type");
  }
  _exit(1);
}

}  // namespace

Worker::Worker(const Run& run, const std::function<void(const Send&)>& work) {
  system::require_exit_statuses();
  system::Pipe pipe;
  flush_buffers();
  process_ = run.options().fork ? run.options().fork() : fork();
  if (process_ == 0) serve(work, pipe.writer.get());
  if (process_ < 0) throw std::system_error(errno, std::generic_category(), "cannot start a worker");
  pipe_ = std::move(pipe.reader);
}

Worker::~Worker() {
  if (process_ <= 0) return;
  kill(process_, SIGTERM);
  pipe_.close();
  waitpid(process_, nullptr, 0);
}

void Worker::wait_for(const std::vector<Worker*>& workers, Run& run) {
  std::vector<pollfd> watched;
  watched.reserve(workers.size());
  for (const Worker* worker : workers) watched.push_back({worker->pipe_.get(), POLLIN, 0});
  if (poll(watched.data(), watched.size(), 100) <= 0) return;
  for (std::size_t i = 0; i < workers.size(); ++i) {
    if (watched[i].revents != 0) workers[i]->collect(run);
  }
}

void Worker::collect(Run& run) {
  const bool is_open = pipe_.read_into(unread_) != 0;
  for (std::size_t start = 0; (start = unread_.find('\n') + 1) != 0;) {
    const std::size_t end = start + std::stoull(unread_.substr(0, start));
    if (unread_.size() < end) break;
    Message message = Message::from_cbor(unread_.data() + start, unread_.data() + end);
    unread_.erase(0, end);
    swap_texts_and_bytes(message);
    if (message.is_array()) inbox.push_back(std::move(message[0]));
    if (message.is_string()) crash = "the exception " + message.get<std::string>();
    finished_ = message.is_null();
  }
  if (is_open) return;
  pipe_.close();
  int status = 0;
  while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
  }
  process_ = 0;
  if (WIFSIGNALED(status)) {
    const int signal = WTERMSIG(status);
    if (signal == SIGINT || signal == SIGTERM || signal == SIGHUP) run.cancel();
    crash = fmt::format("signal {} ({})", signal, strsignal(signal));
  } else if (WEXITSTATUS(status) == system::out_of_memory_code) {
    crash = "the error \"out of memory\"";
  } else if (!crash && !finished_) {
    crash = fmt::format("exit code {}", WEXITSTATUS(status));
  }
}

}  // namespace spflow::jobs
