/// What the readers of a JSON instance's nodes, arcs and commodities share.
#pragma once

#include "core/formats/builder.hpp"
#include "core/formats/json_tape.hpp"

namespace spflow::formats {

using Members = ByRole<Json>;

/// A member whose key is one of `Vocabulary::stand_in`.
struct StandIn {
  Field key;
  Json value;
  Role role;
};

/// The members of one or more objects, by what their keys mean.
class MemberSorter {
 public:
  MemberSorter(Subject subject, InstanceBuilder& builder)
      : vocabulary(subject, builder.notes()), subject_(subject), directions_(builder.directions()) {}

  /// `object` is a range of `Json::Member`. Its stand-ins are added to `stand_ins`.
  template <class Object>
  void sort(const Object& object, Members& members) {
    bool unknown = false;
    for (const auto& [key, value] : object) {
      const std::optional<Role> role = vocabulary.role_of(key.text);
      if (role && role < Role::unsupported) {
        vocabulary.require_free(key, *role, static_cast<bool>(members[*role]));
        members[*role] = value;
      } else if (const std::optional<Role> other = vocabulary.stand_in(key.text)) {
        stand_ins.push_back({key, value, *other});
      } else if (role == Role::unsupported && !value.is(JsonKind::null)) {
        vocabulary.require_free(key, *role, false);
      } else {
        unknown = unknown || !role;
      }
    }
    if (!unknown) return;
    for (const Json::Member& member : object) {
      if (!vocabulary.role_of(member.key.text) && !vocabulary.stand_in(member.key.text) &&
          !heed_direction(member))
        vocabulary.handle_unknown(member.key, [&](Role role) { return static_cast<bool>(members[role]); });
    }
  }

  /// Whether the member says nothing but a direction. One within a member such as "options" is heeded too.
  bool heed_direction(const Json::Member& member);

  Vocabulary vocabulary;
  std::vector<StandIn> stand_ins;

 private:
  Subject subject_;
  DirectionRecord& directions_;
};

class JsonDocument {
 public:
  JsonDocument(const Json& whole, InstanceBuilder& target);

  /// A string, a number, or {"num": 1, "den": 2}; absent for an absent value or null.
  [[nodiscard]] Field amount(const Json& value, std::string_view role);
  /// The same, but it cannot be null.
  [[nodiscard]] Field required_amount(const Json& value, std::string_view role);
  /// The names and amounts among `roles`.
  [[nodiscard]] Record record(const Members& members, std::initializer_list<Role> roles);

  Json root;
  InstanceBuilder& builder;
  MemberSorter sorter;
  Members top;
  std::vector<Field> nodes;  ///< as listed; kept only if there is no list of arcs
  std::vector<std::pair<Field, Rational>> supplies;

 private:
  std::deque<std::string> fractions_;
};

[[nodiscard]] bool is_fraction_object(const Json& value);
/// A string or a number, and not null.
[[nodiscard]] Field non_null_scalar(const Json& value, std::string_view role);

void read_json_arcs(JsonDocument& document);
void read_json_commodities(JsonDocument& document);
/// The flows that commodities come with.
[[nodiscard]] std::vector<Json> commodity_flows(const JsonDocument& document);

}  // namespace spflow::formats
