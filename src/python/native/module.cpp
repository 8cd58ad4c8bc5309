#include "module.hpp"
#include "spflow/model/errors.hpp"
#include "spflow/model/version.hpp"

namespace spflow::python {
namespace {

py::object whole_number(mpz_srcptr value) {
  if (mpz_fits_slong_p(value) != 0) return py::int_(mpz_get_si(value));
  // In base 16, since Python limits the digits that it converts in base 10.
  std::string digits(mpz_sizeinbase(value, 16) + 2, '\0');
  PyObject* number = PyLong_FromString(mpz_get_str(digits.data(), 16, value), nullptr, 16);
  if (number == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(number);
}

Integer integer(const py::handle& number) {
  const auto digits = py::reinterpret_steal<py::object>(PyNumber_ToBase(number.ptr(), 16));
  if (!digits) throw py::error_already_set();
  Integer value;
  mpz_set_str(value.backend().data(), digits.cast<std::string>().c_str(), 0);
  return value;
}

/// Set when the module is imported, and kept until the process ends.
py::handle fraction_class, attribute_function, input_error, limit_error;
/// Making a Fraction takes longer than making an instance, and the same small ones keep coming up.
constexpr long small_limit = 256;
std::vector<py::handle> small_fractions;

void translate(std::exception_ptr failure) {  // NOLINT(performance-unnecessary-value-param): pybind11's type
  try {
    std::rethrow_exception(std::move(failure));
  } catch (const InputError& error) {
    PyErr_SetObject(input_error.ptr(), text(with_keywords(error.what())).ptr());
  } catch (const LimitError& error) {
    PyErr_SetObject(limit_error.ptr(), text(with_keywords(error.what())).ptr());
  }
}

}  // namespace

py::object fraction(const Rational& value) {
  const mpz_srcptr top = mpq_numref(value.backend().data());
  const mpz_srcptr bottom = mpq_denref(value.backend().data());
  const auto make = [&] { return call(fraction_class, whole_number(top), whole_number(bottom)); };
  if (mpz_sgn(top) < 0 || mpz_cmp_si(top, small_limit) >= 0 || mpz_cmp_si(bottom, small_limit) >= 0)
    return make();
  py::handle& known =
      small_fractions[static_cast<std::size_t>((mpz_get_si(top) * small_limit) + mpz_get_si(bottom))];
  if (!known) known = make().release();
  return py::reinterpret_borrow<py::object>(known);
}

py::object fraction(const std::optional<Rational>& value) { return value ? fraction(*value) : py::none(); }

Rational rational(const py::handle& number) {
  return ratio(integer(call(attribute_function, number, py::str("numerator"))),
               integer(call(attribute_function, number, py::str("denominator"))));
}

py::list paths_of(const Routing& routing) {
  py::list paths;
  for (const Path& path : routing) {
    py::list arcs;
    for (const ArcId arc : path) arcs.append(arc.value);
    paths.append(arcs);
  }
  return paths;
}

py::tuple tuple_of(const Verdict& verdict) {
  return py::make_tuple(verdict.accepted, text(verdict.message), verdict.rule, verdict.terms,
                        fraction(verdict.worst_deviation));
}

py::handle limit_error_class() { return limit_error; }

py::str text(std::string_view bytes) {
  return py::bytes(bytes.data(), bytes.size()).attr("decode")("utf-8", "backslashreplace");
}

}  // namespace spflow::python

PYBIND11_MODULE(_native, module) {
  using namespace spflow::python;
  fraction_class = py::object(py::module_::import("fractions").attr("Fraction")).release();
  small_fractions.resize(small_limit * small_limit);
  attribute_function = py::object(py::module_::import("builtins").attr("getattr")).release();
  input_error = py::exception<spflow::InputError>(module, "InputError", PyExc_ValueError).release();
  input_error.doc() = "Bad input. The message names the place and the cause.";
  limit_error = py::exception<spflow::LimitError>(module, "LimitError", PyExc_RuntimeError).release();
  limit_error.doc() = "A limit was reached, so the question stays undecided.";
  py::register_local_exception_translator(translate);
  module.attr("version") = spflow::version();
  module.def("number_text", [](const py::handle& number) { return spflow::to_string(rational(number)); });
  module.def("parse_number",
             [](const std::string& digits) { return fraction(spflow::parse_rational(digits)); });
  bind_instances(module);
  bind_certificates(module);
  bind_bounds(module);
  bind_routings(module);
  bind_runs(module);
  bind_documents(module);
}
