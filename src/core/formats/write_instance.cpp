#include "core/formats/json_writer.hpp"
#include "spflow/io/write.hpp"

namespace spflow {
namespace {

bool has_isolated_node(const Digraph& graph) {
  std::vector<bool> touched(graph.nodes.size());
  for (const Arc& arc : graph.arcs) touched[arc.from.value] = touched[arc.to.value] = true;
  return touched != std::vector(touched.size(), true);
}

}  // namespace

void formats::write_instance_with(std::ostream& stream, const Instance& instance, std::string_view extra) {
  JsonWriter out(stream, instance);
  out << "{\"format\": \"spflow-instance\", \"version\": 1,\n "
      << (instance.graph.directed ? "" : "\"directed\": false,\n ") << extra;
  if (has_isolated_node(instance.graph)) {
    out << "\"nodes\": [";
    out.join(instance.graph.nodes.ids(), ", ", [&](NodeId node) { out << node; });
    out << "],\n ";
  }
  out << "\"arcs\": [\n  ";
  out.join(instance.graph.arcs.ids(), ",\n  ", [&](ArcId arc) {
    out << "{\"id\": " << arc << ", \"from\": " << instance.graph.arcs[arc].from
        << ", \"to\": " << instance.graph.arcs[arc].to;
    if (!instance.totals.empty()) out << ", \"flow\": " << instance.totals[arc];
    if (const Rational* capacity = capacity_of(instance, arc)) out << ", \"capacity\": " << *capacity;
    if (!instance.costs.empty()) out << ", \"cost\": " << instance.costs[arc];
    out << "}";
  });
  out << "],\n \"commodities\": [\n  ";
  out.join(instance.commodities.ids(), ",\n  ", [&](CommodityId id) {
    const Commodity& commodity = instance.commodities[id];
    out << "{\"id\": " << id << ", \"from\": " << commodity.source << ", \"to\": " << commodity.sink
        << ", \"demand\": " << commodity.demand;
    if (!instance.multiflow.empty()) out << ", \"flow\": " << instance.multiflow[id];
    out << "}";
  });
  (out << "]}\n").flush();
}

void write_instance(std::ostream& stream, const Instance& instance) {
  formats::write_instance_with(stream, instance, {});
}

std::string to_json(const Instance& instance) {
  return formats::written([&](std::ostream& stream) { write_instance(stream, instance); });
}

}  // namespace spflow
