#include "spflow/pipeline/covered.hpp"

#include "core/model/validate.hpp"
#include "paper/solve/cheapest.hpp"
#include "paper/sp/block_trees.hpp"
#include "paper/sp/embedding.hpp"

namespace spflow {
namespace {

/// Takes x as capacities. If a multiflow fits, x exceeds its totals by a circulation, which is 0 since the
/// arcs with flow form no cycle. If none fits, Theorem 1(b) gives a cut.
std::optional<NoMultiflowCertificate> cut_against_totals(const Instance& instance) {
  Instance tight;
  tight.graph = instance.graph;
  tight.commodities = instance.commodities;
  for (const Rational& total : instance.totals) tight.capacities.add(total);
  const auto made = sp::Embedding::make(tight, [&](ArcId arc) { return in_play(instance, arc); });
  if (const auto* stranded = std::get_if<sp::Stranded>(&made)) {
    sp::require_paths(instance);
    return NoMultiflowCertificate{{}, {stranded->commodity}};
  }
  const auto& embedding = std::get<sp::Embedding>(made);
  auto result = solving::cheapest_totals(embedding.instance(), embedding.tree(), embedding.owned());
  auto* found = std::get_if<CutCertificate>(&result);
  if (found == nullptr) return std::nullopt;
  CutCertificate cut = embedding.lift(std::move(*found));
  std::erase_if(cut.arcs, [&](ArcId arc) { return !in_play(instance, arc); });
  return NoMultiflowCertificate{std::move(cut.arcs), std::move(cut.commodities)};
}

}  // namespace

AnyCertificate covered(const Instance& instance) {
  const bool bare = instance.commodities.empty();
  if (bare) {
    validate_shape_or_digraph(instance);
  } else {
    validate(instance);
  }
  auto found = sp::block_trees(instance);
  // Flows per commodity have been validated, so they are a multiflow with these totals.
  const bool only_totals = !bare && !instance.totals.empty() && instance.multiflow.empty();
  if (only_totals && std::holds_alternative<SeriesParallelCertificate>(found)) {
    if (std::optional<NoMultiflowCertificate> cut = cut_against_totals(instance)) return std::move(*cut);
  } else {
    sp::require_paths(instance);
  }
  return std::visit([](auto& kind) -> AnyCertificate { return std::move(kind); }, found);
}

bool theorem_2_applies(const AnyCertificate& certificate) {
  return std::holds_alternative<SeriesParallelCertificate>(certificate);
}

}  // namespace spflow
