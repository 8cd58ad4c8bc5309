#include <algorithm>
#include <sstream>

#include "io/json_writer.hpp"
#include "model/prefetch.hpp"
#include "spflow/io/write.hpp"

namespace spflow {
namespace {

using io::JsonWriter;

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

void write_witness(JsonWriter& out, const BestRouting& best) { out << "{\"paths\": " << best.routing << "}"; }

void write_witness(JsonWriter& out, const HullValue& hull) {
  out << "{\n   \"separator\": " << hull.separator << ",\n   \"terms\": [";
  out.join(hull.terms, ",", [&](const WeightedRouting& term) {
    out << "\n    {\"weight\": " << term.weight << ", \"paths\": " << term.routing << "}";
  });
  out << "]}";
}

void write_body(JsonWriter& out, const CriticalCertificate& certificate) {
  const auto for_each_value = [&](auto visit) {
    if (certificate.best_deviation) visit("best_deviation", *certificate.best_deviation);
    if (certificate.cost_overload) visit("cost_overload", *certificate.cost_overload);
    if (certificate.hull_overload) visit("hull_overload", *certificate.hull_overload);
    if (certificate.hull_deviation) visit("hull_deviation", *certificate.hull_deviation);
  };
  out << "\"critical\",\n \"routings\": " << Rational(certificate.routings);
  for_each_value([&](const char* key, const auto& found) {
    out << ",\n \"" << key << "\": ";
    found.value ? out << *found.value : out << "\"none\"";
  });
  out << ",\n \"witnesses\": {";
  std::string_view before;
  for_each_value([&](const char* key, const auto& found) {
    out << std::exchange(before, ",") << "\n  \"" << key << "\": ";
    write_witness(out, found);
  });
  out << "}";
}

}  // namespace

void write_certificate(std::ostream& stream, const Instance& instance, const Certificate& certificate) {
  JsonWriter out(stream, instance);
  out << R"({"format": "spflow-certificate", "version": 1, "kind": )";
  std::visit([&](const auto& kind) { write_body(out, kind); }, certificate);
  (out << "}\n").flush();
}

std::string to_json(const Instance& instance, const Certificate& certificate) {
  std::ostringstream stream;
  write_certificate(stream, instance, certificate);
  return std::move(stream).str();
}

}  // namespace spflow
