/// Instances in JSON: our own format, the spellings of the field, and NetworkX's node-link and adjacency
/// data.
#include "formats/json_document.hpp"
#include "formats/readers.hpp"

namespace spflow::formats {
namespace {

void read_json_nodes(JsonDocument& document) {
  const Json nodes = document.top[Role::nodes];
  if (!nodes || nodes.is(JsonKind::number)) return;  // only their count
  const auto declare = [&](const Field& name) {
    document.builder.declare_node(name);
    if (!document.top[Role::arcs]) document.nodes.push_back(name);
  };
  MemberSorter sorter(Subject::node, document.builder.notes());
  for (const Json node : nodes.items("\"nodes\"")) {
    if (!node.is(JsonKind::object)) {
      declare(non_null_scalar(node, "a node"));
      continue;
    }
    Members members;
    sorter.sort(node.members("a node"), members);
    const Record record = document.record(members, {Role::id, Role::label, Role::demand});
    const Field& name = record[Role::id] ? record[Role::id] : record[Role::label];
    if (!name) node.field().fail("this node has no \"id\"");
    declare(name);
    if (record[Role::demand]) document.supplies.emplace_back(name, -record[Role::demand].number("demand"));
  }
}

}  // namespace

void read_json_instance(const Source& source, InstanceBuilder& builder) {
  const JsonTape tape = parse_json(source);
  const Json root(tape);
  require_format(root, "spflow-instance");
  JsonDocument document(root, builder);
  if (const Json directed = document.top[Role::directed]; directed && directed.field().text != "true")
    directed.field().fail("the graph is not directed, so the direction of its arcs is not known");
  read_json_nodes(document);
  read_json_arcs(document);
  read_json_commodities(document);
}

}  // namespace spflow::formats
