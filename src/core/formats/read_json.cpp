/// Instances in JSON: our own format, the spellings of the field, and NetworkX's node-link and adjacency
/// data.
#include "core/formats/json_document.hpp"
#include "core/formats/readers.hpp"

namespace spflow::formats {
namespace {

void read_json_nodes(JsonDocument& document) {
  const Json nodes = document.top[Role::nodes];
  if (!nodes || nodes.is(JsonKind::number)) return;  // only their count
  const auto declare = [&](const Field& name) {
    document.builder.declare_node(name);
    if (!document.top[Role::arcs]) document.nodes.push_back(name);
  };
  MemberSorter sorter(Subject::node, document.builder);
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

/// `form` is "intervals" or "pairs".
void require_nothing_beside(const JsonDocument& document, std::string_view form) {
  for (const Role role :
       {Role::nodes, Role::commodities, Role::terminals, Role::demand, Role::from, Role::to}) {
    if (document.top[role])
      document.top[role].field().fail("the {} are the whole instance, so this cannot be read beside them",
                                      form);
  }
  for (const StandIn& member : document.sorter.stand_ins)
    member.key.fail("{} cannot be read beside {}", quote(member.key.text), form);
}

void read_json_pairs(JsonDocument& document) {
  require_nothing_beside(document, "pairs");
  std::vector<std::pair<Field, Field>> pairs;
  for (const Json pair : document.top[Role::pairs].items("\"pairs\"")) {
    std::vector<Json> parts;
    if (pair.is(JsonKind::array)) {
      for (const Json part : pair.items("a pair")) parts.push_back(part);
    } else if (pair["u"] && pair["v"] && pair.members("a pair").size() == 2) {
      parts = {pair["u"], pair["v"]};
    }
    if (parts.size() != 2) pair.field().fail("a pair of a ring must be two amounts, as in [u, v]");
    const Field rising = document.required_amount(parts[0], "the flow");
    pairs.emplace_back(rising, document.required_amount(parts[1], "the flow"));
  }
  read_ring_pairs(document.top[Role::pairs].field(), pairs, document.builder);
}

/// Whether the file gives a graph of its own, if only by the keys of its maps.
bool gives_arcs(const JsonDocument& document) {
  return document.top[Role::arcs] || document.top[Role::intervals] || !commodity_flows(document).empty() ||
         std::ranges::any_of(document.sorter.stand_ins, [](const StandIn& member) {
           return member.role == Role::arcs || member.value.is(JsonKind::object);
         });
}

void read_json_intervals(JsonDocument& document) {
  const Json list = document.top[Role::intervals];
  require_nothing_beside(document, "intervals");
  MemberSorter sorter(Subject::interval, document.builder);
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
    if (!document.sorter.heed_direction({{"directed", answer.source, answer.offset}, directed}))
      answer.fail("\"directed\" must be true or false");
  }
  if (const Json pairs = document.top[Role::pairs]) {
    if (!gives_arcs(document)) return read_json_pairs(document);
    builder.notes().push_back(pairs.field().place() + ": the pairs are ignored, as the file gives its arcs");
  }
  if (document.top[Role::intervals] && !document.top[Role::arcs]) return read_json_intervals(document);
  if (const Json intervals = document.top[Role::intervals])
    builder.notes().push_back(intervals.field().place() + ": the intervals are ignored, as arcs are listed");
  read_json_nodes(document);
  read_json_arcs(document);
  read_json_commodities(document);
}

}  // namespace spflow::formats
