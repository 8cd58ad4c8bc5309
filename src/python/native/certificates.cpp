/// The theorems, `critical` and the checker.
#include "module.hpp"
#include "spflow/conjectures/confirmed_constants.hpp"
#include "spflow/pipeline/covered.hpp"
#include "spflow/spflow.hpp"

namespace spflow::python {
namespace {

/// Steps through the terms without expanding them all. It keeps alive what the cursor points into.
class Terms {
 public:
  explicit Terms(BoundCertificate source)
      : source_(std::move(source)),
        cursor_(*source_.instance, std::get<UnsplittableCertificate>(*source_.certificate)) {}

  py::tuple next() {
    if (!cursor_.next()) throw py::stop_iteration();
    const Routing routing = cursor_.routing();
    const Rational weight = cursor_.weight();
    return py::make_tuple(fraction(weight), paths_of(routing));
  }

 private:
  BoundCertificate source_;
  TermCursor cursor_;
};

py::tuple judge(const BoundCertificate& given, const py::dict& keywords) {
  const auto checked = [given](const WorkLimits& limits) {
    if (!given.instance->commodities.empty()) validate(*given.instance);
    return check(*given.instance, *given.certificate, limits);
  };
  Interrupts interrupts;
  const WorkLimits limits = Keys(keywords).limits(interrupts);
  const Verdict verdict =
      std::holds_alternative<CriticalCertificate>(*given.certificate)
          ? interrupts.run([&] { return checked(limits); })
          : without_gil(is_large(*given.instance), [=] { return checked({}); }, limits.seconds);
  return tuple_of(verdict);
}

BoundCertificate constants(const Handle& handle, const std::vector<std::string>& names,
                           const py::dict& keywords) {
  const InstancePointer& instance = handle.instance;

  Interrupts interrupts;
  std::vector<Value> values;
  values.reserve(names.size());
  for (const std::string& name : names) values.push_back(value_named(name).value());
  const CriticalOptions options = CriticalOptions::only(values, Keys(keywords).limits(interrupts));
  ConfirmedConstants found = interrupts.run([&] { return confirmed_constants(*instance, options); });
  if (found.limit.empty()) return bound(instance, std::move(found.certificate));
  if (!found.bounds.empty()) found.limit += ". So far:";
  for (const std::string& line : found.bounds) found.limit += "\n  " + line;
  throw LimitError(found.limit);
}

/// By name: the value, and its routings with their weights.
py::tuple values_of(const BoundCertificate& given) {
  const auto& found = std::get<CriticalCertificate>(*given.certificate);
  py::dict values;
  for (const ConstantView& one : constants_in(found)) {
    py::list terms;
    if (one.hull != nullptr) {
      for (const auto& [weight, routing] : one.hull->terms)
        terms.append(py::make_tuple(fraction(weight), paths_of(routing)));
    } else if (one.value()) {
      terms.append(py::make_tuple(fraction(Rational(1)), paths_of(one.best->routing)));
    }
    values[name_of(one.asked).c_str()] = py::make_tuple(fraction(one.value()), terms);
  }
  return py::make_tuple(fraction(Rational(found.routings)).attr("numerator"), values);
}

BoundCertificate combination(const Handle& handle, bool by_paper, bool integer) {
  const InstancePointer& instance = handle.instance;

  return without_gil(by_paper || is_large(*instance), [=] {
    return integer ? bound(instance, decompose_integer(*instance))
                   : bound(instance, decompose(*instance, by_paper ? Engine::paper : Engine::wrap));
  });
}

BoundCertificate one_routing(const Handle& handle, bool by_paper, std::optional<std::uint64_t> seed) {
  const InstancePointer& instance = handle.instance;

  return without_gil(by_paper || is_large(*instance), [=] {
    const UnsplittableCertificate all = decompose(*instance, by_paper ? Engine::paper : Engine::wrap);
    return bound(instance, routing_certificate(
                               *instance, all,
                               seed ? random_term(*instance, all, *seed) : cheapest_term(*instance, all)));
  });
}

/// The tolls for the solved instance, or a cut for the given one.
BoundCertificate cheapest(const Handle& handle) {
  const InstancePointer& instance = handle.instance;

  return without_gil(is_large(*instance), [=] {
    TollCertificate tolls;
    auto result = solve(*instance, &tolls);
    if (auto* cut = std::get_if<CutCertificate>(&result)) return bound(instance, std::move(*cut));
    return bound(std::make_shared<Instance>(with_flow(*instance, std::get<Solution>(std::move(result)))),
                 std::move(tolls));
  });
}

const char* kind_of(const BoundCertificate& given) {
  static constexpr std::array<const char*, std::variant_size_v<AnyCertificate>> kinds{
      "unsplittable",        "integer",     "cut", "tolls", "critical", "routing", "series-parallel",
      "not-series-parallel", "no-multiflow"};
  return kinds.at(given.certificate->index());
}

}  // namespace

void bind_certificates(py::module_& module) {
  py::class_<Terms>(module, "Terms")
      .def("__iter__", [](py::object self) { return self; })
      .def("__next__", &Terms::next);
  py::class_<BoundCertificate>(module, "Certificate")
      .def_property_readonly("instance", [](const BoundCertificate& given) { return Handle{given.instance}; })
      .def_property_readonly("kind", kind_of)
      .def("to_json",
           [](const BoundCertificate& given) {
             return without_gil(is_large(*given.instance),
                                [=] { return to_json(*given.instance, *given.certificate); });
           })
      .def("terms", [](const BoundCertificate& given) { return Terms(given); })
      .def("term_count",
           [](const BoundCertificate& given) {
             return std::get<UnsplittableCertificate>(*given.certificate).terms.size();
           })
      .def("paths",
           [](const BoundCertificate& given) {
             return paths_of(std::get<RoutingCertificate>(*given.certificate).paths);
           })
      .def("values", values_of)
      .def("check", judge);
  module.def("read_certificate", [](const Handle& handle, const std::string& name, const std::string& bytes) {
    const InstancePointer& instance = handle.instance;
    if (is_upper_bound({name, bytes})) return upper_bound_in(handle, {name, bytes});
    return py::cast(without_gil(is_large(*instance), [=] {
      return bound(instance, read_any_certificate({name, bytes}, *instance));
    }));
  });
  module.def("covered", [](const Handle& handle) {
    const InstancePointer& instance = handle.instance;
    return without_gil(is_large(*instance), [=] { return bound(instance, covered(*instance)); });
  });
  module.def("decompose", combination);
  module.def("round", one_routing);
  module.def("solve", cheapest);
  module.def("value_name", [](const std::string& given) {
    const std::optional<Value> value = value_named(given);
    return value ? name_of(*value) : "";
  });
  module.def("critical", constants);
}

}  // namespace spflow::python
