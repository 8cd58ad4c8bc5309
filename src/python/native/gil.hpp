/// Giving up the GIL and taking it back, safely even in a daemon thread while the interpreter ends.
#pragma once

#include <pybind11/pybind11.h>

#include <chrono>
#include <future>
#include <optional>
#include <thread>

#include "spflow/model/errors.hpp"

namespace spflow::python {

namespace py = pybind11;

/// Calls a Python function. Use it in place of pybind11's call wherever Python code may run, since that can
/// give up the GIL.
py::object call(py::handle function, py::handle first = {}, py::handle second = {});

/// Lets a long call run without the GIL and still stop on Ctrl-C. It belongs to the thread that made it.
class Interrupts {
 public:
  /// `stop`, unless it is None, is asked too.
  explicit Interrupts(py::object stop = py::none()) : stop_(std::move(stop)) {}

  /// Holds the GIL for a while during `run`.
  class Locked {
   public:
    explicit Locked(const Interrupts& running) { take_gil(running.thread_); }
    Locked(const Locked&) = delete;
    Locked& operator=(const Locked&) = delete;
    ~Locked() { PyEval_SaveThread(); }
  };

  /// To be called during `run`.
  [[nodiscard]] bool cancelled();
  /// `cancelled` looks only now and then, but will the next time.
  void look_soon() { next_look_ = {}; }
  /// Stops the work, and throws this afterwards.
  void keep(const std::exception_ptr& interrupt);

  /// Runs `work` without the GIL. An interrupt outweighs its result and its exceptions.
  template <class Work>
  auto run(const Work& work) {
    std::optional<decltype(work())> result;
    std::exception_ptr failure;
    thread_ = PyEval_SaveThread();
    try {
      result = work();
    } catch (...) {
      failure = std::current_exception();
    }
    take_gil(thread_);
    if (interrupt_ || failure) std::rethrow_exception(interrupt_ ? interrupt_ : failure);
    return std::move(result).value();
  }

 private:
  static void take_gil(PyThreadState* thread);

  py::object stop_;
  PyThreadState* thread_ = nullptr;
  std::exception_ptr interrupt_;
  bool stopped_ = false;
  std::chrono::steady_clock::time_point next_look_;
};

/// For work that cannot be cancelled, and that owns all it uses. If it may take long it gets a thread of its
/// own, so that Ctrl-C or the end of its `seconds` returns at once and leaves the thread to run out.
template <class Work>
auto without_gil(bool may_take_long, Work work, std::optional<double> seconds = {}) {
  Interrupts interrupts;
  if (!may_take_long) return interrupts.run(work);
  const auto start = std::chrono::steady_clock::now();
  std::packaged_task<decltype(work())()> task(std::move(work));
  auto result = task.get_future();
  std::thread(std::move(task)).detach();
  return interrupts.run([&] {
    while (result.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready) {
      if (interrupts.cancelled()) throw std::runtime_error("interrupted");
      if (seconds && std::chrono::steady_clock::now() - start > std::chrono::duration<double>(*seconds))
        throw LimitError("the time is up; time= raises this limit");
    }
    return result.get();
  });
}

}  // namespace spflow::python
