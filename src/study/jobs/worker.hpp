/// A child process that sends back messages. RapidCheck is not thread-safe, and a process also contains a
/// crash.
#pragma once

#include <sys/mman.h>

#include <deque>

#include "core/system/descriptor.hpp"
#include "study/jobs/message.hpp"
#include "study/jobs/run.hpp"

namespace spflow::jobs {

/// A value that this process shares with the workers that it starts afterwards. It outlives their crashes.
template <class Value>
[[nodiscard]] std::shared_ptr<Value> shared_with_workers() {
  void* memory = mmap(nullptr, sizeof(Value), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED)
    throw std::system_error(errno, std::generic_category(), "cannot share memory with a worker");
  return {new (memory) Value{}, [](Value* value) { munmap(value, sizeof(Value)); }};
}

class Worker {
 public:
  using Send = std::function<void(Message)>;

  Worker(const Run& run, const std::function<void(const Send&)>& work);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  /// Ends the process if it is still running.
  ~Worker();

  /// Waits up to 0.1 s for any of them, and reads what has arrived. A worker that was told to stop, as by
  /// Ctrl-C to the process group, cancels the run: that says nothing about its work.
  static void wait_for(const std::vector<Worker*>& workers, Run& run);

  [[nodiscard]] bool has_ended() const { return process_ == 0; }
  std::deque<Message> inbox;
  /// How it died, if it did not finish its work.
  std::optional<std::string> crash;

 private:
  void collect(Run& run);

  pid_t process_ = 0;
  system::Descriptor pipe_;
  std::string unread_;
  bool finished_ = false;
};

}  // namespace spflow::jobs
