/// The arcs of a JSON instance: as objects, as pairs or as NetworkX adjacency lists, with their flows,
/// capacities and costs on them or in maps beside them.
#include <map>
#include <set>

#include "core/formats/json_document.hpp"

namespace spflow::formats {
namespace {

std::string_view amount_name(Role role) {
  if (role == Role::flow) return "flow";
  return role == Role::cost ? "cost" : "capacity";
}

class ArcReader {
 public:
  explicit ArcReader(JsonDocument& document)
      : document_(document), builder_(document.builder), sorter_(Subject::arc, builder_) {}

  void read() {
    const StandIn* adjacency = nullptr;
    for (const StandIn& member : document_.sorter.stand_ins) {
      if (member.role != Role::arcs) continue;
      if (document_.top[Role::arcs]) {
        document_.sorter.vocabulary.note_overruled(member.key, "list of arcs");
      } else {
        document_.sorter.vocabulary.require_free(member.key, Role::arcs, adjacency != nullptr);
        adjacency = &member;
      }
    }
    if (adjacency != nullptr) {
      read_adjacency(adjacency->value);
    } else if (document_.top[Role::arcs]) {
      read_list();
    } else {
      read_keys_of_maps();
    }
    read_loads();
    read_maps();
  }

 private:
  /// Without a list, the arcs are what the maps name as FROM->TO.
  void read_keys_of_maps() {
    std::vector<Json> maps;
    maps.reserve(document_.sorter.stand_ins.size());
    for (const StandIn& map : document_.sorter.stand_ins) maps.push_back(map.value);
    std::ranges::copy(commodity_flows(document_), std::back_inserter(maps));
    std::set<std::pair<std::string_view, std::string_view>> known;
    for (const Json& map : maps) {
      if (!map.is(JsonKind::object)) continue;
      for (const auto& [key, amount] : map.members("the amounts")) {
        const auto ends = ends_in(key.text);
        if (!ends)
          key.fail("there is no list of \"arcs\", so {} must name its ends, as FROM->TO", quote(key.text));
        if ((!builder_.graph().directed && known.contains({ends->second, ends->first})) ||
            !known.insert(*ends).second)
          continue;
        Record record;
        record[Role::from] = {ends->first, key.source, key.offset};
        record[Role::to] = {ends->second, key.source, key.offset};
        builder_.add_arc(key, record);
      }
    }
    arcs_are_keys_ = true;
    if (known.empty())
      document_.root.field().fail("there is no list of \"arcs\" (or edges, links, adjacency)");
  }

  void read_list() {
    const auto arcs = document_.top[Role::arcs].items("\"arcs\"");
    builder_.expect_arcs(arcs.size());
    for (const Json arc : arcs) {
      Members members;
      if (arc.is(JsonKind::object)) {
        sorter_.sort(arc.members("an arc"), members);
      } else {
        sort_tuple(arc, members);
      }
      add(arc, record_of(members));
    }
  }

  /// [from, to], [from, to, {attributes}] or [from, to, key, {attributes}], as NetworkX lists its edges.
  void sort_tuple(const Json& arc, Members& members) {
    std::vector<Json> parts;
    if (arc.is(JsonKind::array)) {
      for (const Json part : arc.items("an arc")) parts.push_back(part);
    }
    if (parts.size() < 2)
      arc.field().fail(
          R"(an arc must be an object such as {{"from": "s", "to": "t", "flow": 1}}, or a pair ["s", "t"])");
    members[Role::from] = parts[0];
    members[Role::to] = parts[1];
    if (parts.size() == 2) return;
    if (parts.size() > 4 || !parts.back().is(JsonKind::object) || is_fraction_object(parts.back())) {
      parts[2].field().fail(
          R"(it is not known whether this is a flow, a capacity or a cost; name it, as in ["s", "t", {{"flow": 1}}])");
    }
    if (parts.size() == 4) sorter_.stand_ins.push_back({parts[2].field(), parts[2], Role::id});
    sorter_.sort(parts.back().members("an arc"), members);
  }

  /// One list for each node, in the order of the nodes. An entry's "id" is the arc's head.
  void read_adjacency(const Json& adjacency) {
    const auto lists = adjacency.items("\"adjacency\"");
    if (lists.size() != document_.nodes.size()) {
      adjacency.field().fail(R"("adjacency" has {} for {}; it needs one for each entry of "nodes")",
                             counted(lists.size(), "list"), counted(document_.nodes.size(), "node"));
    }
    std::set<std::string_view> listed;
    std::map<std::pair<std::string_view, std::string_view>, int> unmatched;
    auto tail = document_.nodes.begin();
    for (const Json list : lists) {
      for (const Json arc : list.items("a node's neighbours")) {
        Members members;
        sorter_.sort(arc.members("a neighbour"), members);
        if (!members[Role::id] || members[Role::from] || members[Role::to])
          arc.field().fail(R"(a neighbour must name its node by "id", and have no other ends)");
        members[Role::to] = std::exchange(members[Role::id], {});
        Record record = record_of(members);
        record[Role::from] = *tail;
        // An edge is listed at both of its ends.
        const bool is_repeat = !builder_.graph().directed && listed.contains(record[Role::to].text);
        if (is_repeat) sorter_.stand_ins.clear();
        if (!is_repeat) add(arc, record);
        if (!builder_.graph().directed && record[Role::to].text != tail->text)
          unmatched[std::minmax(tail->text, record[Role::to].text)] += is_repeat ? -1 : 1;
      }
      listed.insert((tail++)->text);
    }
    for (const auto& [ends, count] : unmatched) {
      if (count != 0)
        adjacency.field().fail("the edges between {} and {} must be listed at both ends", quote(ends.first),
                               quote(ends.second));
    }
  }

  Record record_of(const Members& members) {
    return document_.record(members, {Role::id, Role::label, Role::from, Role::to, Role::flow, Role::capacity,
                                      Role::cost, Role::weight, Role::lower_bound});
  }

  void add(const Json& where, const Record& record) {
    const ArcId arc = builder_.add_arc(where.field(), record);
    ++arc_count_;
    for (const StandIn& member : sorter_.stand_ins) {
      if (member.role == Role::flow) {
        loads_.emplace_back(arc, member);
      } else if (member.value.is(JsonKind::string) || member.value.is(JsonKind::number)) {
        builder_.set_key(arc, member.value.field().text);
      }
    }
    sorter_.stand_ins.clear();
  }

  [[nodiscard]] bool is_given(Role role) const {
    return builder_.arcs_have(role) || (role == Role::flow && !commodity_flows(document_).empty());
  }

  void read_loads() {
    if (loads_.empty()) return;
    if (is_given(Role::flow)) {
      sorter_.vocabulary.note_overruled(loads_.front().second.key, "flow");
      return;
    }
    ArcId previous;
    for (const auto& [arc, load] : loads_) {
      sorter_.vocabulary.require_free(load.key, Role::flow, std::exchange(previous, arc) == arc);
      set(arc, load.role, load.value);
    }
  }

  void read_maps() {
    ByRole<bool> given;
    ByRole<bool> mapped;
    for (const StandIn& map : document_.sorter.stand_ins) given[map.role] = is_given(map.role);
    for (const StandIn& map : document_.sorter.stand_ins) {
      if (map.role == Role::arcs || map.value.is(JsonKind::null)) continue;
      Vocabulary& vocabulary = document_.sorter.vocabulary;
      const bool is_map = map.value.is(JsonKind::object) || map.value.is(JsonKind::array);
      const bool may_be_ignored = !vocabulary.role_of(map.key.text);
      if (may_be_ignored && !is_map) {
        vocabulary.note_unknown(map.key);
      } else if (may_be_ignored && given[map.role]) {
        vocabulary.note_overruled(map.key, amount_name(map.role));
      } else if (!is_map) {
        map.key.fail("{} cannot be read here; give the {} on each arc, or as a map from arcs to amounts",
                     quote(map.key.text), amount_name(map.role));
      } else if (builder_.arcs_have(map.role) || std::exchange(mapped[map.role], true)) {
        map.key.fail("{} gives the {} of the arcs, which is given already; keep one", quote(map.key.text),
                     amount_name(map.role));
      } else if (map.value.is(JsonKind::array)) {
        read_by_position(map);
      } else {
        read_by_name(map);
      }
    }
  }

  void read_by_position(const StandIn& list) {
    const auto amounts = list.value.items("the amounts");
    if (arcs_are_keys_)
      list.key.fail("{} is a list, but the arcs are not; name each arc as FROM->TO", quote(list.key.text));
    if (amounts.size() != arc_count_) {
      list.key.fail("{} lists {} for {}", quote(list.key.text), counted(amounts.size(), "amount"),
                    counted(arc_count_, "arc"));
    }
    std::size_t position = 0;
    for (const Json amount : amounts) set(ArcId(position++), list.role, amount);
  }

  void read_by_name(const StandIn& map) {
    builder_.begin_map();
    for (const auto& [arc, amount] : map.value.members("the amounts"))
      set(builder_.named_arc(arc), map.role, amount);
  }

  void set(ArcId arc, Role role, const Json& amount) {
    Record record;
    record[role] = document_.amount(amount, "an amount");
    builder_.set_amounts(arc, record);
  }

  JsonDocument& document_;
  InstanceBuilder& builder_;
  MemberSorter sorter_;
  std::size_t arc_count_ = 0;
  bool arcs_are_keys_ = false;
  std::vector<std::pair<ArcId, StandIn>> loads_;
};

}  // namespace

void read_json_arcs(JsonDocument& document) { ArcReader(document).read(); }

}  // namespace spflow::formats
