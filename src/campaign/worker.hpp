/// A child process that does one piece of work and sends back text. RapidCheck and cddlib are not
/// thread-safe, and a process also contains a crash.
#pragma once

#include <sys/types.h>

#include <atomic>
#include <functional>
#include <optional>

#include "system/descriptor.hpp"

namespace spflow::campaign {

/// Where a worker is. The parent can still read it after a crash.
struct Whereabouts {
  std::atomic<std::uint64_t> position;
  std::atomic<std::size_t> claim;
};

/// Counts from 0, across this process and the workers that it starts afterwards.
class SharedCounter {
 public:
  SharedCounter();
  SharedCounter(const SharedCounter&) = delete;
  SharedCounter& operator=(const SharedCounter&) = delete;
  ~SharedCounter();
  [[nodiscard]] std::size_t take() const { return (*count_)++; }

 private:
  std::atomic<std::size_t>* count_;
};

class Worker {
 public:
  /// `own_fork` may be empty.
  Worker(const std::function<int()>& own_fork, const std::function<std::string(Whereabouts&)>& work);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  /// Ends the process if it is still running.
  ~Worker();

  /// Readable when `collect` has something to do.
  [[nodiscard]] int descriptor() const { return reply_.get(); }
  /// Reads what has arrived. True once the process has ended.
  bool collect();

  [[nodiscard]] const std::string& reply() const { return text_; }
  /// Whether it was told to stop, as by Ctrl-C to the process group. That says nothing about its work.
  [[nodiscard]] bool was_interrupted() const { return interrupted_; }
  /// How it died; none if it finished its work.
  [[nodiscard]] const std::optional<std::string>& crash() const { return crash_; }
  [[nodiscard]] const Whereabouts& whereabouts() const { return *whereabouts_; }

 private:
  Whereabouts* whereabouts_;
  pid_t process_ = 0;
  io::Descriptor reply_;
  std::string text_;
  std::optional<std::string> crash_;
  bool interrupted_ = false;
};

}  // namespace spflow::campaign
