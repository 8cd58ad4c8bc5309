#include "study/conjectures/quantities.hpp"

#include <algorithm>
#include <set>

#include "core/model/meter.hpp"
#include "core/model/simple_paths.hpp"
#include "core/model/text.hpp"
#include "spflow/check/check.hpp"
#include "spflow/critical/critical.hpp"
#include "spflow/sp/recognize.hpp"

namespace spflow::conjectures {
namespace {

Verdict confirmed(Verdict verdict) {
  if (!verdict.accepted) throw std::logic_error("the checker rejects a value: " + verdict.message);
  return verdict;
}

/// Without cycles they are counted, and otherwise listed.
Rational most_paths(const Instance& instance, const WorkLimits& limits) {
  const Digraph& graph = instance.graph;
  const Adjacency leaving = out_arcs(graph);
  const std::vector<NodeId> order = topological_order(graph, leaving);
  PathLister lister(graph);
  Meter meter(limits);
  Integer most;
  for (const Commodity& commodity : instance.commodities) {
    Table<NodeId, Integer> paths_to(graph.nodes.size());
    paths_to[commodity.source] = 1;
    meter.work(graph.arcs.size());
    if (order.size() == graph.nodes.size()) {
      for (const NodeId node : order) {
        for (const ArcId arc : leaving[node]) paths_to[graph.arcs[arc].to] += paths_to[node];
      }
    } else {
      lister.list(commodity.source, commodity.sink, [&](const Path& path) {
        meter.work(path.size());
        return ++paths_to[commodity.sink] > 0;
      });
    }
    most = std::max(most, paths_to[commodity.sink]);
  }
  return ratio(most, 1);
}

}  // namespace

std::optional<Rational> depth_of(const Digraph& graph) {
  if (!graph.directed) return std::nullopt;
  const auto recognized = recognize(graph);
  const SpTree* tree = std::get_if<SpTree>(&recognized);
  if (tree == nullptr) return std::nullopt;
  Table<ComponentId, std::size_t> depths(tree->size());
  for (const ComponentId id : tree->top_down()) {
    for (const ComponentId child : tree->children(id)) depths[child] = depths[id] + 1;
  }
  return std::ranges::max(depths);
}

std::optional<Rational> Quantities::evaluate(const Expression& expression) {
  why_missing_ = "a divisor is 0";
  return expression.evaluate([&](const Quantity& quantity) {
    if (!value(quantity)) why_missing_ = fmt::format("{} does not exist", name_of(quantity));
    return value(quantity);
  });
}

const std::optional<Rational>& Quantities::value(const Quantity& quantity) {
  const std::string name = name_of(quantity);
  if (!known_.contains(name)) known_.emplace(name, compute(quantity));
  return known_.at(name);
}

Quantities::Truth Quantities::test(const Statement& statement) {
  // A false part makes the whole false, even if another part lacks a value.
  std::optional<std::string> missing;
  std::optional<Rational> excess;
  for (const Relation& relation : statement) {
    const std::optional<Rational> left = evaluate(relation.left);
    const std::optional<Rational> right = left ? evaluate(relation.right) : left;
    if (!left || !right) {
      missing = why_missing_;
      continue;
    }
    excess = std::max(excess, evaluate(relation.excess()));
    if (!relation.holds(*left, *right))
      return {false, fmt::format("{} {} {}", *left, relation.sign, *right), relation.excess().quantities(),
              excess};
  }
  why_missing_ = missing.value_or("");
  return missing ? Truth{} : Truth{.holds = true, .excess = excess};
}

std::optional<Certificate> Quantities::certificate() const {
  if (constants_) return *constants_;
  return combination_;
}

std::optional<Rational> Quantities::compute(const Quantity& quantity) {
  if (quantity == Quantity::arcs) return instance_.graph.arcs.size();
  if (quantity == Quantity::nodes) return instance_.graph.nodes.size();
  if (quantity == Quantity::commodities) return instance_.commodities.size();
  if (quantity == Quantity::d_max) return max_demand(instance_);
  if (quantity == Quantity::d_min)
    return std::ranges::min_element(instance_.commodities, {}, &Commodity::demand)->demand;
  if (quantity == Quantity::depth) return depth_of(instance_.graph);
  if (quantity == Quantity::paths) return most_paths(instance_, limits_);
  if (quantity == Quantity::demands) {
    std::set<Rational> different;
    for (const Commodity& commodity : instance_.commodities) different.insert(commodity.demand);
    return different.size();
  }
  if (instance_.totals.empty()) return std::nullopt;
  return is_from_critical(quantity) ? from_critical(quantity) : from_engine(quantity);
}

std::optional<Rational> Quantities::from_critical(const Quantity& quantity) {
  if (quantity == Quantity::cost_overload && instance_.costs.empty()) return std::nullopt;
  const CriticalCertificate found = critical(
      instance_,
      CriticalOptions::only(quantity.value ? std::vector{*quantity.value} : std::vector<Value>(), limits_));
  confirmed(check(instance_, found, limits_));
  add_constants(constants_ ? *constants_ : constants_.emplace(), found);
  return quantity.value ? constants_in(found).at(0).value() : Rational(found.routings);
}

std::optional<Rational> Quantities::from_engine(const Quantity& quantity) {
  try {
    combination_ = decompose(instance_, engine_);
  } catch (const InputError&) {
    return std::nullopt;  // Theorem 2 does not apply
  }
  const Verdict verdict = confirmed(check(instance_, *combination_));
  known_[name_of(Quantity::terms)] = verdict.terms;
  known_[name_of(Quantity::worst_deviation)] = verdict.worst_deviation;
  return known_.at(name_of(quantity));
}

}  // namespace spflow::conjectures
