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

void read_json_intervals(JsonDocument& document) {
  const Json list = document.top[Role::intervals];
  for (const Role role :
       {Role::nodes, Role::commodities, Role::terminals, Role::demand, Role::from, Role::to}) {
    if (document.top[role])
      document.top[role].field().fail(
          "the intervals are the whole instance, so this cannot be read beside them");
  }
  for (const StandIn& member : document.sorter.stand_ins)
    member.key.fail("{} cannot be read beside intervals", quote(member.key.text));
  MemberSorter sorter(Subject::interval, document.builder.notes());
  std::vector<std::pair<Field, Record>> rows;
  for (const Json row : list.items("\"intervals\"")) {
    Members members;
    sorter.sort(row.members("an interval"), members);
    rows.emplace_back(row.field(), document.record(members, {Role::id, Role::label, Role::from, Role::to,
                                                             Role::demand, Role::flow, Role::cost}));
  }
  read_intervals(list.field(), rows, document.builder);
}

}  // namespace

void read_json_instance(const Source& source, InstanceBuilder& builder) {
  const JsonTape tape = parse_json(source);
  const Json root(tape);
  require_format(root, "spflow-instance");
  JsonDocument document(root, builder);
  if (const Json directed = document.top[Role::directed]) {
    const Field answer = directed.field();
    if (answer.text != "true" && answer.text != "false") answer.fail("\"directed\" must be true or false");
    if (answer.text == "true" && builder.options().undirected)
      answer.fail("the file says that it is directed, against --undirected");
    if (answer.text == "false") builder.make_undirected();
  }
  if (document.top[Role::intervals] && !document.top[Role::arcs]) return read_json_intervals(document);
  if (const Json intervals = document.top[Role::intervals])
    builder.notes().push_back(intervals.field().place() + ": the intervals are ignored, as arcs are listed");
  read_json_nodes(document);
  read_json_arcs(document);
  read_json_commodities(document);
}

}  // namespace spflow::formats
