/// Python's keyword arguments: reading them, and naming them in messages.
#pragma once

#include <pybind11/stl.h>

#include <atomic>

#include "gil.hpp"
#include "spflow/model/limits.hpp"

namespace spflow::python {

class Keys {
 public:
  explicit Keys(py::dict given) : given_(std::move(given)) {}

  /// Leaves `value` alone if the key is missing or None.
  template <class Value>
  const Keys& read(const char* key, Value& value) const {
    try {
      if (has(key)) value = given_[key].cast<Value>();
    } catch (const py::cast_error&) {
      throw py::type_error(std::string(key) + " has the wrong type, or is out of range");
    }
    return *this;
  }

  [[nodiscard]] bool has(const char* key) const { return given_.contains(key) && !given_[key].is_none(); }
  [[nodiscard]] py::object at(const char* key) const {
    return has(key) ? py::object(given_[key]) : py::none();
  }

  /// From `time`. Throws InputError unless it is a time that can pass.
  [[nodiscard]] std::optional<double> seconds() const;
  /// From `max_routings`, `max_steps` and `max_memory`.
  [[nodiscard]] WorkLimits limits() const;
  /// Also from `time`, and with Ctrl-C.
  [[nodiscard]] WorkLimits limits(Interrupts& interrupts) const;

 private:
  py::dict given_;
};

/// For work of which only some phases can be cancelled. Ctrl-C returns at once, and ends it in the next one.
/// So does the end of the time, after a second in which the work can hand over what it has.
template <class Work>
auto within_limits(const Keys& keys, Work work) {
  const auto abandoned = std::make_shared<std::atomic<bool>>(false);
  WorkLimits limits = keys.limits();
  limits.seconds = keys.seconds();
  limits.cancelled = [abandoned] { return abandoned->load(); };
  try {
    const std::optional<double> seconds = limits.seconds ? std::optional(*limits.seconds + 1) : std::nullopt;
    return without_gil(true, [work = std::move(work), limits] { return work(limits); }, seconds);
  } catch (...) {
    *abandoned = true;
    throw;
  }
}

/// The library's messages name the options of the command line: --max-steps becomes max_steps=. What stands
/// in quotes is the user's text or a command, and stays.
[[nodiscard]] std::string with_keywords(std::string_view message);

}  // namespace spflow::python
