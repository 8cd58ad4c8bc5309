/// The commodities of a JSON instance: listed, as terminals of one source, or as the demands of the nodes.
#include <map>

#include "core/formats/json_document.hpp"

namespace spflow::formats {
namespace {

class CommodityReader {
 public:
  explicit CommodityReader(JsonDocument& document)
      : document_(document),
        builder_(document.builder),
        top_(document.top),
        sorter_(Subject::commodity, builder_) {}

  void read() {
    const auto& supplies = document_.supplies;
    const Json terminals = top_[Role::terminals];
    const Json demands = top_[Role::demand];
    if (top_[Role::commodities] && (terminals || demands))
      document_.root.field().fail("there are both commodities and terminals or demands; keep one");
    const Json listed = top_[Role::commodities] ? top_[Role::commodities] : (terminals ? terminals : demands);
    if (!listed) {
      if (!supplies.empty()) builder_.add_single_source(top_[Role::nodes].field(), supplies);
      return;
    }
    if (!supplies.empty())
      builder_.notes().push_back(supplies.front().first.place() +
                                 ": the nodes' demands are ignored, as commodities are listed");
    if (terminals && demands) index_demands(demands);
    if (listed.is(JsonKind::object)) {
      for (const auto& [key, value] : listed.members("the terminals")) {
        if (value.is(JsonKind::object) && !is_fraction_object(value)) {
          read_commodity(value, key, static_cast<bool>(terminals));
        } else {
          add_terminal(key, document_.required_amount(value, "the demand"));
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

 private:
  void read_item(const Json& item, bool is_terminal) {
    if (item.is(JsonKind::object)) {
      read_commodity(item, {}, is_terminal);
    } else if (!is_terminal) {
      item.field().fail("a commodity must be an object in {{ }} with \"from\", \"to\" and \"demand\"");
    } else if (item.is(JsonKind::array)) {
      std::vector<Field> pair;
      for (const Json part : item.items("a terminal"))
        pair.push_back(pair.empty() ? non_null_scalar(part, "a terminal's name")
                                    : document_.required_amount(part, "the demand"));
      if (pair.size() != 2) item.field().fail("a terminal in [ ] must be a name and a demand");
      add_terminal(pair[0], pair[1]);
    } else {
      add_bare_terminal(non_null_scalar(item, "a terminal"));
    }
  }

  /// `key` is the name that it stands under, if any.
  void read_commodity(const Json& object, const Field& key, bool is_terminal) {
    Members members;
    sorter_.sort(object.members("a commodity"), members);
    Record record = document_.record(members, {Role::id, Role::label, Role::from, Role::to, Role::demand});
    if (!record[Role::id]) record[Role::id] = key;
    if (is_terminal && !record[Role::to])
      record[Role::to] = record[Role::id] ? record[Role::id] : record[Role::label];
    if (is_terminal && !record[Role::from]) record[Role::from] = evident_source(object.field());
    add(object.field(), record);
    if (const Json flow = members[Role::flow]; flow && !flow.is(JsonKind::null)) {
      builder_.begin_flow();
      for (const auto& [arc, amount] : flow.members("a commodity's flow"))
        builder_.add_flow(arc, document_.amount(amount, "the flow"));
    }
  }

  /// The source of terminals in a file that names neither a common source nor a common sink; else absent.
  Field evident_source(const Field& terminal) {
    if (top_[Role::from] || top_[Role::to]) return {};
    if (!evident_source_) evident_source_ = builder_.evident_source(terminal);
    return {*evident_source_, terminal.source, terminal.offset};
  }

  void add(const Field& where, Record& record, Demand kind = Demand::written) {
    for (const Role end : {Role::from, Role::to}) {
      if (!record[end]) record[end] = top_[end].scalar("the common source or sink");
    }
    builder_.add_commodity(where, record, kind);
  }

  void add_terminal(const Field& node, const Field& demand, Demand kind = Demand::written) {
    Record record;
    record[Role::from] = evident_source(node);
    record[Role::to] = node;
    record[Role::demand] = demand;
    add(node, record, kind);
  }

  /// "demands" beside a list of names: by name, or by position.
  void index_demands(const Json& demands) {
    if (demands.is(JsonKind::object)) {
      for (const auto& [node, demand] : demands.members("\"demands\""))
        demands_[std::string(node.text)] = document_.required_amount(demand, "a demand");
    } else {
      for (const Json demand : demands.items("\"demands\""))
        demands_.emplace(std::to_string(demands_.size()), document_.required_amount(demand, "a demand"));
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
    if (!inflow && builder_.options().allow_no_demands) {
      add_terminal(node, {});
      return;
    }
    if (!inflow)
      node.fail("the terminal {} has no demand, and there is no flow to take it from", quote(node.text));
    if (!std::exchange(inflow_noted_, true))
      builder_.notes().push_back(node.place() +
                                 ": each terminal's demand is taken as the flow that ends there");
    const std::string demand = to_string(*inflow);
    add_terminal(node, {demand, node.source, node.offset}, Demand::derived);
  }

  JsonDocument& document_;
  InstanceBuilder& builder_;
  const Members& top_;
  MemberSorter sorter_;
  std::map<std::string, Field> demands_;
  std::size_t used_demands_ = 0;
  std::optional<std::string> evident_source_;
  bool inflow_noted_ = false;
};

}  // namespace

void read_json_commodities(JsonDocument& document) { CommodityReader(document).read(); }

std::vector<Json> commodity_flows(const JsonDocument& document) {
  const Vocabulary vocabulary(Subject::commodity, document.builder.notes());
  std::vector<Json> found;
  const auto look_at = [&](const Json& commodity) {
    if (!commodity.is(JsonKind::object)) return;
    for (const auto& [key, value] : commodity.members("a commodity")) {
      if (vocabulary.role_of(key.text) == Role::flow && !value.is(JsonKind::null)) found.push_back(value);
    }
  };
  for (const Role role : {Role::commodities, Role::terminals, Role::demand}) {
    if (const Json listed = document.top[role]; listed.is(JsonKind::array)) {
      for (const Json item : listed.items("the commodities")) look_at(item);
    } else if (listed.is(JsonKind::object)) {
      for (const Json::Member& member : listed.members("the commodities")) look_at(member.value);
    }
  }
  return found;
}

}  // namespace spflow::formats
