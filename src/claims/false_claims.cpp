/// Statements that drop one ingredient of the proof. Their counterexamples show that it is needed.
#include "claims/cut_condition.hpp"
#include "claims/shared_tests.hpp"
#include "model/traversal.hpp"
#include "paper/refine.hpp"
#include "paper/transshipment.hpp"
#include "spflow/pipeline/solve.hpp"

namespace spflow::claims {
namespace {

void half_bound(Case& subject) {
  for (const Engine engine : subject.settings().engines)
    expect_deviation(subject, engine, Is::at_most, ratio(1, 2));
}

/// Product weights are positive on every option, so all of them would have to be within the bound.
void independent_weights(Case& subject) {
  const paper::Proof& proof = subject.proof();
  for (const ComponentId id : proof.tree.top_down()) {
    if (proof.tree[id].kind != Composition::arc) continue;
    for (const sp::CommoditySet& option : all_options(proof.shares[id])) {
      subject.expect(abs(option_excess(subject.instance(), proof.shares[id], option)), Is::below,
                     subject.d_max(), "|y - x| < d_max for an option of positive product weight", {id});
    }
  }
}

/// Each commodity's own paths, combined by Algorithm 1.
void no_rerouting(Case& subject) {
  Instance unchanged = subject.instance();
  unchanged.multiflow = sp::sparse(subject.proof().input);
  std::vector<Rational> weights{1};
  std::vector<Routing> routings(1);
  for (const std::vector<PathFlow>& paths : path_flows(unchanged)) {
    std::vector<Rational> amounts;
    amounts.reserve(paths.size());
    for (const PathFlow& path : paths) amounts.push_back(path.amount);
    std::vector<Routing> longer;
    for (paper::Pairing& pairing : paper::refine_scaled(std::exchange(weights, {}), amounts, 1)) {
      longer.emplace_back(routings[pairing.first]).add(paths[pairing.second].arcs);
      weights.push_back(std::move(pairing.weight));
    }
    routings = std::move(longer);
  }
  for (std::size_t j = 0; j < routings.size(); ++j)
    expect_near_totals(subject, totals_of(unchanged, routings[j]), 1, j + 1);
}

/// If the instance is infeasible though `premise` holds, the checked cut is the violation.
template <class Premise>
void expect_feasible_if(Case& subject, std::string_view premise_text, Premise premise) {
  const Instance& input = subject.input();
  const auto result = solve(input);
  const auto* cut = std::get_if<CutCertificate>(&result);
  if (cut == nullptr || !premise()) return;
  subject.expect_accepted(check(input, *cut));
  Rational demand;
  Rational capacity;
  std::vector<std::string> commodities;
  std::vector<std::string> arcs;
  for (const CommodityId id : cut->commodities) {
    demand += input.commodities[id].demand;
    commodities.push_back(name(input, id));
  }
  for (const ArcId arc : cut->arcs) {
    capacity += *capacity_of(input, arc);
    arcs.push_back(name(input, arc));
  }
  subject.refute({.text = fmt::format("demand <= capacity, for {}, which must cross {}, though {}",
                                      fmt::join(commodities, " and "), fmt::join(arcs, " or "), premise_text),
                  .inequality = fmt::format("{} <= {}", demand, capacity),
                  .arc = input.graph.arcs[cut->arcs.front()].id});
}

void cut_condition_suffices(Case& subject) {
  expect_feasible_if(subject, "the cut condition (4) holds",
                     [&] { return meets_cut_condition(subject.input()); });
}

void no_node_splitting(Case& subject) {
  const auto recognized = recognize(subject.input().graph);
  const SpTree* tree = std::get_if<SpTree>(&recognized);
  if (tree == nullptr) Case::skip("the claim is about two-terminal series-parallel digraphs");
  paper::require_small(subject.input());
  expect_feasible_if(subject, "the aligned instance has a transshipment", [&] {
    return paper::cheapest_transshipment(paper::subdivide(subject.input(), *tree).instance).has_value();
  });
}

void one_fractional_per_child(Case& subject) {
  const paper::Proof& proof = subject.proof();
  for (const ComponentId id : proof.tree.top_down()) {
    if (proof.tree[id].kind != Composition::parallel) continue;
    const sp::CommoditySet first = sp::fractional(proof.shares[SpTree::first_child(id)]);
    const sp::CommoditySet second = sp::fractional(proof.shares[proof.tree.second_child(id)]);
    if (!sp::intersection(first, second).empty()) continue;
    subject.expect(std::max(first.size(), second.size()), Is::at_most, 1,
                   "the number of fractional commodities in a child, with none split",
                   {first.size() > 1 ? SpTree::first_child(id) : proof.tree.second_child(id)});
  }
}

void series_same_complete(Case& subject) {
  const paper::Proof& proof = subject.proof();
  for (const ComponentId id : proof.tree.top_down()) {
    if (proof.tree[id].kind != Composition::series) continue;
    for (const ComponentId child : proof.tree.children(id)) {
      for (const CommodityId commodity : sp::complete(proof.shares[id])) {
        subject.expect(proof.shares[child][commodity], Is::equal_to, 1,
                       "the share in a child of an s-node that routes it completely", {child, commodity});
      }
    }
  }
}

}  // namespace

std::vector<Claim> false_claims() {
  constexpr Expectation fails = Expectation::fails;
  const std::string tight = "scarce,any-pairs,relay,unit,integer,random,balanced,deep";
  return {
      {"half-bound", "every term is within d_max / 2 of x", half_bound, fails},
      {"independent-weights", "product weights in place of (12) keep the d_max bound", independent_weights,
       fails},
      {"no-rerouting",
       "the bound holds without Theorem 3, when Algorithm 1 combines the commodities' own paths",
       no_rerouting, fails},
      {"cut-condition-suffices",
       "the cut condition (4) implies a feasible multiflow",
       cut_condition_suffices,
       fails,
       Reads::capacities,
       {},
       tight},
      {"no-node-splitting",
       "a feasible transshipment of the aligned instance implies a feasible multiflow",
       no_node_splitting,
       fails,
       Reads::capacities,
       {},
       tight},
      {"one-fractional-per-child",
       "Section 6.2: with no split commodity, each child has at most one fractional commodity",
       one_fractional_per_child, fails},
      {"series-same-complete",
       "Section 5.2.2: an s-node and its children route the same commodities completely",
       series_same_complete,
       fails,
       Reads::flows,
       {},
       "two-terminal"},
  };
}

}  // namespace spflow::claims
