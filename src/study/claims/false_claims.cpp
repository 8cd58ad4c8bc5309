/// Statements that drop one ingredient of the proof. Their counterexamples show that it is needed.
#include "core/model/traversal.hpp"
#include "paper/proof/refine.hpp"
#include "paper/proof/transshipment.hpp"
#include "spflow/pipeline/solve.hpp"
#include "study/claims/expectations.hpp"

namespace spflow::claims {
namespace {

void half_bound(InstanceUnderTest& subject) {
  for (const Engine engine : subject.settings().engines)
    expect_deviation(subject, engine, Is::at_most, ratio(1, 2));
}

std::string listed(const Instance& instance, const sp::CommoditySet& commodities) {
  std::vector<std::string> names;
  for (const CommodityId id : commodities) names.push_back(name(instance, id));
  return names.empty() ? "none" : fmt::format("{}", fmt::join(names, " and "));
}

/// Empty unless the component is a single arc.
std::string arc_id_at(InstanceUnderTest& subject, ComponentId id) {
  const ArcId arc = subject.binary()[id].arc;
  return arc.valid() ? subject.instance().graph.arcs[arc].id : "";
}

/// `violation.text` says how the total x + `excess` comes about.
void expect_within_d_max(InstanceUnderTest& subject, const Rational& excess,
                         const std::function<Violation()>& describe) {
  if (abs(excess) < subject.d_max()) return;
  Violation violation = describe();
  violation.inequality = fmt::format("{} < {}", abs(excess), subject.d_max());
  violation.why = fmt::format("That is {} away from x, but every term must be less than d_max = {} away.",
                              abs(excess), subject.d_max());
  subject.refute(std::move(violation));
}

/// Product weights are positive on every option, so all of them would have to be within the bound.
void independent_weights(InstanceUnderTest& subject) {
  const paper::Proof& proof = subject.proof();
  const Instance& instance = subject.instance();
  for (const ComponentId id : proof.tree.top_down()) {
    if (proof.tree[id].kind != Composition::arc) continue;
    const ArcId arc = proof.tree[id].arc;
    for (const sp::CommoditySet& option : all_options(proof.shares[id])) {
      const Rational excess = option_excess(instance, proof.shares[id], option);
      expect_within_d_max(subject, excess, [&] {
        return Violation{
            .text = fmt::format("Here {} are fractional on {}, where x = {}. Product weights give a positive "
                                "weight to routing {} of them over it, which makes y = {}.",
                                listed(instance, sp::fractional(proof.shares[id])), name(instance, arc),
                                instance.totals[arc], option.size() == 2 ? "both" : listed(instance, option),
                                instance.totals[arc] + excess),
            .arc = instance.graph.arcs[arc].id};
      });
    }
  }
}

/// Each commodity's own paths, combined by Algorithm 1.
void no_rerouting(InstanceUnderTest& subject) {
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
  for (std::size_t j = 0; j < routings.size(); ++j) {
    const ArcValues totals = totals_of(unchanged, routings[j]);
    for (const ArcId arc : totals.ids()) {
      expect_within_d_max(subject, totals[arc] - unchanged.totals[arc], [&] {
        return Violation{
            .text = fmt::format("Here term {} of that combination puts y = {} on {}, where x = {}.", j + 1,
                                totals[arc], name(unchanged, arc), unchanged.totals[arc]),
            .arc = unchanged.graph.arcs[arc].id,
            .term = j + 1};
      });
    }
  }
}

/// If the instance is infeasible though `premise` holds, the checked cut is the violation.
template <class Premise>
void expect_feasible_if(InstanceUnderTest& subject, std::string_view premise_text, Premise premise) {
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
  subject.refute(
      {.text = fmt::format("Here {}, but every path of {} crosses {}.", premise_text,
                           fmt::join(commodities, " and of "), fmt::join(arcs, " or ")),
       .inequality = fmt::format("{} <= {}", demand, capacity),
       .arc = input.graph.arcs[cut->arcs.front()].id,
       .why = fmt::format("A demand of {} does not fit into a capacity of {}, so no multiflow is feasible.",
                          demand, capacity)});
}

void cut_condition_suffices(InstanceUnderTest& subject) {
  expect_feasible_if(subject, "the cut condition (4) holds",
                     [&] { return meets_cut_condition(subject.input()); });
}

void no_node_splitting(InstanceUnderTest& subject) {
  const auto recognized = recognize(subject.input().graph);
  const SpTree* tree = std::get_if<SpTree>(&recognized);
  if (tree == nullptr) InstanceUnderTest::skip("the claim is about two-terminal series-parallel digraphs");
  paper::require_small(subject.input());
  expect_feasible_if(subject, "the aligned instance has a transshipment", [&] {
    return paper::cheapest_transshipment(paper::subdivide(subject.input(), *tree).instance).has_value();
  });
}

void one_fractional_per_child(InstanceUnderTest& subject) {
  const paper::Proof& proof = subject.proof();
  for (const ComponentId id : proof.tree.top_down()) {
    if (proof.tree[id].kind != Composition::parallel) continue;
    const sp::CommoditySet first = sp::fractional(proof.shares[SpTree::first_child(id)]);
    const sp::CommoditySet second = sp::fractional(proof.shares[proof.tree.second_child(id)]);
    if (!sp::intersection(first, second).empty()) continue;
    const bool in_first = first.size() > 1;
    const sp::CommoditySet& crowd = in_first ? first : second;
    if (crowd.size() <= 1) continue;
    const ComponentId child = in_first ? SpTree::first_child(id) : proof.tree.second_child(id);
    subject.refute(
        {.text = fmt::format(
             "Here the p-node above {} splits no commodity, yet {} are fractional in that child.",
             sp::describe(subject.instance(), proof.tree, child), listed(subject.instance(), crowd)),
         .inequality = fmt::format("{} <= 1", crowd.size()),
         .arc = arc_id_at(subject, child),
         .why =
             fmt::format("That makes {} in one child, a case that Table 3 does not cover.", crowd.size())});
  }
}

void series_same_complete(InstanceUnderTest& subject) {
  const paper::Proof& proof = subject.proof();
  for (const ComponentId id : proof.tree.top_down()) {
    if (proof.tree[id].kind != Composition::series) continue;
    for (const ComponentId child : proof.tree.children(id)) {
      for (const CommodityId commodity : sp::complete(proof.shares[id])) {
        const Rational& share = proof.shares[child][commodity];
        if (share == 1) continue;
        const Instance& instance = subject.instance();
        subject.refute(
            {.text = fmt::format("Here {} routes {} completely, but its child {} has the share {} of it.",
                                 sp::describe(instance, proof.tree, id), name(instance, commodity),
                                 sp::describe(instance, proof.tree, child), share),
             .inequality = fmt::format("{} = 1", share),
             .arc = arc_id_at(subject, child),
             .why = "The commodity starts or ends inside the s-node, so it need not cross both children "
                    "(Observation 1c)."});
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
