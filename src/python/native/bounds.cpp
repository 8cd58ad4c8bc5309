/// `prove`, `supremum` and their certificates.
#include "run_options.hpp"
#include "spflow/io/graph_list.hpp"
#include "spflow/io/write.hpp"
#include "spflow/proving/prove.hpp"

namespace spflow::python {
namespace {

template <class Check>
py::tuple verdict_within(const py::dict& keywords, const Check& check) {
  Interrupts interrupts;
  const WorkLimits limits = Keys(keywords).limits(interrupts);
  return tuple_of(interrupts.run([&] { return check(limits); }));
}

py::tuple settle_bound(const py::dict& given) {
  const Keys keys(given);
  Interrupts interrupts;
  BoundPlan plan{.max_bytes = keys.limits().max_bytes, .shard = shard_of(keys)};
  plan.certificate = path_of(keys, "certificate", plan.shard);
  plan.question = question_of(keys);
  for (GivenInstance& one : plan.question.given) one.name = "the instance";
  if (keys.has("list")) {
    for (const py::handle entry : keys.at("list")) {
      auto [name, line] = entry.cast<std::pair<std::string, std::string>>();
      plan.question.list.push_back({std::move(name), std::move(line)});
    }
    if (plan.question.list.empty()) throw InputError("the list has no graph");
  }
  if (keys.has("precision")) plan.precision = rational(keys.at("precision"));
  std::vector<std::string> notes;
  const RunOptions options = run_options_of(keys, plan.shard, interrupts, notes);
  BoundResult result = interrupts.run(
      [&] { return plan.question.value.empty() ? prove(plan, options) : supremum(plan, options); });
  const py::str summary = text(to_json(result));
  py::object lower = py::none();
  if (result.lower) lower = py::cast(handle_of(result.lower->instance));
  py::object proof = py::none();
  if (result.certificate) {
    proof =
        py::cast(UpperBound{std::make_shared<Instance>(plan.question.given.at(0).instance),
                            std::make_shared<const UpperBoundCertificate>(std::move(*result.certificate))});
  }
  return py::make_tuple(summary, text(with_keywords(result.reason)), lower, proof,
                        py::bytes(result.instance_path), py::bytes(result.certificate_path), texts(notes));
}

}  // namespace

py::object upper_bound_in(const Handle& handle, Source source) {
  const InstancePointer& instance = handle.instance;
  return py::cast(without_gil(true, [=, source = std::move(source)] {
    return UpperBound{instance,
                      std::make_shared<const UpperBoundCertificate>(read_upper_bound(source, *instance))};
  }));
}

void bind_bounds(py::module_& module) {
  py::class_<UpperBound>(module, "UpperBound")
      .def_property_readonly("kind", [](const UpperBound&) { return "upper-bound"; })
      .def("to_json",
           [](const UpperBound& given) {
             return without_gil(true, [=] { return upper_bound_json(*given.instance, *given.certificate); });
           })
      .def("check", [](const UpperBound& given, const py::dict& keywords) {
        return verdict_within(keywords, [&](const WorkLimits& limits) {
          return check_upper_bound(*given.instance, *given.certificate, limits);
        });
      });
  module.def("check_family", [](const std::string& directory, const py::dict& keywords) {
    return verdict_within(keywords,
                          [&](const WorkLimits& limits) { return check_family(directory, limits); });
  });
  module.def("is_upper_bound",
             [](const std::string& name, const std::string& bytes) { return is_upper_bound({name, bytes}); });
  module.def("listed_text", [](const Handle& handle) { return listed_graph({}, *handle.instance).text; });
  module.def("read_listed", [](const std::string& name, const std::string& line) {
    return handle_of(read_listed({name, line}));
  });
  module.def("settle_bound", settle_bound);
}

}  // namespace spflow::python
