/// The extension module spflow._native. It passes plain values and opaque handles; the package around it adds
/// the user's own nodes and edges, the docstrings and the types.
#pragma once

#include "keywords.hpp"
#include "spflow/campaign/verify.hpp"
#include "spflow/check/check.hpp"

namespace spflow::python {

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

struct UpperBound {
  InstancePointer instance;
  std::shared_ptr<const UpperBoundCertificate> certificate;
};

[[nodiscard]] inline BoundCertificate bound(InstancePointer instance, AnyCertificate certificate) {
  return {std::move(instance), std::make_shared<const AnyCertificate>(std::move(certificate))};
}

[[nodiscard]] py::object fraction(const Rational& value);
[[nodiscard]] py::object fraction(const std::optional<Rational>& value);
/// From an int or a Fraction.
[[nodiscard]] Rational rational(const py::handle& number);
/// For each commodity, the positions of its arcs.
[[nodiscard]] py::list paths_of(const Routing& routing);
/// Bytes that are not UTF-8, as in a name that a message has cut short, become escapes.
[[nodiscard]] py::str text(std::string_view bytes);

[[nodiscard]] py::tuple tuple_of(const Verdict& verdict);
[[nodiscard]] py::object upper_bound_in(const Handle& handle, Source source);

[[nodiscard]] py::handle limit_error_class();

[[nodiscard]] inline bool is_large(const Instance& instance) {
  return std::max(instance.graph.arcs.size(), instance.commodities.size()) > 100;
}

void bind_instances(py::module_& module);
void bind_certificates(py::module_& module);
void bind_bounds(py::module_& module);
void bind_routings(py::module_& module);
void bind_runs(py::module_& module);
void bind_documents(py::module_& module);

}  // namespace spflow::python
