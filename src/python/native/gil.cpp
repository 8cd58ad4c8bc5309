#include "gil.hpp"

namespace spflow::python {
namespace {

/// Once the interpreter is ending, it answers a daemon thread's wish for the GIL with pthread_exit. That
/// would unwind our frames without the GIL, and abort at the first `catch (...)`. Python's C functions throw
/// nothing else, so a thread that unwinds out of one is put to sleep until the process ends.
template <class Call>
void call_or_sleep(const Call& c_function) {
  struct Sleeper {
    bool returned = false;
    ~Sleeper() {
      while (!returned) std::this_thread::sleep_for(std::chrono::hours(1));
    }
  } sleeper;
  c_function();
  sleeper.returned = true;
}

}  // namespace

py::object call(py::handle function, py::handle first, py::handle second) {
  PyObject* result = nullptr;
  call_or_sleep(
      [&] { result = PyObject_CallFunctionObjArgs(function.ptr(), first.ptr(), second.ptr(), nullptr); });
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(result);
}

void Interrupts::take_gil(PyThreadState* thread) {
  call_or_sleep([&] { PyEval_RestoreThread(thread); });
}

bool Interrupts::cancelled() {
  const auto now = std::chrono::steady_clock::now();
  if (stopped_ || now < next_look_) return stopped_;
  next_look_ = now + std::chrono::milliseconds(20);
  const Locked locked(*this);
  try {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    stopped_ = !stop_.is_none() && call(stop_).cast<bool>();
  } catch (const py::error_already_set&) {
    keep(std::current_exception());
  }
  return stopped_;
}

void Interrupts::keep(const std::exception_ptr& interrupt) {
  interrupt_ = interrupt;
  stopped_ = true;
}

}  // namespace spflow::python

/// The linker sends the module's own calls of __cxa_atexit here, so its static objects are never destroyed: a
/// daemon thread, or work that Ctrl-C left running, may still be using them while the process exits.
// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" int __wrap___cxa_atexit(void (* /*destructor*/)(void*), void* /*object*/, void* /*library*/) {
  return 0;
}
