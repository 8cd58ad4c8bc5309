/// The extension module spflow._native. It passes plain values and opaque handles; the package around it adds
/// the user's own nodes and edges, the docstrings and the types.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <future>
#include <thread>

#include "spflow/campaign/verify.hpp"
#include "spflow/model/any_certificate.hpp"

namespace spflow::python {

namespace py = pybind11;

/// Python never changes an instance or a certificate, so threads may share them.
using InstancePointer = std::shared_ptr<Instance>;

/// pybind11 would pass None as a null pointer, but it refuses None for a reference. So functions take a
/// `Handle`.
struct Handle {
  InstancePointer instance;
};

[[nodiscard]] inline Handle handle_of(Instance instance) {
  return {std::make_shared<Instance>(std::move(instance))};
}

/// A certificate's indices mean something only for its own instance.
struct BoundCertificate {
  InstancePointer instance;
  std::shared_ptr<const AnyCertificate> certificate;
};

[[nodiscard]] inline BoundCertificate bound(InstancePointer instance, AnyCertificate certificate) {
  return {std::move(instance), std::make_shared<const AnyCertificate>(std::move(certificate))};
}

[[nodiscard]] py::object fraction(const Rational& value);
[[nodiscard]] py::object fraction(const std::optional<Rational>& value);
/// From anything with a whole `numerator` and `denominator`.
[[nodiscard]] Rational rational(const py::handle& number);
/// Bytes that are not UTF-8, as in a name that a message has cut short, become escapes.
[[nodiscard]] py::str text(std::string_view bytes);

/// Throws InputError unless it is a time that can pass.
[[nodiscard]] std::optional<double> time_limit(std::optional<double> seconds);

/// Lets a long call run without the GIL and still stop on Ctrl-C.
class Interrupts {
 public:
  /// `stop`, unless it is None, is asked too.
  explicit Interrupts(py::object stop = py::none()) : stop_(std::move(stop)) {}

  /// May be called without the GIL.
  [[nodiscard]] bool cancelled();

  /// Stops the work, and throws this afterwards.
  void keep(const std::exception_ptr& interrupt);

  /// Runs `work` without the GIL. An interrupt outweighs its result and its exceptions.
  template <class Work>
  auto run(const Work& work) {
    std::optional<decltype(work())> result;
    try {
      const py::gil_scoped_release unlocked;
      result = work();
    } catch (const std::exception&) {
      rethrow();
      throw;
    }
    rethrow();
    return std::move(*result);
  }

 private:
  void rethrow() const;

  py::object stop_;
  std::exception_ptr interrupt_;
  bool stopped_ = false;
  std::chrono::steady_clock::time_point next_look_ = std::chrono::steady_clock::now();
};

/// For work that cannot be cancelled, and that owns all it uses. If it may take long it gets a thread of its
/// own, so that Ctrl-C returns at once and leaves the thread to run out.
template <class Work>
auto without_gil(bool may_take_long, Work work) {
  Interrupts interrupts;
  if (!may_take_long) return interrupts.run(work);
  std::packaged_task<decltype(work())()> task(std::move(work));
  auto result = task.get_future();
  std::thread(std::move(task)).detach();
  return interrupts.run([&] {
    while (result.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready) {
      if (interrupts.cancelled()) throw std::runtime_error("interrupted");
    }
    return result.get();
  });
}

[[nodiscard]] inline bool is_large(const Instance& instance) { return instance.graph.arcs.size() > 100; }

void bind_instances(py::module_& module);
void bind_certificates(py::module_& module);
void bind_runs(py::module_& module);

}  // namespace spflow::python
