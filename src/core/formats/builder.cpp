#include "core/formats/builder.hpp"

#include <algorithm>
#include <map>

#include "core/formats/unicode.hpp"
#include "core/model/undirected.hpp"

namespace spflow::formats {
namespace {

constexpr std::size_t most_notes = 20;
constexpr std::string_view mere_looks = "letter case, spacing or Unicode form";

Field required(const Field& where, const Field& field, std::string_view subject, std::string_view what) {
  if (!field) where.fail("this {} has no {}", subject, what);
  return field;
}

[[noreturn]] void repeated_id(const Field& where, const Record& record, std::string_view subject,
                              std::string_view id) {
  (record[Role::id] ? record[Role::id] : where)
      .fail("the {} id {} is repeated{}", subject, quote(id),
            record[Role::id] || record[Role::label] ? "" : "; it is the default id for this position");
}

bool means_unbounded(std::string_view text) {
  if (text.size() > 9 || (!text.empty() && text.back() >= '0' && text.back() <= '9')) return false;
  const std::string word = lowercase(text);
  return word == "inf" || word == "infinity" || word == "unbounded" || word == "\u221E";
}

template <class Value, class Given>
void set_entry(Table<ArcId, Value>& table, ArcId arc, Given&& value) {
  if (table.has(arc)) {
    table[arc] = std::forward<Given>(value);
    return;
  }
  table.resize(arc.value);
  table.add(std::forward<Given>(value));
}

}  // namespace

std::string id_of(const Record& record, std::string_view prefix, std::size_t position) {
  const Field& id = record[Role::id] ? record[Role::id] : record[Role::label];
  if (id && id.text.empty()) id.fail("the id is empty");
  return id ? std::string(id.text) : fmt::format("{}{}", prefix, position + 1);
}

InstanceBuilder::InstanceBuilder(const ReadOptions& options, Notes& notes)
    : options_(options),
      notes_(notes),
      directions_(instance_.graph, options.undirected, notes),
      nodes_([this](NodeId id) -> std::string_view { return instance_.graph.nodes[id]; }),
      arcs_([this](ArcId id) -> std::string_view { return instance_.graph.arcs[id].id; }),
      commodities_([this](ListedId id) -> std::string_view { return listed_[id]; }) {}

void InstanceBuilder::expect_arcs(std::size_t count) {
  instance_.graph.arcs.reserve(count);
  instance_.totals.reserve(count);
  arcs_.reserve(count);
}

void InstanceBuilder::expect_commodities(std::size_t count) {
  instance_.commodities.reserve(count);
  listed_.reserve(count);
  commodities_.reserve(count);
}

void InstanceBuilder::declare_node(const Field& name) {
  nodes_declared_ = false;
  const std::size_t before = instance_.graph.nodes.size();
  if (node_of_arc(name) != NodeId(before)) name.fail("the node id {} is repeated", quote(name.text));
  nodes_declared_ = true;
}

NodeId InstanceBuilder::node_of_arc(const Field& name) {
  if (name.text.empty()) name.fail("the node name is empty");
  const NodeId fresh(instance_.graph.nodes.size());
  const NodeId node = nodes_.find_or_add(name.text, fresh);
  if (node != fresh) return node;
  if (nodes_declared_) name.fail("unknown node {}: it is not in the list of nodes", quote(name.text));
  return instance_.graph.nodes.add(std::string(name.text));
}

NodeId InstanceBuilder::known_node(const Field& name) const {
  const NodeId node = nodes_.find(name.text);
  if (node.valid()) return node;
  const auto& known = instance_.graph.nodes;
  const auto alike = std::ranges::find(known, appearance(name.text), appearance);
  name.fail("unknown node {}: no arc starts or ends there{}", quote(name.text),
            alike == known.end() ? "" : fmt::format("; {} differs only in {}", quote(*alike), mere_looks));
}

void InstanceBuilder::note_lookalike_nodes(const Source& source) {
  constexpr std::size_t most_typed_by_hand = 10'000;
  if (instance_.graph.nodes.size() > most_typed_by_hand) return;
  std::map<std::string, const std::string*> by_appearance;
  for (const std::string& node : instance_.graph.nodes) {
    const auto [earlier, fresh] = by_appearance.emplace(appearance(node), &node);
    if (fresh) continue;
    notes_.push_back(fmt::format("{}: {} and {} are two nodes, though they differ only in {}", source.name,
                                 quote(*earlier->second), quote(node), mere_looks));
    return;
  }
}

Rational InstanceBuilder::near(const Rational& value) const {
  return options_.snap ? nearest_fraction(value, *options_.snap) : value;
}

Rational InstanceBuilder::snapped(const Field& field, std::string_view role) {
  Rational value = field.number(role);
  if (options_.snap) {
    Rational moved = near(value);
    if (moved != value && ++snapped_ <= most_notes) {
      notes_.push_back(
          fmt::format("{}: snapped the {} {} to {}", field.place(), role, trim(field.text), moved));
    }
    value = std::move(moved);
  }
  if (value.sign() < 0 && !options_.only_terminals) {
    field.fail("the {} {} is negative{}", role, quote(field.text),
               value * 1'000 > -1 ? "; if that is rounding noise, try --snap N" : "");
  }
  return value;
}

ArcId InstanceBuilder::add_arc(const Field& where, const Record& arc) {
  const ArcId id(instance_.graph.arcs.size());
  std::string label = id_of(arc, "e", id.value);
  if (arcs_.find_or_add(label, id) != id) repeated_id(where, arc, "arc", label);
  const NodeId from = node_of_arc(required(where, arc[Role::from], "arc", "\"from\" (or tail, source)"));
  const NodeId to = node_of_arc(required(where, arc[Role::to], "arc", "\"to\" (or head, target)"));
  instance_.graph.arcs.add({std::move(label), from, to});
  directions_.arc_added(where);
  has_own_id_.add(arc[Role::id] || arc[Role::label]);
  has_total_.add(false);
  set_amounts(id, arc);
  return id;
}

void InstanceBuilder::set_amounts(ArcId arc, const Record& amounts) {
  if (const Field& low = amounts[Role::lower_bound]; low && low.number("lower bound") != 0) {
    low.fail("the lower bound is not 0; spflow has no lower bounds on arcs");
  }
  if (amounts[Role::flow]) {
    has_total_[arc] = true;
    set_entry(instance_.totals, arc, snapped(amounts[Role::flow], "flow"));
  }
  if (amounts[Role::capacity]) capacity_given_ = true;
  if (const Field& field = amounts[Role::capacity]; field && !means_unbounded(field.text)) {
    Rational capacity = field.number("capacity");
    if (capacity.sign() < 0) field.fail("the capacity {} is negative", quote(field.text));
    set_entry(instance_.capacities, arc, std::move(capacity));
  }
  if (const Field& weight = amounts[Role::weight]; weight && !std::exchange(weight_noted_, true)) {
    notes_.push_back(weight.place() +
                     ": \"weight\" is read as the cost, as in NetworkX, on arcs that have no \"cost\"");
  }
  if (const Field& cost = amounts[Role::cost] ? amounts[Role::cost] : amounts[Role::weight])
    set_entry(instance_.costs, arc, cost.number("cost"));
}

bool InstanceBuilder::arcs_have(Role amount) const {
  if (amount == Role::flow) return !instance_.totals.empty();
  return amount == Role::cost ? !instance_.costs.empty() : amount == Role::capacity && capacity_given_;
}

void InstanceBuilder::set_key(ArcId arc, std::string_view key) { set_entry(keys_, arc, std::string(key)); }

void InstanceBuilder::begin_map() {
  named_in_.resize(instance_.graph.arcs.size());
  ++maps_;
}

ArcId InstanceBuilder::named_arc(const Field& name) {
  ArcId arc = arcs_.find(name.text);
  // An id from the file is beyond doubt. A default one, such as e2, may also be another arc's key.
  if (!arc.valid() || (!keys_.empty() && !has_own_id_[arc])) {
    if (!arc_names_) arc_names_.emplace(instance_.graph, keys_);
    const auto [first, second] = arc_names_->find(name.text);
    if (!arc.valid()) arc = first;
    if (!arc.valid()) name.fail("unknown arc {}; name an arc by its id, or as FROM->TO", quote(name.text));
    if (const ArcId other = first == arc ? second : first; other.valid()) {
      name.fail("{} is ambiguous: it fits {} and {}; give them ids{}", quote(name.text),
                spflow::name(instance_, arc), spflow::name(instance_, other),
                keys_.empty() ? " and use those" : ", or write FROM->TO:KEY");
    }
  }
  if (std::exchange(named_in_[arc], maps_) == maps_)
    name.fail("{} names {} a second time", quote(name.text), spflow::name(instance_, arc));
  return arc;
}

void InstanceBuilder::add_commodity(const Field& where, const Record& commodity, Demand kind) {
  const ListedId listed(listed_.size());
  std::string label = id_of(commodity, "", listed.value);
  if (commodities_.find_or_add(label, listed) != listed) repeated_id(where, commodity, "commodity", label);
  listed_.add(label);
  const NodeId source =
      known_node(required(where, commodity[Role::from], "commodity", "\"from\" (or source)"));
  const NodeId sink =
      known_node(required(where, commodity[Role::to], "commodity", "\"to\" (or sink, target)"));
  if (!commodity[Role::demand] && lacks_demand_.empty()) lacks_demand_ = where.place();
  const Field amount = options_.only_terminals || (!commodity[Role::demand] && options_.allow_no_demands)
                           ? Field{"1", where.source, where.offset}
                           : required(where, commodity[Role::demand], "commodity", "\"demand\"");
  Rational demand = kind == Demand::derived ? amount.number("demand") : snapped(amount, "demand");
  if (demand.sign() < 0) demand = snapped(amount, "demand");  // noise becomes 0, and the rest is refused
  last_set_aside_ = demand.is_zero() || source == sink;
  if (!last_set_aside_) {
    instance_.commodities.add({std::move(label), source, sink, std::move(demand)});
    has_flow_.add(false);
  } else if (++set_aside_ <= most_notes) {
    notes_.push_back(fmt::format("{}: commodity {} is set aside: {}", where.place(), quote(label),
                                 source == sink ? "its ends are equal" : "its demand is zero"));
  }
}

void InstanceBuilder::begin_flow() {
  begin_map();
  if (last_set_aside_) return;
  instance_.multiflow.resize(instance_.commodities.size());
  has_flow_[CommodityId(has_flow_.size() - 1)] = true;
}

void InstanceBuilder::add_flow(const Field& arc, const Field& amount) {
  const ArcId id = named_arc(arc);
  if (!amount) arc.fail("the flow on arc {} is missing", quote(arc.text));
  add_flow(id, amount);
}

void InstanceBuilder::add_flow(ArcId arc, const Field& amount) {
  Rational value = snapped(amount, "flow");
  if (value.is_zero()) return;
  if (last_set_aside_) amount.fail("a commodity with zero demand or equal ends cannot have flow");
  add_exact_flow(arc, std::move(value));
}

void InstanceBuilder::add_exact_flow(ArcId arc, Rational amount) {
  if (!amount.is_zero())
    instance_.multiflow[CommodityId(instance_.multiflow.size() - 1)].push_back({arc, std::move(amount)});
}

const Table<NodeId, Rational>& InstanceBuilder::net_inflows() {
  if (net_inflows_.empty()) {
    net_inflows_.resize(instance_.graph.nodes.size());
    for (const ArcId arc : instance_.totals.ids()) {
      net_inflows_[instance_.graph.arcs[arc].to] += instance_.totals[arc];
      net_inflows_[instance_.graph.arcs[arc].from] -= instance_.totals[arc];
    }
  }
  return net_inflows_;
}

std::optional<Rational> InstanceBuilder::net_inflow(const Field& node) {
  if (instance_.totals.empty() || options_.only_terminals) return std::nullopt;
  if (!graph().directed)
    node.fail("in an undirected graph the flow does not show a terminal's demand; give it");
  return net_inflows()[known_node(node)];
}

std::string InstanceBuilder::evident_source(const Field& where) {
  const Digraph& graph = instance_.graph;
  if (!graph.directed) where.fail("there is no \"source\", and an undirected graph does not show one");
  std::vector<NodeId> found;
  for (const NodeId node : graph.nodes.ids()) {
    if (net_inflows()[node].sign() < 0) found.push_back(node);
  }
  const bool by_flow = found.size() == 1;
  if (!by_flow) {
    Table<NodeId, bool> is_root(graph.nodes.size());
    for (const auto& arc : graph.arcs) is_root[arc.from] = true;
    for (const auto& arc : graph.arcs) is_root[arc.to] = false;
    found.clear();
    for (const NodeId node : graph.nodes.ids()) {
      if (is_root[node]) found.push_back(node);
    }
  }
  if (found.empty()) where.fail("there is no \"source\", and every node has an arc that enters it");
  if (found.size() > 1) {
    where.fail("there is no \"source\", and it could be {} or {}", name(instance_, found[0]),
               name(instance_, found[1]));
  }
  notes_.push_back(fmt::format("{}: there is no \"source\", so it is taken to be {}, the only one {}",
                               where.place(), name(instance_, found[0]),
                               by_flow ? "where flow starts" : "that no arc enters"));
  return graph.nodes[found[0]];
}

void InstanceBuilder::add_single_source(const Field& where,
                                        const std::vector<std::pair<Field, Rational>>& supplies) {
  const auto largest = std::ranges::max_element(supplies, {}, &std::pair<Field, Rational>::second);
  if (largest == supplies.end() || largest->second <= 0) where.fail("there is no supply node");
  Record commodity;
  const Field& source = commodity[Role::from] = largest->first;
  Rational balance;
  Rational snapped_demands;
  for (const auto& [node, supply] : supplies) {
    balance += supply;
    if (supply < 0) snapped_demands += near(-supply);
    if (supply <= 0 || &node == &largest->first) continue;
    const std::string text = to_string(supply);
    if (snapped({text, node.source, node.offset}, "supply").is_zero()) continue;
    node.fail(
        "node {} is a second supply node, beside {}; with several it is not known who serves which demand",
        quote(node.text), quote(source.text));
  }
  if (balance != 0) {
    // The snapped demands may sum to a fraction whose denominator is past the limit, so the sum is snapped
    // too.
    if (near(largest->second) != near(snapped_demands) || !options_.snap) {
      source.fail("the supply differs from the sum of the demands by {}{}", balance,
                  abs(balance) * 1'000 < largest->second ? "; if that is rounding noise, try --snap N" : "");
    }
    if (largest->second != snapped_demands && ++snapped_ <= most_notes) {
      notes_.push_back(fmt::format("{}: snapped the supply {} to {}, the sum of the demands", source.place(),
                                   largest->second, snapped_demands));
    }
  }
  for (const auto& [node, supply] : supplies) {
    if (supply >= 0) continue;
    const std::string demand = to_string(-supply);
    commodity[Role::id] = commodity[Role::to] = node;
    commodity[Role::demand] = {demand, node.source, node.offset};
    add_commodity(node, commodity);
  }
}

void InstanceBuilder::complete_flows() {
  const auto& arcs = instance_.graph.arcs;
  if (instance_.multiflow.empty()) {
    if (!instance_.totals.empty()) instance_.totals.resize(arcs.size());
    return;
  }
  for (const CommodityId id : has_flow_.ids()) {
    if (!has_flow_[id])
      raise("{} has no flow, though others have; give it for all commodities or for none",
            name(instance_, id));
  }
  if (std::find(has_total_.begin(), has_total_.end(), false) == has_total_.end()) return;
  ArcValues sums = totals_of(instance_.graph, instance_.multiflow);
  for (const ArcId arc : arcs.ids()) {
    if (has_total_[arc]) sums[arc] = std::move(instance_.totals[arc]);
  }
  instance_.totals = std::move(sums);
}

Instance InstanceBuilder::finish(const Source& source, const FinalTest& final_test) && {
  note_lookalike_nodes(source);
  const std::size_t arc_count = instance_.graph.arcs.size();
  if (!instance_.capacities.empty()) instance_.capacities.resize(arc_count);
  if (!instance_.costs.empty()) instance_.costs.resize(arc_count);
  if (set_aside_ > most_notes)
    notes_.push_back(fmt::format("{}: {} commodities are set aside in all", source.name, set_aside_));
  if (options_.snap)
    notes_.push_back(fmt::format("{}: --snap changed {}", source.name, counted(snapped_, "value")));
  if (options_.only_terminals) {
    instance_.totals = {};
    instance_.multiflow = {};
    has_total_ = {};
  }
  const auto silent = static_cast<std::size_t>(std::count(has_total_.begin(), has_total_.end(), false));
  if (instance_.multiflow.empty() && silent != 0 && silent != arc_count) {
    notes_.push_back(
        fmt::format("{}: no flow is given for {}, read as 0", source.name, counted(silent, "arc")));
  }
  try {
    if (listed_.empty() && arc_count != 0 && !options_.allow_no_commodities)
      raise(R"(there are no "commodities", and no "source" with "terminals")");
    complete_flows();
    const bool bare = arc_count != 0 && options_.allow_no_commodities && instance_.commodities.empty();
    if (!bare && !options_.check_totals && instance_.multiflow.empty()) {
      validate_shape(instance_);
    } else if (!bare) {
      validate(instance_);
      final_test(instance_);
    }
    if (!bare && !graph().directed && !instance_.totals.empty() && instance_.multiflow.empty() &&
        !test_undirected_totals(instance_)) {
      notes_.push_back(source.name +
                       ": it was not tested whether these totals belong to a multiflow; give each "
                       "commodity's flow to have that tested");
    }
  } catch (const InputError& error) {
    // What was ignored or changed on the way is often the cause.
    if (!lacks_demand_.empty())
      notes_.push_back(lacks_demand_ + ": this commodity has no demand, so 1 was tried");
    raise("{}: {}{}{}", source.name, error.what(),
          notes_.empty() ? "" : "\nnote: ", fmt::join(notes_, "\nnote: "));
  }
  if (!lacks_demand_.empty() && options_.on_missing_demand) options_.on_missing_demand(lacks_demand_);
  return std::move(instance_);
}

}  // namespace spflow::formats
