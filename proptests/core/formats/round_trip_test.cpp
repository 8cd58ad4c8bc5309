#include "spflow/check/check.hpp"
#include "spflow/io/read.hpp"
#include "spflow/io/write.hpp"
#include "spflow/model/terms.hpp"
#include "spflow/pipeline/solve.hpp"
#include "support/properties.hpp"

namespace spflow::testing {
namespace {

Instance with_awkward_names(Instance instance) {
  const std::array marks{"\"", "\\", ",", ";", "\n", "\t", "é", "終", "😀", "</script>", "\x01", "'"};
  const auto spoil = [&](std::string& name) { name += marks.at(any_below(marks.size())) + std::string("x"); };
  for (std::string& node : instance.graph.nodes) spoil(node);
  for (Arc& arc : instance.graph.arcs) spoil(arc.id);
  for (Commodity& commodity : instance.commodities) spoil(commodity.id);
  return instance;
}

std::string csv_cell(const std::string& text) {
  std::string cell = "\"";
  for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + "\"";
}

TEST(RoundTrip, InstancesInJson) {
  for_all({.family = "any"}, [](const Instance& instance) {
    const std::string text = to_json(with_awkward_names(instance));
    RC_ASSERT(to_json(parse(text)) == text);
  });
}

TEST(RoundTrip, InstancesInTables) {
  for_all({.family = "ample,costs,negative-costs"}, [](const Instance& plain) {
    Instance instance = with_awkward_names(plain);
    instance.multiflow = {};
    const std::string delimiter(1, std::string_view(",;\t").at(any_below(3)));
    const auto row = [&](const std::vector<std::string>& cells) {
      return fmt::format("{}\r\n", fmt::join(cells, delimiter));
    };
    const auto node = [&](NodeId id) { return csv_cell(instance.graph.nodes[id]); };
    std::string arcs = row({"id", "from", "to", "flow", "capacity", "cost"});
    for (const ArcId id : instance.graph.arcs.ids()) {
      const Arc& arc = instance.graph.arcs[id];
      const Rational* capacity = capacity_of(instance, id);
      arcs += row({csv_cell(arc.id), node(arc.from), node(arc.to), to_string(instance.totals[id]),
                   capacity == nullptr ? "" : to_string(*capacity),
                   instance.costs.empty() ? "" : to_string(instance.costs[id])});
    }
    std::string commodities = row({"id", "from", "to", "demand"});
    for (const auto& [id, source, sink, demand] : instance.commodities)
      commodities += row({csv_cell(id), node(source), node(sink), to_string(demand)});
    RC_ASSERT(to_json(read_instance({"arcs", arcs}, {.commodities = Source{"commodities", commodities}})
                          .instance) == to_json(instance));
  });
}

TEST(RoundTrip, Certificates) {
  for_all({.family = "any,unit,integer"}, [](const Instance& plain) {
    const Instance instance = with_awkward_names(plain);
    std::vector<Certificate> certificates{decompose(instance), expand(instance, decompose(instance)),
                                          decompose_integer(instance)};
    if (const auto result = solve(instance); const auto* cut = std::get_if<CutCertificate>(&result))
      certificates.emplace_back(*cut);
    for (const Certificate& certificate : certificates) {
      const std::string text = to_json(instance, certificate);
      const Certificate read = read_certificate({"certificate", text}, instance);
      RC_ASSERT(to_json(instance, read) == text);
      RC_ASSERT(check(instance, read).accepted);
    }
  });
}

TEST(RoundTrip, ADamagedFileIsReadOrRefusedByName) {
  for_all({.max_arcs = 5}, [](const Instance& instance) {
    std::string text = to_json(instance);
    const std::size_t position = any_below(text.size());
    text.replace(position, any_below(4), 1, static_cast<char>(any_below(256)));
    const std::string message = complaint([&] { validate(parse(text)); });
    RC_ASSERT(message.empty() || message.starts_with("test:"));
  });
}

}  // namespace
}  // namespace spflow::testing
