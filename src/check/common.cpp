#include "check/common.hpp"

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
  verdict.term = fault.place.term;
  verdict.arc = fault.place.arc;
  verdict.commodity = fault.place.commodity;
  return verdict;
}

void require_known(const Instance& instance, ArcId arc, std::size_t term) {
  if (!instance.graph.arcs.has(arc)) reject({term}, "there is no arc with the index {}", arc.value);
}

void require_known(const Instance& instance, CommodityId commodity, std::size_t term) {
  if (!instance.commodities.has(commodity))
    reject({term}, "there is no commodity with the index {}", commodity.value);
}

void PathTest::require_path(std::size_t term, CommodityId commodity, std::span<const ArcId> arcs) {
  NodeId node = instance_.commodities[commodity].source;
  visit_[node] = ++walks_;
  for (const ArcId arc : arcs) {
    require_known(instance_, arc, term);
    if (instance_.graph.arcs[arc].from != node) {
      reject({term, arc, commodity}, "the path of {} is at {}, but {} does not start there",
             name(instance_, commodity), name(instance_, node), name(instance_, arc));
    }
    node = instance_.graph.arcs[arc].to;
    if (visit_[node] == walks_) {
      reject({term, arc, commodity}, "the path of {} visits {} twice", name(instance_, commodity),
             name(instance_, node));
    }
    visit_[node] = walks_;
  }
  if (node != instance_.commodities[commodity].sink) {
    reject({term, {}, commodity}, "the path of {} ends at {}, not at its sink", name(instance_, commodity),
           name(instance_, node));
  }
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

namespace spflow {

Verdict check(const Instance& instance, const Certificate& certificate, std::uint64_t max_routings) {
  if (const auto* critical = std::get_if<CriticalCertificate>(&certificate))
    return check(instance, *critical, max_routings);
  return std::visit([&](const auto& kind) { return check(instance, kind); }, certificate);
}

}  // namespace spflow
