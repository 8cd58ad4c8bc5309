#include "core/check/common.hpp"

namespace spflow::checking {

Verdict accept(std::string message) {
  Verdict verdict;
  verdict.accepted = true;
  verdict.message = std::move(message);
  return verdict;
}

Verdict rejection(const Fault& fault) {
  Verdict verdict;
  verdict.message =
      fault.place.term == 0 ? fault.message : fmt::format("term {}: {}", fault.place.term, fault.message);
  verdict.rule = fault.rule;
  verdict.term = fault.place.term;
  verdict.arc = fault.place.arc;
  verdict.commodity = fault.place.commodity;
  return verdict;
}

void require_known(const Instance& instance, ArcId arc, std::size_t term) {
  if (!instance.graph.arcs.has(arc))
    reject("unknown-arc", {term}, "there is no arc with the index {}", arc.value);
}

void require_known(const Instance& instance, CommodityId commodity, std::size_t term) {
  if (!instance.commodities.has(commodity))
    reject("unknown-commodity", {term}, "there is no commodity with the index {}", commodity.value);
}

void require_in_play(const Instance& instance, ArcId arc) {
  require_known(instance, arc);
  if (!in_play(instance, arc))
    reject("set-aside", {0, arc}, "{} has no flow, so it is set aside", name(instance, arc));
}

std::string_view digraph_in_play(const Instance& instance) {
  for (const ArcId arc : instance.graph.arcs.ids()) {
    if (!in_play(instance, arc)) return "the digraph of the arcs with flow";
  }
  return "the digraph";
}

void reject_beyond_bound(const Instance& instance, Place place, const Rational& y) {
  const Rational& x = instance.totals[place.arc];
  reject("bound", place, "{} carries y = {} against x = {}: |y - x| = {} is not below d_max = {}",
         name(instance, place.arc), y, x, abs(y - x), max_demand(instance));
}

Rational price_of(const Instance& instance, const ArcValues& totals) {
  Rational sum;
  for (const ArcId arc : instance.costs.ids()) sum += instance.costs[arc] * totals[arc];
  return sum;
}

void PathTest::require_path(std::size_t term, CommodityId commodity, std::span<const ArcId> arcs) {
  NodeId node = instance_.commodities[commodity].source;
  visit_[node] = ++walks_;
  for (const ArcId arc : arcs) {
    require_known(instance_, arc, term);
    const Digraph& graph = instance_.graph;
    if (graph.arcs[arc].from != node && (graph.directed || graph.arcs[arc].to != node)) {
      reject("path-connected", {term, arc, commodity}, "the path of {} is at {}, but {} does not start there",
             name(instance_, commodity), name(instance_, node), name(instance_, arc));
    }
    node = graph.across(arc, node);
    if (visit_[node] == walks_) {
      reject("path-simple", {term, arc, commodity}, "the path of {} visits {} twice",
             name(instance_, commodity), name(instance_, node));
    }
    visit_[node] = walks_;
  }
  if (node != instance_.commodities[commodity].sink) {
    reject("path-end", {term, {}, commodity}, "the path of {} ends at {}, not at its sink",
           name(instance_, commodity), name(instance_, node));
  }
}

ArcValues PathTest::require_routing(std::size_t term, const Routing& routing) {
  if (routing.size() != instance_.commodities.size())
    reject("path-count", {term}, "there must be one path for each commodity");
  ArcValues totals(instance_.graph.arcs.size());
  for (const CommodityId id : routing.ids()) {
    require_path(term, id, routing[id]);
    for (const ArcId arc : routing[id]) totals[arc] += instance_.commodities[id].demand;
  }
  return totals;
}

std::optional<std::vector<NodeId>> forward_order(const Digraph& graph, const Leaving& leaving) {
  Table<NodeId, std::uint32_t> entering(graph.nodes.size());
  for (const NodeId node : graph.nodes.ids()) {
    for (const ArcId arc : leaving[node]) ++entering[graph.arcs[arc].to];
  }
  std::vector<NodeId> ready;
  for (const NodeId node : graph.nodes.ids()) {
    if (entering[node] == 0) ready.push_back(node);
  }
  std::vector<NodeId> order;
  while (!ready.empty()) {
    order.push_back(ready.back());
    ready.pop_back();
    for (const ArcId arc : leaving[order.back()]) {
      if (--entering[graph.arcs[arc].to] == 0) ready.push_back(graph.arcs[arc].to);
    }
  }
  if (order.size() < graph.nodes.size()) return std::nullopt;
  return order;
}

}  // namespace spflow::checking
