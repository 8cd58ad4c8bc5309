/// `routings` and `in_hull`.
#include "spflow/critical/routings.hpp"

#include "module.hpp"

namespace spflow::python {
namespace {

/// It keeps alive what the cursor points into.
class Routings {
 public:
  explicit Routings(const Handle& handle) : instance_(handle.instance), cursor_(*instance_) {}

  py::list next() {
    if (!cursor_.next()) throw py::stop_iteration();
    return paths_of(cursor_.routing());
  }

 private:
  InstancePointer instance_;
  RoutingCursor cursor_;
};

py::tuple decide_hull(const Handle& handle, const py::object& allowed, const py::dict& keywords) {
  Interrupts interrupts;
  const WorkLimits limits = Keys(keywords).limits(interrupts);
  const auto ask = [&](const Routing& routing) {
    const Interrupts::Locked locked(interrupts);
    return call(allowed, paths_of(routing)).cast<bool>();
  };
  const HullAnswer answer = interrupts.run([&] { return in_hull(*handle.instance, ask, limits); });
  py::list terms;
  for (const auto& [weight, routing] : answer.terms)
    terms.append(py::make_tuple(fraction(weight), paths_of(routing)));
  py::list costs;
  for (const Rational& cost : answer.separator) costs.append(fraction(cost));
  return py::make_tuple(terms, costs);
}

}  // namespace

void bind_routings(py::module_& module) {
  py::class_<Routings>(module, "Routings")
      .def("__iter__", [](py::object self) { return self; })
      .def("__next__", &Routings::next);
  module.def("routings", [](const Handle& handle) { return Routings(handle); });
  module.def("in_hull", decide_hull);
}

}  // namespace spflow::python
