/// Instances and certificates as JSON. The writers of src/core/formats take only sound values, and these are
/// not.
#include <map>

#include "core/check/support/recording.hpp"

namespace spflow::rules {
namespace {

using Texts = std::vector<std::string>;

std::string in_quotes(std::string_view text) { return '"' + std::string(text) + '"'; }
std::string member(std::string_view key, const std::string& value) { return in_quotes(key) + ":" + value; }

std::string enclosed(char open, const Texts& items, char close) {
  std::string text(1, open);
  for (const std::string& item : items) text += (text.size() == 1 ? "" : ",") + item;
  return text + close;
}

std::string object(const Texts& members) { return enclosed('{', members, '}'); }

std::string json(ArcId id) { return in_quotes("e" + std::to_string(id.value)); }
std::string json(CommodityId id) { return in_quotes("c" + std::to_string(id.value)); }
std::string json(NodeId id) { return in_quotes("n" + std::to_string(id.value)); }
std::string json(const Rational& number) { return in_quotes(number.str()); }
std::string json(const Integer& number) { return in_quotes(number.str()); }
std::string json(const Term& term);
std::string json(const IntegerTerm& term);
std::string json(const WeightedRouting& term);
std::string json(const TreeEntry& entry);
std::string json(const BoundCase& one);
std::string json(const BoundClass& own);
std::string json(std::size_t number) { return std::to_string(number); }

std::string json(const std::vector<ArcFlow>& flow) {
  Texts entries;
  entries.reserve(flow.size());
  for (const auto& [arc, amount] : flow) entries.push_back(json(arc) + ":" + json(amount));
  return object(entries);
}

template <class Item>
std::string json(const std::vector<Item>& list) {
  Texts items;
  items.reserve(list.size());
  for (const Item& item : list) items.push_back(json(item));
  return enclosed('[', items, ']');
}

template <class Id, class Item>
std::string json(const Table<Id, Item>& table) {
  Texts entries;
  for (const Id id : table.ids()) entries.push_back(json(id) + ":" + json(table[id]));
  return object(entries);
}

template <class Value>
std::string keyed(std::string_view key, const Value& value) {
  return member(key, json(value));
}

std::string json(const Term& term) {
  Texts paths;
  Texts swaps;
  paths.reserve(term.paths.size());
  swaps.reserve(term.swaps.size());
  for (const auto& [id, arcs] : term.paths) paths.push_back(json(id) + ":" + json(arcs));
  for (const auto& [id, drop, add] : term.swaps)
    swaps.push_back(json(id) + ":" + object({keyed("drop", drop), keyed("add", add)}));
  return object(
      {keyed("weight", term.weight), member("paths", object(paths)), member("swaps", object(swaps))});
}

std::string json(const IntegerTerm& term) {
  std::map<CommodityId, std::vector<ArcFlow>> grouped;
  for (const auto& [id, arc, amount] : term.flows) grouped[id].push_back({arc, amount});
  Texts flows;
  flows.reserve(grouped.size());
  for (const auto& [id, flow] : grouped) flows.push_back(json(id) + ":" + json(flow));
  return object({keyed("weight", term.weight), member("flows", object(flows))});
}

std::string json(const WeightedRouting& term) {
  return object({keyed("weight", term.weight), keyed("paths", term.routing)});
}

std::string json(const TreeEntry& entry) {
  if (entry.kind == TreeEntry::Kind::arc) return json(entry.arc);
  return object({member(entry.kind == TreeEntry::Kind::series ? "series" : "parallel",
                        std::to_string(entry.children))});
}

/// In pieces of 100 bytes, so that padding comes within a step too.
std::string json(const BoundCase& one) {
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  Texts pieces;
  for (std::size_t start = 0; start < one.steps.size(); start += 100) {
    std::string text;
    unsigned held = 0;
    unsigned bits = 0;
    for (const char byte : one.steps.substr(start, 100)) {
      held = (held << 8U) | static_cast<unsigned char>(byte);
      for (bits += 8; bits >= 6; bits -= 6) text += digits[(held >> (bits - 6)) % 64];
    }
    if (bits > 0) text += digits[(held << (6 - bits)) % 64];
    pieces.push_back(in_quotes(text.append((4 - (text.size() % 4)) % 4, '=')));
  }
  Texts all{keyed("bound", one.bound), member("steps", enclosed('[', pieces, ']'))};
  if (one.ties) all.push_back(member("ties", "true"));
  if (one.forgets) all.push_back(member("forgets", "true"));
  return object(all);
}

std::string json(const BoundClass& own) {
  std::string sides;
  for (const bool positive : own.sides) sides += positive ? '+' : '-';
  return object({keyed("demands", own.demands), member("sides", in_quotes(sides))});
}

std::string kind(std::string_view name) { return member("kind", in_quotes(name)); }

Texts members(const UnsplittableCertificate& it) {
  return {kind("unsplittable"), keyed("multiflow", it.multiflow), keyed("terms", it.terms)};
}
Texts members(const IntegerCertificate& it) { return {kind("integer"), keyed("terms", it.terms)}; }
Texts members(const TollCertificate& it) { return {kind("tolls"), keyed("tolls", it.tolls)}; }
Texts members(const CutCertificate& it) {
  return {kind("cut"), keyed("arcs", it.arcs), keyed("commodities", it.commodities)};
}
Texts members(const NoMultiflowCertificate& it) {
  return {kind("no-multiflow"), keyed("arcs", it.arcs), keyed("commodities", it.commodities)};
}
Texts members(const SeriesParallelCertificate& it) {
  return {kind("series-parallel"), keyed("trees", it.trees)};
}

Texts members(const ObstructionCertificate& it) {
  const auto named = [](std::string_view name, Texts keys) {
    keys.insert(keys.begin(), {kind("not-series-parallel"), member("obstruction", in_quotes(name))});
    return keys;
  };
  if (const auto* cycle = std::get_if<CycleWitness>(&it.witness))
    return named("cycle", {keyed("arcs", cycle->arcs)});
  if (const auto* bridge = std::get_if<BridgeWitness>(&it.witness)) {
    const auto& [ab, ac, bc, bd, cd] = *bridge;
    return named("bridge", {keyed("a_to_b", ab), keyed("a_to_c", ac), keyed("b_to_c", bc),
                            keyed("b_to_d", bd), keyed("c_to_d", cd)});
  }
  const auto& [arcs, sources, sinks] = std::get<TerminalsWitness>(it.witness);
  return named("terminals", {keyed("arcs", arcs), keyed("sources", sources), keyed("sinks", sinks)});
}

Texts members(const RoutingCertificate& it) {
  Texts all{member("format", in_quotes("spflow-routing")), keyed("paths", it.paths)};
  if (!it.totals.empty()) all.push_back(keyed("totals", it.totals));
  if (it.cost) all.push_back(keyed("cost", *it.cost));
  if (it.fractional_cost) all.push_back(keyed("fractional_cost", *it.fractional_cost));
  if (it.origin) {
    all.insert(all.end(),
               {member("term", std::to_string(it.origin->term)),
                member("terms", std::to_string(it.origin->terms)), keyed("weight", it.origin->weight)});
  }
  return all;
}

Texts members(const BestRouting& it) { return {keyed("paths", it.routing), keyed("order", it.order)}; }
Texts members(const HullValue& it) {
  return {keyed("separator", it.separator), keyed("terms", it.terms), keyed("order", it.order)};
}

Texts members(const CriticalCertificate& it) {
  Texts all{kind("critical"), keyed("routings", it.routings)};
  Texts witnesses;
  for (const ConstantView& found : constants_in(it)) {
    const std::string name = name_of(found.asked);
    all.push_back(member(name, found.value() ? json(*found.value()) : in_quotes("none")));
    witnesses.push_back(
        member(name, object(found.best != nullptr ? members(*found.best) : members(*found.hull))));
  }
  all.push_back(member("witnesses", object(witnesses)));
  return all;
}

}  // namespace

std::string file_text(const Instance& instance) {
  Texts arcs;
  for (const ArcId id : instance.graph.arcs.ids()) {
    const Arc& arc = instance.graph.arcs[id];
    Texts keys{keyed("id", id), keyed("from", arc.from), keyed("to", arc.to)};
    if (instance.totals.has(id)) keys.push_back(keyed("flow", instance.totals[id]));
    if (instance.costs.has(id)) keys.push_back(keyed("cost", instance.costs[id]));
    if (instance.capacities.has(id) && instance.capacities[id])
      keys.push_back(keyed("capacity", *instance.capacities[id]));
    arcs.push_back(object(keys));
  }
  Texts commodities;
  for (const CommodityId id : instance.commodities.ids()) {
    const Commodity& one = instance.commodities[id];
    Texts keys{keyed("id", id), keyed("from", one.source), keyed("to", one.sink),
               keyed("demand", one.demand)};
    if (instance.multiflow.has(id)) keys.push_back(keyed("flow", instance.multiflow[id]));
    commodities.push_back(object(keys));
  }
  return object({member("directed", instance.graph.directed ? "true" : "false"),
                 member("arcs", enclosed('[', arcs, ']')),
                 member("commodities", enclosed('[', commodities, ']'))});
}

std::string file_text(const AnyCertificate& certificate) {
  return object(std::visit([](const auto& it) { return members(it); }, certificate));
}

std::string file_text(const UpperBoundCertificate& certificate) {
  Texts all{kind("upper-bound"),
            member("value", in_quotes(name_of(value_of(certificate)))),
            keyed("bound", certificate.bound),
            keyed("paths", certificate.paths),
            keyed("splits", certificate.splits),
            keyed("cases", certificate.cases)};
  if (has_classes(certificate))
    all.insert(all.end(), {keyed("symmetries", certificate.symmetries),
                           keyed("leanings", certificate.leanings), keyed("classes", certificate.classes)});
  if (!certificate.demands.among.empty()) all.push_back(keyed("demands", certificate.demands.among));
  if (certificate.demands.given) {
    Table<CommodityId, Rational> given;
    for (const Rational& demand : certificate.given_demands) given.add(demand);
    all.push_back(keyed("given_demands", given));
  }
  if (certificate.strict) all.push_back(member("strict", "true"));
  if (certificate.floor != DemandFloor())
    all.push_back(
        keyed(certificate.floor.strict ? "d_min_above" : "d_min_at_least", certificate.floor.ratio));
  return object(all);
}

}  // namespace spflow::rules
