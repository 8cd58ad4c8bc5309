#include "show/explain/explain.hpp"

#include <sstream>

#include "core/formats/json_writer.hpp"
#include "core/model/text.hpp"

namespace spflow::explaining {
namespace {

class StepsWriter {
 public:
  StepsWriter(std::ostream& stream, const Steps& steps)
      : out_(stream, steps.instance()), steps_(steps), proof_(steps.proof()) {}

  void write(std::optional<ComponentId> only) {
    out_ << R"({"format": "spflow-explanation", "version": 1,)" << "\n \"alignment\": [";
    out_.join(steps_.alignment(), ", ", [&](const AlignedPiece& piece) {
      out_ << R"({"commodity": )" << name(piece.commodity) << R"(, "node": )" << name(piece.node) << "}";
    });
    out_ << "],\n \"input\": ";
    write_flow(proof_.input);
    out_ << ",\n \"swaps\": [";
    out_.join(proof_.swaps, ",\n  ", [&](const paper::Exchange& swap) {
      out_ << R"({"node": )" << name(swap.node) << R"(, "amount": )" << swap.amount << R"(, "commodities": [)"
           << name(swap.one.commodity) << ", " << name(swap.other.commodity) << R"(], "leaving": [)"
           << name(swap.one.child) << ", " << name(swap.other.child) << "]}";
    });
    out_ << "],\n \"rerouted\": ";
    write_flow(proof_.rerouted);
    std::vector<ComponentId> nodes;
    for (const ComponentId id : steps_.tree().top_down()) {
      if (only.value_or(id) == id) nodes.push_back(id);
    }
    out_ << ",\n \"nodes\": [\n  ";
    out_.join(nodes, ",\n  ", [&](ComponentId id) { write_node(id); }) << "]}\n";
    out_.flush();
  }

 private:
  [[nodiscard]] std::string name(ComponentId id) const { return fmt::format("\"w{}\"", steps_.number(id)); }
  [[nodiscard]] std::string name(CommodityId id) const {
    if (!id.valid()) return "null";
    std::string json;
    formats::append_json_string(json, steps_.name(id));
    return json;
  }
  [[nodiscard]] std::string set(const sp::CommoditySet& commodities) const {
    std::vector<std::string> names;
    for (const CommodityId id : commodities) names.push_back(name(id));
    return fmt::format("[{}]", fmt::join(names, ", "));
  }

  /// An object with the commodities that `has` accepts.
  template <class Values, class Has>
  void write_by_commodity(const Values& values, Has has) {
    std::string_view before;
    out_ << "{";
    for (const CommodityId id : values.ids()) {
      if (has(values[id])) out_ << std::exchange(before, ", ") << name(id) << ": " << values[id];
    }
    out_ << "}";
  }
  void write_flow(const sp::FlowMatrix& flow) {
    write_by_commodity(flow, [](const ArcValues&) { return true; });
  }

  void write_node(ComponentId id) {
    const Component& node = steps_.tree()[id];
    const sp::ShareVector& z = proof_.shares[id];
    out_ << R"({"name": )" << name(id) << R"(, "kind": ")" << kind_letter(node.kind) << R"(", "from": )"
         << node.from << R"(, "to": )" << node.to << R"(, "children": [)";
    if (node.kind != Composition::arc)
      out_ << name(SpTree::first_child(id)) << ", " << name(steps_.tree().second_child(id));
    Path arcs = steps_.arcs(id);
    std::erase_if(arcs, [&](ArcId arc) { return !steps_.embedding().lift(arc).valid(); });
    out_ << R"(], "arcs": )" << arcs << ",\n   \"z\": ";
    write_by_commodity(z, [](const Rational& share) { return !share.is_zero(); });
    out_ << R"(, "fractional": )" << set(sp::fractional(z)) << R"(, "complete": )" << set(sp::complete(z))
         << R"(, "mu": [)";
    out_.join(steps_.mu(id), ", ", [&](const Rational& weight) { out_ << weight; });
    out_ << R"(], "flow": )" << steps_.throughput(id) << ",\n   \"options\": [";
    out_.join(steps_.options(id), ", ", [&](const RoutingOption& option) {
      out_ << R"({"J": )" << set(option.commodities) << R"(, "mu": )" << option.weight << R"(, "load": )"
           << option.load << "}";
    });
    out_ << "]";
    if (node.kind == Composition::parallel) write_split(proof_.splits[id]);
    out_ << ",\n   \"terms\": [";
    out_.join(steps_.terms(id), ", ", [&](const ListedTerm& term) {
      out_ << R"({"weight": )" << term.weight << R"(, "J": )" << set(term.option) << R"(, "paths": {)";
      std::string_view before;
      term.for_each_path([&](CommodityId commodity, const Path& path) {
        out_ << std::exchange(before, ", ") << name(commodity) << ": " << path;
      });
      out_ << "}}";
    });
    out_ << "]}";
  }

  void write_split(const paper::Split& split) {
    out_ << fmt::format(
        ",\n   "
        R"("table": "{}", "mirrored": {}, "p": {}, "q": {}, "r": {}, "rows": [)",
        paper::table_name(split.kind, false), split.mirrored, name(split.roles.p), name(split.roles.q),
        name(split.roles.r));
    out_.join(split.rows, ", ", [&](const paper::Row& row) {
      out_ << fmt::format(R"({{"row": {}, "lambda": "{}", "J": {}, "children": [{}, {}]}})", row.number,
                          row.weight, set(row.parent), set(row.first), set(row.second));
    });
    out_ << "]";
  }

  formats::JsonWriter out_;
  const Steps& steps_;
  const paper::Proof& proof_;
};

}  // namespace

std::string steps_json(const Steps& steps, std::optional<ComponentId> only) {
  std::ostringstream stream;
  StepsWriter(stream, steps).write(only);
  return std::move(stream).str();
}

}  // namespace spflow::explaining
