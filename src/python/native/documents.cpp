/// `explain`, `report` and `export`.
#include "module.hpp"
#include "spflow/explain/proof.hpp"
#include "spflow/explain/report.hpp"
#include "spflow/io/family.hpp"
#include "spflow/lean/package.hpp"
#include "spflow/referee/export.hpp"

namespace spflow::python {
namespace {

py::str steps_of_proof(const Handle& handle, int format, const py::dict& given) {
  ExplainOptions options{.format = static_cast<ProofFormat>(std::clamp(format, 0, 2))};
  const Keys keys(given);
  keys.read("node", options.node).read("max_steps", options.max_steps);
  if (options.max_steps == 0) throw InputError("max_steps must be at least 1");
  return text(without_gil(
      true, [instance = handle.instance, options] { return explain_proof(*instance, options); },
      keys.seconds()));
}

py::tuple report_page(const Handle& handle, const py::dict& given) {
  const Keys keys(given);
  ReportOptions options;
  std::optional<BoundCertificate> certificate;
  std::optional<std::pair<std::string, std::string>> file;
  std::optional<bool> by_paper;
  keys.read("title", options.title)
      .read("certificate", certificate)
      .read("file", file)
      .read("by_paper", by_paper);
  if (by_paper) options.engine = *by_paper ? Engine::paper : Engine::wrap;
  const ReportPage page = within_limits(keys, [=, instance = handle.instance](const WorkLimits& limits) {
    ReportOptions all = options;
    if (certificate) all.certificate = *certificate->certificate;
    if (file) all.finding = read_finding({file->first, file->second});
    all.limits = limits;
    return html_report(*instance, std::move(all));
  });
  return py::make_tuple(text(page.html), text(page.rejection), text(with_keywords(page.limit)),
                        page.used_engine, page.used_limits);
}

template <class Given>
py::tuple export_to(const Given& given, const std::string& directory, const py::dict& keywords) {
  const Keys keys(keywords);
  bool digraph_alone = false;
  keys.read("digraph_alone", digraph_alone);
  require_room_for_folder(directory);
  const RefereeFolder folder = within_limits(keys, [=](const WorkLimits& limits) {
    Instance instance = *given.instance;
    if (digraph_alone) instance.commodities = {};
    return referee_folder(std::move(instance), *given.certificate, limits);
  });
  return py::make_tuple(tuple_of(folder.verdict), without_gil(false, [&] {
                          write_folder(directory, folder);
                          return folder.has_figure();
                        }));
}

py::tuple export_for_lean(const BoundCertificate& given, const std::string& directory,
                          const py::dict& keywords) {
  const Keys keys(keywords);
  std::uint64_t max_kernel_steps = default_max_kernel_steps;
  keys.read("max_kernel_steps", max_kernel_steps);
  if (max_kernel_steps == 0) throw InputError("max_kernel_steps must be at least 1");
  require_room_for_folder(directory);
  const LeanPackage package = within_limits(keys, [=](const WorkLimits& limits) {
    return lean_package(*given.instance, *given.certificate, limits, max_kernel_steps);
  });
  without_gil(false, [&] { return write_folder(directory, package.folder), true; });
  return py::make_tuple(tuple_of(package.folder.verdict), package.left_out);
}

py::object export_family(const std::string& proofs, const std::string& directory, const py::dict& keywords) {
  require_room_for_folder(directory);
  const RefereeFolder folder = within_limits(
      Keys(keywords), [=](const WorkLimits& limits) { return referee_folder(read_family(proofs), limits); });
  without_gil(false, [&] { return write_folder(directory, folder), true; });
  return tuple_of(folder.verdict);
}

}  // namespace

void bind_documents(py::module_& module) {
  module.def("explain", steps_of_proof);
  module.def("report", report_page);
  module.def("export", export_to<BoundCertificate>);
  module.def("export", export_to<UpperBound>);
  module.def("export_family", export_family);
  module.def("export_for_lean", export_for_lean);
  module.def("refuse_upper_bound_in_lean", refuse_upper_bound_in_lean);
}

}  // namespace spflow::python
