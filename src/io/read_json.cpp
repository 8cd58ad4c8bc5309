/// Instances in JSON: our own format, the spellings of the field, and NetworkX node-link data.
#include <map>

#include "io/json_tape.hpp"
#include "io/readers.hpp"

namespace spflow::io {
namespace {

using Members = ByRole<Json>;

class JsonReader {
 public:
  explicit JsonReader(InstanceBuilder& builder)
      : builder_(builder),
        document_(Subject::document, builder.notes()),
        arc_(Subject::arc, builder.notes()),
        commodity_(Subject::commodity, builder.notes()),
        node_(Subject::node, builder.notes()) {}

  void read(const Json& root) {
    require_format(root, "spflow-instance");
    sort_members(root, "an instance", document_, top_);
    // NetworkX keeps the attributes of the whole digraph under "graph".
    if (const Json graph = top_[Role::graph]) sort_members(graph, "\"graph\"", document_, top_);
    if (const Json directed = top_[Role::directed]; directed && directed.field().text != "true") {
      directed.field().fail("the graph is not directed, so the direction of its arcs is not known");
    }
    if (!top_[Role::arcs]) root.field().fail("there is no list of \"arcs\" (or edges, links)");
    if (top_[Role::nodes]) read_nodes();
    read_arcs();
    read_commodities(root);
  }

 private:
  static void sort_members(const Json& object, std::string_view what, Vocabulary& vocabulary,
                           Members& members) {
    bool unknown = false;
    for (const auto& [key, value] : object.members(what)) {
      const std::optional<Role> role = vocabulary.role_of(key.text);
      unknown = unknown || !role;
      if (!role || role == Role::remark) continue;
      vocabulary.require_free(key, *role, static_cast<bool>(members[*role]));
      members[*role] = value;
    }
    if (!unknown) return;
    for (const auto& [key, value] : object.members(what)) {
      if (!vocabulary.role_of(key.text))
        vocabulary.handle_unknown(key, [&](Role role) { return static_cast<bool>(members[role]); });
    }
  }

  static Record scalars(const Members& members, std::initializer_list<Role> roles) {
    Record record;
    for (const Role role : roles) record[role] = members[role].scalar("a name or an amount");
    return record;
  }

  static Field scalar(const Json& value, std::string_view role) {
    if (value.is(JsonKind::null)) value.field().fail("{} cannot be null", role);
    return value.scalar(role);
  }

  void read_nodes() {
    if (top_[Role::nodes].is(JsonKind::number)) return;  // only their count
    for (const Json node : top_[Role::nodes].items("\"nodes\"")) {
      if (!node.is(JsonKind::object)) {
        builder_.declare_node(scalar(node, "a node"));
        continue;
      }
      Members members;
      sort_members(node, "a node", node_, members);
      const Record record = scalars(members, {Role::id, Role::label, Role::demand});
      const Field& name = record[Role::id] ? record[Role::id] : record[Role::label];
      if (!name) node.field().fail("this node has no \"id\"");
      builder_.declare_node(name);
      if (record[Role::demand]) supplies_.emplace_back(name, -record[Role::demand].number("demand"));
    }
  }

  void read_arcs() {
    const auto arcs = top_[Role::arcs].items("\"arcs\"");
    builder_.expect_arcs(arcs.size());
    for (const Json arc : arcs) {
      if (!arc.is(JsonKind::object))
        arc.field().fail(R"(an arc must be an object such as {{"from": "s", "to": "t", "flow": 1}})");
      Members members;
      sort_members(arc, "an arc", arc_, members);
      builder_.add_arc(arc.field(),
                       scalars(members, {Role::id, Role::label, Role::from, Role::to, Role::flow,
                                         Role::capacity, Role::cost, Role::weight, Role::lower_bound}));
    }
  }

  void read_commodities(const Json& root) {
    const Json terminals = top_[Role::terminals];
    const Json demands = top_[Role::demand];
    if (top_[Role::commodities] && (terminals || demands))
      root.field().fail("there are both commodities and terminals or demands; keep one");
    const Json listed = top_[Role::commodities] ? top_[Role::commodities] : (terminals ? terminals : demands);
    if (!listed) {
      if (!supplies_.empty()) builder_.add_single_source(top_[Role::nodes].field(), supplies_);
      return;
    }
    if (!supplies_.empty())
      builder_.notes().push_back(supplies_.front().first.place() +
                                 ": the nodes' demands are ignored, as commodities are listed");
    if (terminals && demands) index_demands(demands);
    if (listed.is(JsonKind::object)) {
      for (const auto& [key, value] : listed.members("the terminals")) {
        if (value.is(JsonKind::object)) {
          read_commodity(value, key, static_cast<bool>(terminals));
        } else {
          add_terminal(key, scalar(value, "the demand"));
        }
      }
    } else {
      builder_.expect_commodities(listed.items("the commodities").size());
      for (const Json item : listed.items("the commodities")) read_item(item, static_cast<bool>(terminals));
    }
    if (used_demands_ < demands_.size())
      demands.field().fail("there are {} demands for {}", demands_.size(),
                           counted(used_demands_, "terminal"));
  }

  void read_item(const Json& item, bool is_terminal) {
    if (item.is(JsonKind::object)) {
      read_commodity(item, {}, is_terminal);
    } else if (!is_terminal) {
      item.field().fail("a commodity must be an object in {{ }} with \"from\", \"to\" and \"demand\"");
    } else if (item.is(JsonKind::array)) {
      std::vector<Field> pair;
      for (const Json part : item.items("a terminal"))
        pair.push_back(scalar(part, "a terminal's name or demand"));
      if (pair.size() != 2) item.field().fail("a terminal in [ ] must be a name and a demand");
      add_terminal(pair[0], pair[1]);
    } else {
      add_bare_terminal(scalar(item, "a terminal"));
    }
  }

  /// `key` is the name that it stands under, if any.
  void read_commodity(const Json& object, const Field& key, bool is_terminal) {
    Members members;
    sort_members(object, "a commodity", commodity_, members);
    Record record = scalars(members, {Role::id, Role::label, Role::from, Role::to, Role::demand});
    if (!record[Role::id]) record[Role::id] = key;
    if (is_terminal && !record[Role::to])
      record[Role::to] = record[Role::id] ? record[Role::id] : record[Role::label];
    add(object.field(), record);
    if (const Json flow = members[Role::flow]; flow && !flow.is(JsonKind::null)) {
      builder_.begin_flow();
      for (const auto& [arc, amount] : flow.members("a commodity's flow"))
        builder_.add_flow(arc, amount.scalar("the flow"));
    }
  }

  void add(const Field& where, Record& record) {
    for (const Role end : {Role::from, Role::to}) {
      if (!record[end]) record[end] = top_[end].scalar("the common source or sink");
    }
    builder_.add_commodity(where, record);
  }

  void add_terminal(const Field& node, const Field& demand) {
    Record record;
    record[Role::to] = node;
    record[Role::demand] = demand;
    add(node, record);
  }

  /// "demands" beside a list of names: by name, or by position.
  void index_demands(const Json& demands) {
    if (demands.is(JsonKind::object)) {
      for (const auto& [node, demand] : demands.members("\"demands\""))
        demands_[std::string(node.text)] = scalar(demand, "a demand");
    } else {
      for (const Json demand : demands.items("\"demands\""))
        demands_.emplace(std::to_string(demands_.size()), scalar(demand, "a demand"));
    }
  }

  void add_bare_terminal(const Field& node) {
    if (const Json demands = top_[Role::demand]) {
      const auto found = demands_.find(demands.is(JsonKind::object) ? std::string(node.text)
                                                                    : std::to_string(used_demands_));
      if (found == demands_.end())
        node.fail("\"demands\" has no entry for the terminal {}", quote(node.text));
      ++used_demands_;
      add_terminal(node, found->second);
      return;
    }
    const std::optional<Rational> inflow = builder_.net_inflow(node);
    if (!inflow)
      node.fail("the terminal {} has no demand, and there is no flow to take it from", quote(node.text));
    if (!std::exchange(inflow_noted_, true))
      builder_.notes().push_back(node.place() +
                                 ": each terminal's demand is taken as the flow that ends there");
    const std::string demand = to_string(*inflow);
    add_terminal(node, {demand, node.source, node.offset});
  }

  InstanceBuilder& builder_;
  Vocabulary document_, arc_, commodity_, node_;
  Members top_;
  std::vector<std::pair<Field, Rational>> supplies_;
  std::map<std::string, Field> demands_;
  std::size_t used_demands_ = 0;
  bool inflow_noted_ = false;
};

}  // namespace

void read_json_instance(const Source& source, InstanceBuilder& builder) {
  const JsonTape tape = parse_json(source);
  JsonReader(builder).read(Json(tape));
}

}  // namespace spflow::io
