/// The certificate that a feasible multiflow is cheapest. For tolls w ≥ 0, no feasible multiflow costs less
/// than Σ d_i · dist_{c+w}(s_i, t_i) − Σ w_e · capacity_e, so one that costs exactly that is optimal.
#include <map>

#include "check/common.hpp"

namespace spflow::checking {
namespace {

using Distances = Table<NodeId, std::optional<Rational>>;

/// Bellman and Ford. If `order` is a forward order, the first round settles everything.
Distances distances_from(const Digraph& graph, const Leaving& leaving, const std::vector<NodeId>& order,
                         const ArcValues& lengths, const Distances& start) {
  Distances distance = start;
  for (std::size_t round = 0; round <= order.size(); ++round) {
    bool improved = false;
    for (const NodeId node : order) {
      const std::optional<Rational> here = distance[node];
      if (!here) continue;
      for (const ArcId arc : leaving[node]) {
        Rational through = *here + lengths[arc];
        std::optional<Rational>& there = distance[graph.arcs[arc].to];
        if (there && *there <= through) continue;
        there = std::move(through);
        improved = true;
      }
    }
    if (!improved) return distance;
  }
  reject({}, "cost plus toll is negative on a cycle");
}

Rational shortest_routing_cost(const Instance& instance, const ArcValues& lengths) {
  const Digraph& graph = instance.graph;
  const Leaving leaving = leaving_arcs(graph, [](ArcId) { return true; });
  std::vector<NodeId> order = forward_order(graph, leaving).value_or(std::vector<NodeId>());
  if (order.empty()) {
    for (const NodeId node : graph.nodes.ids()) order.push_back(node);
    // A multiflow may circulate where no source leads, so no cycle at all may be negative.
    distances_from(graph, leaving, order, lengths, Distances(order.size(), Rational()));
  }
  std::map<NodeId, std::vector<const Commodity*>> by_source;
  for (const Commodity& commodity : instance.commodities) by_source[commodity.source].push_back(&commodity);
  Rational sum;
  for (const auto& [source, group] : by_source) {
    Distances start(order.size());
    start[source] = Rational();
    const Distances distance = distances_from(graph, leaving, order, lengths, start);
    // The validated multiflow reaches every sink.
    for (const Commodity* commodity : group) sum += commodity->demand * distance[commodity->sink].value();
  }
  return sum;
}

Verdict check_tolls(const Instance& instance, const ArcValues& tolls) {
  if (tolls.size() != instance.graph.arcs.size()) reject({}, "there must be one toll for each arc");
  ArcValues lengths;
  Rational bound;
  for (const ArcId arc : tolls.ids()) {
    const Rational* capacity = capacity_of(instance, arc);
    if (capacity != nullptr && instance.totals[arc] > *capacity) {
      reject({0, arc}, "{} carries {}, above its capacity {}", name(instance, arc), instance.totals[arc],
             *capacity);
    }
    if (tolls[arc] < 0 || (capacity == nullptr && tolls[arc] > 0)) {
      reject({0, arc}, "the toll {} on {} is negative, or the arc is unbounded", tolls[arc],
             name(instance, arc));
    }
    if (capacity != nullptr) bound -= tolls[arc] * *capacity;
    lengths.add(cost_of(instance, arc) + tolls[arc]);
  }
  bound += shortest_routing_cost(instance, lengths);
  Rational cost;
  for (const ArcId arc : tolls.ids()) cost += cost_of(instance, arc) * instance.totals[arc];
  if (cost != bound)
    reject({}, "the flow costs {}, but the tolls prove only the lower bound {}", cost, bound);
  return accept(fmt::format("the multiflow is feasible, and none costs less than its {}", cost));
}

}  // namespace
}  // namespace spflow::checking

spflow::Verdict spflow::check(const Instance& instance, const TollCertificate& certificate) {
  validate(instance);
  if (instance.multiflow.empty())
    raise("tolls speak of the flows per commodity that `spflow solve` writes; the instance has none");
  return checking::judge(instance, [&] { return checking::check_tolls(instance, certificate.tolls); });
}
