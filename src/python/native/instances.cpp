/// Reading, writing, generating and drawing.
#include "module.hpp"
#include "spflow/critical/split.hpp"
#include "spflow/examples/examples.hpp"
#include "spflow/pipeline/fill.hpp"
#include "spflow/spflow.hpp"

namespace spflow::python {
namespace {

py::list nodes_of(const Handle& handle) {
  const Instance& instance = *handle.instance;
  return py::cast(std::vector(instance.graph.nodes.begin(), instance.graph.nodes.end()));
}

py::list arcs_of(const Handle& handle) {
  const Instance& instance = *handle.instance;

  py::list arcs;
  for (const ArcId id : instance.graph.arcs.ids()) {
    const auto& [name, from, to] = instance.graph.arcs[id];
    arcs.append(py::make_tuple(name, from.value, to.value,
                               instance.totals.empty() ? py::none() : fraction(instance.totals[id]),
                               instance.capacities.empty() ? py::none() : fraction(instance.capacities[id]),
                               instance.costs.empty() ? py::none() : fraction(instance.costs[id])));
  }
  return arcs;
}

py::list commodities_of(const Handle& handle) {
  const Instance& instance = *handle.instance;

  py::list commodities;
  for (const CommodityId id : instance.commodities.ids()) {
    const auto& [name, source, sink, demand] = instance.commodities[id];
    py::object flow = py::none();
    if (!instance.multiflow.empty()) {
      py::list entries;
      for (const auto& [arc, amount] : instance.multiflow[id])
        entries.append(py::make_tuple(arc.value, fraction(amount)));
      flow = std::move(entries);
    }
    commodities.append(py::make_tuple(name, source.value, sink.value, fraction(demand), flow));
  }
  return commodities;
}

using NamedBytes = std::pair<std::string, std::string>;

py::tuple read_bytes(NamedBytes file, std::optional<NamedBytes> commodities, const py::object& snap,
                     std::string encoding, const std::string& decimal, bool only_terminals, bool undirected) {
  ReadOptions options{.encoding = std::move(encoding),
                      .allow_no_commodities = true,
                      .allow_no_demands = true,
                      .undirected = undirected,
                      .only_terminals = only_terminals};
  if (commodities) options.commodities = {std::move(commodities->first), std::move(commodities->second)};
  if (!snap.is_none()) options.snap = numerator(rational(snap));
  if (!decimal.empty()) options.decimal_mark = decimal == "comma" ? DecimalMark::comma : DecimalMark::point;
  const auto assumed = std::make_shared<std::string>();
  options.on_missing_demand = [assumed](const std::string& place) { *assumed = place; };
  const bool is_long = file.second.size() > 100'000;
  ReadResult result =
      without_gil(is_long, [source = Source{std::move(file.first), std::move(file.second)},
                            options = std::move(options)] { return read_instance(source, options); });
  if (!assumed->empty() && !only_terminals)
    result.notes.push_back(*assumed + ": this commodity has no demand, so it gets 1");
  py::list notes;
  for (const std::string& note : result.notes) notes.append(text(with_keywords(note)));
  return py::make_tuple(handle_of(std::move(result.instance)), notes, !assumed->empty());
}

bool has_same_terminals(const Handle& one, const Handle& other) {
  const auto agree = [](const Commodity& left, const Commodity& right) {
    return std::tie(left.id, left.source, left.sink) == std::tie(right.id, right.source, right.sink);
  };
  return one.instance->graph == other.instance->graph &&
         std::ranges::equal(one.instance->commodities, other.instance->commodities, agree);
}

std::string draw(const Handle& handle, int format, int subject, std::optional<std::array<bool, 4>> labels,
                 bool legend, std::optional<double> width, std::optional<std::uint32_t> commodity,
                 bool by_commodity, const std::optional<std::vector<std::vector<std::uint32_t>>>& paths,
                 bool raw_latex, std::size_t max_arcs, bool demands) {
  const InstancePointer& instance = handle.instance;

  DrawOptions options{.format = static_cast<PictureFormat>(std::clamp(format, 0, 2)),
                      .subject = static_cast<PictureOf>(std::clamp(subject, 0, 3)),
                      .legend = legend,
                      .width = width,
                      .by_commodity = by_commodity,
                      .raw_latex = raw_latex,
                      .max_arcs = max_arcs,
                      .demands = demands};
  if (labels) options.labels = {(*labels)[0], (*labels)[1], (*labels)[2], (*labels)[3]};
  if (commodity) options.commodity = CommodityId(*commodity);
  if (paths) {
    options.routing.emplace();
    for (const std::vector<std::uint32_t>& path : *paths)
      options.routing->add(Path(path.begin(), path.end()));
  }
  return without_gil(is_large(*instance), [=] { return picture(*instance, options); });
}

}  // namespace

void bind_instances(py::module_& module) {
  py::class_<Handle>(module, "Instance")
      .def("directed", [](const Handle& handle) { return handle.instance->graph.directed; })
      .def("nodes", nodes_of)
      .def("arcs", arcs_of)
      .def("commodities", commodities_of)
      .def("has_same_terminals", has_same_terminals)
      .def("to_json", [](const Handle& handle) {
        const InstancePointer& instance = handle.instance;
        return without_gil(is_large(*instance), [=] { return to_json(*instance); });
      });
  module.def("read", read_bytes);
  module.def("write", [](const std::string& path, const std::string& bytes) {
    return without_gil(false, [&] {
      write_file(path, [&](std::ostream& stream) { stream << bytes; });
      return true;
    });
  });
  module.def("generate", [](std::size_t arcs, std::size_t commodities, const std::string& family,
                            std::uint64_t seed, const std::optional<std::string>& demands) {
    constexpr std::size_t most = 10'000'000;
    if (arcs > most || commodities > most)
      throw InputError("an instance has at most 10000000 arcs and commodities");
    return handle_of(without_gil(arcs + commodities > 1'000, [=] {
      GeneratorOptions options{arcs, commodities, true, family};
      if (demands) options.demands = demands_to_draw(*demands, family);
      return random_instance(options, seed);
    }));
  });
  module.def("with_commodity_flows", [](const Handle& handle, const py::dict& keywords) {
    return handle_of(within_limits(Keys(keywords), [instance = handle.instance](const WorkLimits& limits) {
      return with_commodity_flows(*instance, path_splitter(limits));
    }));
  });
  module.def("example", [](const std::string& name, std::optional<std::size_t> size) {
    return handle_of(size ? example_instance(name, *size) : example_instance(name));
  });
  module.def("example_names", example_names);
  module.def("draw", draw);
}

}  // namespace spflow::python
