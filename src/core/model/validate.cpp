#include "core/model/validate.hpp"

#include "core/model/arithmetic.hpp"
#include "core/model/text.hpp"
#include "core/model/undirected.hpp"

namespace spflow {
namespace {

template <class... Args>
[[noreturn]] void invalid(const char* rule, fmt::format_string<Args...> format, Args&&... args) {
  throw InvalidInstance(rule, fmt::format(format, std::forward<Args>(args)...));
}

void validate_size(std::size_t size, std::size_t expected, std::string_view table) {
  if (size != 0 && size != expected)
    invalid("table-size", "there are {} {}, expected {} or none", size, table, expected);
}

void validate_arcs(const Instance& instance) {
  const Digraph& graph = instance.graph;
  if (graph.arcs.empty()) invalid("no-arcs", "the instance has no arcs");
  validate_size(instance.totals.size(), graph.arcs.size(), "totals");
  validate_size(instance.capacities.size(), graph.arcs.size(), "capacities");
  validate_size(instance.costs.size(), graph.arcs.size(), "costs");
  for (const ArcId arc : graph.arcs.ids()) {
    if (!graph.nodes.has(graph.arcs[arc].from) || !graph.nodes.has(graph.arcs[arc].to)) {
      invalid("arc-ends", "{} has an unknown node as an end", name(instance, arc));
    }
    if (!instance.totals.empty() && instance.totals[arc].sign() < 0) {
      invalid("total-sign", "{} has the negative flow {}", name(instance, arc), instance.totals[arc]);
    }
    if (const Rational* capacity = capacity_of(instance, arc); capacity != nullptr && capacity->sign() < 0) {
      invalid("capacity-sign", "{} has the negative capacity {}", name(instance, arc), *capacity);
    }
  }
}

void validate_commodities(const Instance& instance) {
  if (instance.commodities.empty())
    invalid("no-commodities", "the instance has no commodity with a positive demand and distinct ends");
  for (const CommodityId id : instance.commodities.ids()) {
    const Commodity& commodity = instance.commodities[id];
    if (!instance.graph.nodes.has(commodity.source) || !instance.graph.nodes.has(commodity.sink)) {
      invalid("commodity-ends", "{} has an unknown node as an end", name(instance, id));
    }
    if (commodity.source == commodity.sink)
      invalid("commodity-loop", "{} has equal ends", name(instance, id));
    if (commodity.demand.sign() <= 0)
      invalid("demand-sign", "{} needs a positive demand, not {}", name(instance, id), commodity.demand);
  }
}

void validate_entries(const Instance& instance) {
  validate_size(instance.multiflow.size(), instance.commodities.size(), "commodity flows");
  if (instance.multiflow.empty()) return;
  if (instance.totals.empty()) invalid("totals-missing", "flows per commodity need their totals beside them");
  Table<ArcId, CommodityId> last_user(instance.graph.arcs.size());
  for (const CommodityId id : instance.multiflow.ids()) {
    for (const auto& [arc, amount] : instance.multiflow[id]) {
      if (!last_user.has(arc)) invalid("entry-arc", "{} has flow on an unknown arc", name(instance, id));
      if (last_user[arc] == id)
        invalid("entry-repeat", "{} lists {} twice", name(instance, id), name(instance, arc));
      if (amount.sign() < 0)
        invalid("entry-sign", "{} has the negative flow {} on {}", name(instance, id), amount,
                name(instance, arc));
      last_user[arc] = id;
    }
  }
}

/// At each node, what leaves or ends there minus what enters or starts there.
class Residuals {
 public:
  explicit Residuals(const Instance& instance)
      : instance_(instance), residual_(instance.graph.nodes.size()) {}

  void send(NodeId from, NodeId to, const Rational& amount) {
    add_to(residual_[from], amount);
    subtract_from(residual_[to], amount);
  }

  /// `owner` is the commodity whose flow was sent, or nowhere for the totals.
  void require_zero(NodeId node, CommodityId owner) const {
    const Rational& residual = residual_[node];
    if (is_zero(residual)) return;
    invalid("conservation", "{} is not conserved at {}: the residual is {} (too {} flow leaves){}",
            owner.valid() ? "the flow of " + name(instance_, owner) : "the total flow", name(instance_, node),
            abs(residual), residual > 0 ? "much" : "little",
            abs(residual) * 100 < max_demand(instance_)
                ? "; if the numbers come from a floating-point solver, try --snap N"
                : "");
  }

 private:
  const Instance& instance_;
  Table<NodeId, Rational> residual_;
};

void validate_multiflow(const Instance& instance, Residuals& residuals) {
  const auto& arcs = instance.graph.arcs;
  for (const CommodityId id : instance.multiflow.ids()) {
    const Commodity& commodity = instance.commodities[id];
    residuals.send(commodity.sink, commodity.source, commodity.demand);
    for (const auto& [arc, amount] : instance.multiflow[id])
      residuals.send(arcs[arc].from, arcs[arc].to, amount);
    // The residuals sum to 0, so the sink needs no test of its own.
    residuals.require_zero(commodity.source, id);
    for (const ArcFlow& entry : instance.multiflow[id]) {
      residuals.require_zero(arcs[entry.arc].from, id);
      residuals.require_zero(arcs[entry.arc].to, id);
    }
  }
}

void validate_edge_flows(const Instance& instance) {
  const Adjacency edges = out_arcs(instance.graph);
  for (const CommodityId id : instance.multiflow.ids()) {
    const Commodity& commodity = instance.commodities[id];
    ArcValues amounts(instance.graph.arcs.size());
    for (const auto& [arc, amount] : instance.multiflow[id]) amounts[arc] = amount;
    Table<NodeId, Rational> supplies(instance.graph.nodes.size());
    supplies[commodity.source] = commodity.demand;
    supplies[commodity.sink] = -commodity.demand;
    if (send_supplies(instance.graph, edges, amounts, std::move(supplies)).stuck)
      invalid("edge-flow", "the flow of {} cannot carry its demand from one end to the other",
              name(instance, id));
  }
}

void validate_sums(const Instance& instance) {
  const auto& arcs = instance.graph.arcs;
  const ArcValues sums = totals_of(instance.graph, instance.multiflow);
  for (const ArcId arc : arcs.ids()) {
    if (sums[arc] != instance.totals[arc]) {
      invalid("totals-agree", "{} has the total flow {}, but its commodities' flows sum to {}",
              name(instance, arc), instance.totals[arc], sums[arc]);
    }
  }
}

void validate_totals(const Instance& instance, Residuals& residuals) {
  const auto& arcs = instance.graph.arcs;
  for (const Commodity& commodity : instance.commodities)
    residuals.send(commodity.sink, commodity.source, commodity.demand);
  for (const ArcId arc : arcs.ids()) residuals.send(arcs[arc].from, arcs[arc].to, instance.totals[arc]);
  for (const NodeId node : instance.graph.nodes.ids()) residuals.require_zero(node, {});
}

}  // namespace

void validate_shape(const Instance& instance) {
  validate_arcs(instance);
  validate_commodities(instance);
  validate_entries(instance);
}

void validate_shape_or_digraph(const Instance& instance) {
  if (instance.commodities.empty()) {
    validate_arcs(instance);
  } else {
    validate_shape(instance);
  }
}

void validate(const Instance& instance) {
  validate_shape(instance);
  if (instance.totals.empty()) return;
  Residuals residuals(instance);
  if (!instance.graph.directed) {
    validate_edge_flows(instance);
  } else if (instance.multiflow.empty()) {
    validate_totals(instance, residuals);
  } else {
    validate_multiflow(instance, residuals);
  }
  if (!instance.multiflow.empty()) validate_sums(instance);
}

void require_directed(const Digraph& graph) {
  if (!graph.directed) {
    invalid("undirected",
            "the graph is undirected, but the paper's theorems are about digraphs, and the bound of Theorem "
            "2 fails on a ring; `critical`, `prove` and `search` take such a graph");
  }
}

void require_flow(const Instance& instance) {
  if (instance.totals.empty()) {
    invalid(
        "no-flow",
        "the instance gives no flow, on arcs or per commodity; `spflow solve` finds one from the capacities");
  }
}

}  // namespace spflow
