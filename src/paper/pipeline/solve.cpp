#include "spflow/pipeline/solve.hpp"

#include <algorithm>

#include "paper/solve/cheapest.hpp"
#include "paper/sp/embedding.hpp"
#include "paper/wrap/layout.hpp"

namespace spflow {
namespace {

bool is_closed(const Instance& instance, ArcId arc) {
  const Rational* capacity = capacity_of(instance, arc);
  return capacity != nullptr && capacity->is_zero();
}

/// A toll on a closed arc is free, so those that were set aside get one that no detour or cycle can repay.
void price_out_closed_arcs(const Instance& instance, const sp::Embedding& embedding, ArcValues& tolls) {
  if (embedding.set_aside().empty()) return;
  Rational prohibitive;
  for (const ArcId arc : tolls.ids()) prohibitive += 2 * (abs(cost_of(instance, arc)) + tolls[arc]);
  for (const ArcId arc : embedding.set_aside()) {
    if (is_closed(instance, arc)) tolls[arc] = prohibitive;
  }
}

std::variant<Solution, CutCertificate> solve_embedded(const Instance& instance,
                                                      const sp::Embedding& embedding,
                                                      TollCertificate* optimality) {
  const Instance& row = embedding.instance();
  auto result = solving::cheapest_totals(row, embedding.tree(), embedding.owned());
  if (auto* found = std::get_if<CutCertificate>(&result)) {
    CutCertificate cut = embedding.lift(std::move(*found));
    std::ranges::copy(embedding.set_aside(), std::back_inserter(cut.arcs));
    return cut;
  }
  auto& totals = std::get<ArcValues>(result);
  if (optimality != nullptr) {
    optimality->tolls = embedding.lift(solving::tolls_for(row, embedding.tree(), embedding.owned(), totals));
    price_out_closed_arcs(instance, embedding, optimality->tolls);
  }
  Multiflow multiflow =
      wrap::multiflow_of(wrap::lay_out(row, embedding.tree(), embedding.owned(), totals, wrap::Turn::unit),
                         row.commodities.size());
  Rational cost = total_cost(row, totals);
  return Solution{embedding.lift(std::move(multiflow)), embedding.lift(std::move(totals)), std::move(cost)};
}

}  // namespace

std::variant<Solution, CutCertificate> solve(const Instance& instance, TollCertificate* optimality) {
  validate_shape(instance);
  const auto open = sp::Embedding::make(instance, [&](ArcId arc) { return !is_closed(instance, arc); });
  if (const auto* embedding = std::get_if<sp::Embedding>(&open))
    return solve_embedded(instance, *embedding, optimality);
  sp::require_paths(instance);
  if (const auto* stranded = std::get_if<sp::Stranded>(&open)) {
    CutCertificate cut{{}, {stranded->commodity}};
    for (const ArcId arc : instance.graph.arcs.ids()) {
      if (is_closed(instance, arc)) cut.arcs.push_back(arc);
    }
    return cut;
  }
  // A feasible flow on the arcs in use is an answer. Their being too narrow, or the cheapest flow on them, is
  // none.
  if (!instance.totals.empty() &&
      std::ranges::all_of(instance.costs, [](const Rational& cost) { return cost.is_zero(); })) {
    const auto in_use = sp::Embedding::make(instance, [&](ArcId arc) { return instance.totals[arc] > 0; });
    if (const auto* embedding = std::get_if<sp::Embedding>(&in_use)) {
      auto result = solve_embedded(instance, *embedding, optimality);
      if (std::holds_alternative<Solution>(result)) return result;
    }
  }
  sp::refuse(instance, std::get<Obstruction>(open));
}

Instance with_flow(Instance instance, Solution solution) {
  instance.totals = std::move(solution.totals);
  instance.multiflow = std::move(solution.multiflow);
  return instance;
}

}  // namespace spflow
