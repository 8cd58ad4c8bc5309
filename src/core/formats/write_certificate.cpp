#include <algorithm>

#include "core/formats/json_writer.hpp"
#include "core/model/prefetch.hpp"
#include "core/model/text.hpp"
#include "spflow/io/write.hpp"

namespace spflow {
namespace {

using formats::JsonWriter;

void prefetch_names(const Instance& instance, const Term& term) {
  for (const Swap& swap : term.swaps) {
    prefetch(&instance.commodities[swap.commodity]);
    for (const auto* arcs : {&swap.drop, &swap.add}) {
      for (const ArcId arc : *arcs) prefetch(&instance.graph.arcs[arc]);
    }
  }
}

void write_body(JsonWriter& out, const UnsplittableCertificate& certificate) {
  out << "\"unsplittable\",\n \"multiflow\": {\n  ";
  out.join(certificate.multiflow.ids(), ",\n  ",
           [&](CommodityId id) { out << id << ": " << certificate.multiflow[id]; });
  out << "},\n \"terms\": [\n  ";
  out.join(certificate.terms, ",\n  ", [&](const Term& term) {
    if (const auto ahead = static_cast<std::size_t>(&term - certificate.terms.data()) + prefetch_distance;
        ahead < certificate.terms.size()) {
      prefetch_names(out.instance(), certificate.terms[ahead]);
    }
    out << "{\"weight\": " << term.weight;
    if (!term.paths.empty()) {
      out << ", \"paths\": {";
      out.join(term.paths, ", ", [&](const WholePath& path) { out << path.commodity << ": " << path.arcs; })
          << "}";
    }
    if (!term.swaps.empty()) {
      out << ", \"swaps\": {";
      out.join(term.swaps, ", ", [&](const Swap& swap) {
        out << swap.commodity << ": {\"drop\": " << swap.drop << ", \"add\": " << swap.add << "}";
      }) << "}";
    }
    out << "}";
  });
  out << "]";
}

void write_body(JsonWriter& out, const IntegerCertificate& certificate) {
  out << "\"integer\",\n \"terms\": [\n  ";
  std::vector<const FlowEntry*> entries;
  out.join(certificate.terms, ",\n  ", [&](const IntegerTerm& term) {
    entries.clear();
    for (const FlowEntry& entry : term.flows) entries.push_back(&entry);
    std::ranges::stable_sort(entries, {}, &FlowEntry::commodity);
    out << "{\"weight\": " << term.weight << ", \"flows\": {";
    CommodityId open;
    for (const FlowEntry* entry : entries) {
      if (open.valid()) out << (open == entry->commodity ? ", " : "}, ");
      if (std::exchange(open, entry->commodity) != entry->commodity) out << open << ": {";
      out << entry->arc << ": " << entry->amount;
    }
    out << (open.valid() ? "}}}" : "}}");
  });
  out << "]";
}

void write_body(JsonWriter& out, const CutCertificate& cut) {
  out << "\"cut\",\n \"arcs\": " << cut.arcs << ",\n \"commodities\": [";
  out.join(cut.commodities, ", ", [&](CommodityId id) { out << id; }) << "]";
}

void write_body(JsonWriter& out, const TollCertificate& certificate) {
  out << "\"tolls\",\n \"tolls\": " << certificate.tolls;
}

void write_order(JsonWriter& out, const std::vector<CommodityId>& order) {
  if (order.empty()) return;
  (out << ",\n   \"order\": [").join(order, ", ", [&](CommodityId id) { out << id; }) << "]";
}

void write_witness(JsonWriter& out, const BestRouting& best) {
  out << "{\"paths\": " << best.routing;
  write_order(out, best.order);
  out << "}";
}

void write_witness(JsonWriter& out, const HullValue& hull) {
  out << "{\n   \"separator\": " << hull.separator << ",\n   \"terms\": [";
  out.join(hull.terms, ",", [&](const WeightedRouting& term) {
    out << "\n    {\"weight\": " << term.weight << ", \"paths\": " << term.routing << "}";
  });
  out << "]";
  write_order(out, hull.order);
  out << "}";
}

void write_body(JsonWriter& out, const CriticalCertificate& certificate) {
  const std::vector<ConstantView> all = constants_in(certificate);
  out << "\"critical\",\n \"routings\": " << Rational(certificate.routings);
  for (const ConstantView& found : all) {
    out << ",\n \"" << std::string_view(name_of(found.asked)) << "\": ";
    found.value() ? out << *found.value() : out << "\"none\"";
  }
  out << ",\n \"witnesses\": {";
  std::string_view before;
  for (const auto& [asked, best, hull] : all) {
    out << std::exchange(before, ",") << "\n  \"" << std::string_view(name_of(asked)) << "\": ";
    best != nullptr ? write_witness(out, *best) : write_witness(out, *hull);
  }
  out << "}";
}

template <class Id>
void write_names(JsonWriter& out, std::string_view key, const std::vector<Id>& ids) {
  (out << ",\n \"" << key << "\": [").join(ids, ", ", [&](Id id) { out << id; }) << "]";
}

void write_body(JsonWriter& out, const SeriesParallelCertificate& certificate) {
  out << "\"series-parallel\",\n \"trees\": [";
  out.join(certificate.trees, ",", [&](const FlatTree& tree) {
    (out << "\n  [").join(tree, ", ", [&](const TreeEntry& entry) {
      if (entry.kind == TreeEntry::Kind::arc) {
        out << entry.arc;
      } else {
        out << fmt::format("{{\"{}\": {}}}", entry.kind == TreeEntry::Kind::series ? "series" : "parallel",
                           entry.children);
      }
    }) << "]";
  });
  out << "]";
}

void write_witness(JsonWriter& out, const CycleWitness& cycle) {
  write_names(out << "\"cycle\"", "arcs", cycle.arcs);
}

void write_witness(JsonWriter& out, const BridgeWitness& bridge) {
  write_names(out << "\"bridge\"", "a_to_b", bridge.a_to_b);
  write_names(out, "a_to_c", bridge.a_to_c);
  write_names(out, "b_to_c", bridge.b_to_c);
  write_names(out, "b_to_d", bridge.b_to_d);
  write_names(out, "c_to_d", bridge.c_to_d);
}

void write_witness(JsonWriter& out, const TerminalsWitness& subgraph) {
  write_names(out << "\"terminals\"", "sources", subgraph.sources);
  write_names(out, "sinks", subgraph.sinks);
  write_names(out, "arcs", subgraph.arcs);
}

void write_body(JsonWriter& out, const ObstructionCertificate& certificate) {
  out << "\"not-series-parallel\",\n \"obstruction\": ";
  std::visit([&](const auto& witness) { write_witness(out, witness); }, certificate.witness);
}

void write_body(JsonWriter& out, const NoMultiflowCertificate& cut) {
  write_names(out << "\"no-multiflow\"", "arcs", cut.arcs);
  write_names(out, "commodities", cut.commodities);
}

template <class Kind>
void write_members(JsonWriter& out, const Kind& certificate) {
  write_body(out << R"("format": "spflow-certificate", "version": 1, "kind": )", certificate);
}

void write_members(JsonWriter& out, const RoutingCertificate& routing) {
  out << R"("format": "spflow-routing", "version": 1)";
  if (const auto& origin = routing.origin)
    out << fmt::format(R"(, "term": {}, "terms": {}, "weight": )", origin->term, origin->terms)
        << origin->weight;
  if (routing.cost) out << ",\n \"cost\": " << *routing.cost;
  if (routing.fractional_cost) out << ", \"fractional_cost\": " << *routing.fractional_cost;
  out << ",\n \"paths\": " << routing.paths;
  if (!routing.totals.empty()) out << ",\n \"totals\": " << routing.totals;
}

template <class... Kinds>
void write_members(JsonWriter& out, const std::variant<Kinds...>& certificate) {
  std::visit([&](const auto& kind) { write_members(out, kind); }, certificate);
}

template <class Kind>
void write_object(std::ostream& stream, const Instance& instance, const Kind& certificate) {
  JsonWriter out(stream, instance);
  write_members(out << "{", certificate);
  (out << "}\n").flush();
}

template <class Kind>
std::string object_text(const Instance& instance, const Kind& certificate) {
  return formats::written([&](std::ostream& stream) { write_object(stream, instance, certificate); });
}

}  // namespace

void write_certificate(std::ostream& stream, const Instance& instance, const Certificate& certificate) {
  write_object(stream, instance, certificate);
}

std::string to_json(const Instance& instance, const Certificate& certificate) {
  return object_text(instance, certificate);
}

template <BeyondCertificate Kind>
void write_certificate(std::ostream& stream, const Instance& instance, const Kind& certificate) {
  write_object(stream, instance, certificate);
}

template <BeyondCertificate Kind>
std::string to_json(const Instance& instance, const Kind& certificate) {
  return object_text(instance, certificate);
}

template void write_certificate(std::ostream&, const Instance&, const AnyCertificate&);
template void write_certificate(std::ostream&, const Instance&, const RoutingCertificate&);
template void write_certificate(std::ostream&, const Instance&, const SeriesParallelCertificate&);
template void write_certificate(std::ostream&, const Instance&, const ObstructionCertificate&);
template void write_certificate(std::ostream&, const Instance&, const NoMultiflowCertificate&);
template std::string to_json(const Instance&, const AnyCertificate&);
template std::string to_json(const Instance&, const RoutingCertificate&);
template std::string to_json(const Instance&, const SeriesParallelCertificate&);
template std::string to_json(const Instance&, const ObstructionCertificate&);
template std::string to_json(const Instance&, const NoMultiflowCertificate&);

}  // namespace spflow
