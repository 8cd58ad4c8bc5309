#include "spflow/pipeline/fill.hpp"

#include <algorithm>

#include "core/model/text.hpp"
#include "core/model/traversal.hpp"
#include "paper/sp/embedding.hpp"
#include "paper/wrap/layout.hpp"

namespace spflow {
namespace {

std::optional<Multiflow> split_by_wrapping(const Instance& instance) {
  if (!instance.graph.directed) return std::nullopt;
  const auto made = sp::Embedding::make(instance, [&](ArcId arc) { return instance.totals[arc] > 0; });
  const auto* embedding = std::get_if<sp::Embedding>(&made);
  if (embedding == nullptr) return std::nullopt;
  const Instance& row = embedding->instance();
  // Turns of one unit keep whole numbers whole.
  return embedding->lift(wrap::multiflow_of(
      wrap::lay_out(row, embedding->tree(), embedding->owned(), row.totals, wrap::Turn::unit),
      row.commodities.size()));
}

/// With a common end the totals are one flow, and what any path leaves of it is a flow for the rest.
std::optional<Multiflow> split_by_peeling(const Instance& instance) {
  const auto is_common = [&](NodeId Commodity::* end) {
    return std::ranges::all_of(instance.commodities, [&](const Commodity& commodity) {
      return commodity.*end == instance.commodities[CommodityId(0)].*end;
    });
  };
  if (!instance.graph.directed || (!is_common(&Commodity::source) && !is_common(&Commodity::sink)))
    return std::nullopt;
  const Adjacency leaving = out_arcs(instance.graph);
  ArcValues rest = instance.totals;
  Multiflow multiflow;
  for (const Commodity& one : instance.commodities)
    multiflow.add(arc_flows(peel_paths(instance.graph, leaving, rest, one.source, one.sink, one.demand)));
  return multiflow;
}

void give_the_rest_to_the_first(const Instance& instance, Multiflow& multiflow) {
  std::vector<ArcFlow>& first = multiflow[CommodityId(0)];
  ArcValues rest = instance.totals;
  first.clear();
  for (const std::vector<ArcFlow>& flow : multiflow) {
    for (const auto& [arc, amount] : flow) rest[arc] -= amount;
  }
  for (const ArcId arc : rest.ids()) {
    if (!rest[arc].is_zero()) first.push_back({arc, std::move(rest[arc])});
  }
}

}  // namespace

Instance with_commodity_flows(const Instance& instance, const TotalsSplitter& otherwise) {
  validate(instance);
  if (!instance.multiflow.empty()) return instance;
  sp::require_given_flow(instance);
  std::optional<Multiflow> split = split_by_wrapping(instance);
  if (!split) split = split_by_peeling(instance);
  if (!split && !otherwise) {
    raise(
        "the totals can be split here only by a linear program, as this is neither a digraph that Theorem 2 "
        "covers nor one whose commodities share an end; pass path_splitter()");
  }
  if (!split) split = otherwise(instance);
  if (!split) raise("the totals belong to no multiflow: the commodities cannot all be sent within them");
  Instance filled = instance;
  filled.multiflow = std::move(*split);
  validate_shape(filled);
  give_the_rest_to_the_first(instance, filled.multiflow);
  validate(filled);
  return filled;
}

}  // namespace spflow
