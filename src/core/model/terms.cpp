#include "spflow/model/terms.hpp"

#include <algorithm>
#include <iterator>

#include "core/model/arithmetic.hpp"
#include "core/model/text.hpp"

namespace spflow {
namespace {

Term whole_term(const Rational& weight, Routing routing) {
  Term term{weight, {}, {}};
  for (const CommodityId commodity : routing.ids())
    term.paths.push_back({commodity, std::move(routing[commodity])});
  return term;
}

}  // namespace

TermCursor::TermCursor(const Instance& instance, const UnsplittableCertificate& certificate)
    : instance_(&instance),
      certificate_(&certificate),
      arcs_by_tail_(instance.commodities.size()),
      totals_(instance.graph.arcs.size()) {}

void TermCursor::add(CommodityId commodity, ArcId arc) {
  if (!arcs_by_tail_[commodity].emplace(instance_->graph.arcs[arc].from, arc).second) return;
  const Rational& demand = instance_->commodities[commodity].demand;
  add_to(totals_[arc], demand);
  if (!instance_->costs.empty()) cost_ += demand * instance_->costs[arc];
}

void TermCursor::drop(CommodityId commodity, ArcId arc) {
  if (arcs_by_tail_[commodity].erase({instance_->graph.arcs[arc].from, arc}) == 0) return;
  const Rational& demand = instance_->commodities[commodity].demand;
  subtract_from(totals_[arc], demand);
  if (!instance_->costs.empty()) cost_ -= demand * instance_->costs[arc];
}

bool TermCursor::next() {
  if (visited_ == certificate_->terms.size()) return false;
  const Term& term = certificate_->terms[visited_++];
  for (const auto& [commodity, arcs] : term.paths) {
    while (!arcs_by_tail_[commodity].empty()) drop(commodity, arcs_by_tail_[commodity].begin()->second);
    for (const ArcId arc : arcs) add(commodity, arc);
  }
  for (const Swap& swap : term.swaps) {
    for (const ArcId arc : swap.drop) drop(swap.commodity, arc);
    for (const ArcId arc : swap.add) add(swap.commodity, arc);
  }
  return true;
}

Path TermCursor::path(CommodityId commodity) const {
  const auto& arcs = arcs_by_tail_[commodity];
  Path path;
  NodeId node = instance_->commodities[commodity].source;
  const Digraph& graph = instance_->graph;
  const auto leads_on = [&](const std::pair<NodeId, ArcId>& entry) {
    if (graph.directed) return entry.first == node;
    return (entry.first == node || graph.arcs[entry.second].to == node) &&
           (path.empty() || entry.second != path.back());
  };
  while (path.size() < arcs.size()) {
    const auto leaving =
        graph.directed ? arcs.lower_bound({node, ArcId(0)}) : std::ranges::find_if(arcs, leads_on);
    if (leaving == arcs.end() || !leads_on(*leaving)) break;
    path.push_back(leaving->second);
    node = graph.across(leaving->second, node);
  }
  if (path.size() != arcs.size() || node != instance_->commodities[commodity].sink) {
    raise("term {} gives {} no single path", visited_, name(*instance_, commodity));
  }
  return path;
}

Routing TermCursor::routing() const {
  Routing routing;
  for (const CommodityId commodity : arcs_by_tail_.ids()) routing.add(path(commodity));
  return routing;
}

UnsplittableCertificate expand(const Instance& instance, const UnsplittableCertificate& certificate) {
  UnsplittableCertificate expanded{certificate.multiflow, {}};
  for (TermCursor term(instance, certificate); term.next();)
    expanded.terms.push_back(whole_term(term.weight(), term.routing()));
  return expanded;
}

std::vector<Term> as_swaps(const std::vector<WeightedRouting>& routings) {
  std::vector<Term> terms;
  Routing before;
  for (const auto& [weight, routing] : routings) {
    Routing sorted = routing;
    for (Path& path : sorted) std::ranges::sort(path);
    terms.push_back(terms.empty() ? whole_term(weight, routing) : Term{weight, {}, {}});
    for (const CommodityId commodity : before.ids()) {
      if (before[commodity] == sorted[commodity]) continue;
      Swap& swap = terms.back().swaps.emplace_back(Swap{commodity, {}, {}});
      std::ranges::set_difference(before[commodity], sorted[commodity], std::back_inserter(swap.drop));
      std::ranges::set_difference(sorted[commodity], before[commodity], std::back_inserter(swap.add));
    }
    before = std::move(sorted);
  }
  return terms;
}

}  // namespace spflow
