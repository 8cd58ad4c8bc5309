#include "core/formats/json_document.hpp"

namespace spflow::formats {
namespace {

/// Both are absent unless the value is an object of just these two.
std::pair<Json, Json> fraction_parts(const Json& value) {
  if (!value.is(JsonKind::object) || value.members("a fraction").size() != 2) return {};
  Json top;
  Json bottom;
  for (const auto& [key, part] : value.members("a fraction")) {
    const std::string word = lowercase(key.text);
    if (word == "num" || word == "numerator") top = part;
    if (word == "den" || word == "denom" || word == "denominator") bottom = part;
  }
  return top && bottom ? std::pair(top, bottom) : std::pair<Json, Json>();
}

/// NetworkX's adjacency data has the attributes of the whole digraph as a list of pairs.
std::vector<Json::Member> listed_members(const Json& list) {
  std::vector<Json::Member> members;
  for (const Json pair : list.items("\"graph\"")) {
    if (!pair.is(JsonKind::array) || pair.items("a pair").size() != 2 ||
        !(*pair.items("a pair").begin()).is(JsonKind::string)) {
      pair.field().fail("\"graph\" must be an object in {{ }}, or a list of [key, value] pairs");
    }
    auto part = pair.items("a pair").begin();
    const Field key = (*part).field();
    ++part;
    members.push_back({key, *part});
  }
  return members;
}

}  // namespace

bool is_fraction_object(const Json& value) { return static_cast<bool>(fraction_parts(value).first); }

Field non_null_scalar(const Json& value, std::string_view role) {
  if (value.is(JsonKind::null)) value.field().fail("{} cannot be null", role);
  return value.scalar(role);
}

bool MemberSorter::heed_direction(const Json::Member& member) {
  if (subject_ == Subject::node || subject_ == Subject::commodity) return false;
  if (member.value.is(JsonKind::object)) {
    static constexpr auto holders =
        std::to_array<std::string_view>({"options", "metadata", "meta", "attrs", "attributes", "properties",
                                         "props", "config", "info", "header", "data", "network"});
    if (std::ranges::find(holders, lowercase(member.key.text)) == holders.end()) return false;
    bool all = member.value.members("the options").size() > 0;
    for (const Json::Member& inner : member.value.members("the options")) all = heed_direction(inner) && all;
    return all;
  }
  if (member.value.is(JsonKind::array) || member.value.is(JsonKind::null)) return false;
  const Field value = member.value.field();
  const std::optional<Direction> direction = direction_in(member.key.text, value);
  if (direction && subject_ == Subject::arc) directions_.of_next_arc(*direction, value);
  if (direction && subject_ != Subject::arc) directions_.of_graph(*direction, value);
  return direction.has_value();
}

JsonDocument::JsonDocument(const Json& whole, InstanceBuilder& target)
    : root(whole), builder(target), sorter(Subject::document, target) {
  sorter.sort(root.members("an instance"), top);
  // NetworkX keeps the attributes of the whole digraph under "graph".
  if (const Json graph = top[Role::graph]; graph.is(JsonKind::array)) {
    sorter.sort(listed_members(graph), top);
  } else if (graph.is(JsonKind::string) &&
             sorter.heed_direction({{"type", graph.field().source, graph.field().offset}, graph})) {
    top[Role::graph] = {};
  } else if (graph) {
    sorter.sort(graph.members("\"graph\""), top);
  }
}

Field JsonDocument::amount(const Json& value, std::string_view role) {
  if (!value.is(JsonKind::object)) return value.scalar(role);
  const auto [above, below] = fraction_parts(value);
  Field field = value.field();
  if (!above)
    field.fail(R"({} must be a string, a number, or {{"num": 1, "den": 2}} with no other key)", role);
  field.text = fractions_.emplace_back(fmt::format("{}/{}", non_null_scalar(above, "the numerator").text,
                                                   non_null_scalar(below, "the denominator").text));
  return field;
}

Field JsonDocument::required_amount(const Json& value, std::string_view role) {
  return value.is(JsonKind::object) ? amount(value, role) : non_null_scalar(value, role);
}

Record JsonDocument::record(const Members& members, std::initializer_list<Role> roles) {
  Record fields;
  for (const Role role : roles) {
    const Json& value = members[role];
    if (!value) continue;
    fields[role] = role >= Role::flow && value.is(JsonKind::object) ? amount(value, "an amount")
                                                                    : value.scalar("a name or an amount");
  }
  return fields;
}

}  // namespace spflow::formats
