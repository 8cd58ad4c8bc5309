/// Section 3: integrality, feasibility, alignment and Lemma 1.
#include <algorithm>

#include "core/model/traversal.hpp"
#include "paper/proof/transshipment.hpp"
#include "paper/wrap/layout.hpp"
#include "spflow/pipeline/solve.hpp"
#include "study/claims/expectations.hpp"
#include "study/critical/flow_program.hpp"

namespace spflow::claims {
namespace {

bool suits_lp(const Instance& instance) {
  return instance.graph.arcs.size() * instance.commodities.size() <= 24;
}

void theorem_1a(InstanceUnderTest& subject) {
  Instance whole{subject.input().graph, subject.input().commodities, subject.input().totals, {}, {}, {}};
  Integer scale = 1;
  for (const Commodity& commodity : whole.commodities) scale = lcm(scale, denominator(commodity.demand));
  for (Commodity& commodity : whole.commodities) commodity.demand *= Rational(scale);
  for (Rational& total : whole.totals) total *= Rational(scale);
  subject.expect_accepted(check(whole, decompose_integer(whole)));
}

void expect_integral(InstanceUnderTest& subject, const Multiflow& multiflow) {
  const Instance& input = subject.input();
  if (!std::ranges::all_of(input.commodities, is_integer, &Commodity::demand) ||
      !std::ranges::all_of(input.capacities,
                           [](const auto& capacity) { return !capacity || is_integer(*capacity); })) {
    return;
  }
  subject.count("solve: integer data");
  for (const auto& flow : multiflow)
    subject.expect(std::ranges::all_of(flow, is_integer, &ArcFlow::amount),
                   "integer data give an integer multiflow");
}

void expect_same_optimum(InstanceUnderTest& subject, const std::optional<Rational>& ours,
                         const std::optional<Rational>& theirs, std::string_view method) {
  subject.expect(ours.has_value() == theirs.has_value(),
                 fmt::format("solve and {} agree on feasibility", method));
  if (ours && theirs)
    subject.expect(*ours, Is::equal_to, *theirs, fmt::format("solve and {} agree on the least cost", method));
}

void theorem_1b(InstanceUnderTest& subject) {
  const Instance& input = subject.input();
  const auto open = sp::Embedding::make(
      input, [&](ArcId arc) { return capacity_of(input, arc) == nullptr || *capacity_of(input, arc) > 0; });
  if (std::holds_alternative<Obstruction>(open) && !input.totals.empty()) {
    subject.embedding();
    InstanceUnderTest::skip("the digraph is series-parallel only without its zero-flow arcs");
  }
  TollCertificate tolls;
  auto result = solve(input, &tolls);
  std::optional<Rational> cost;
  if (auto* solution = std::get_if<Solution>(&result)) {
    cost = solution->cost;
    expect_integral(subject, solution->multiflow);
    subject.expect_multiflow(input, solution->multiflow, solution->totals, "the solution");
    subject.expect_accepted(check(with_flow(input, std::move(*solution)), tolls));
  } else {
    subject.expect_accepted(check(input, std::get<CutCertificate>(result)));
  }
  subject.count(cost ? "solve: feasible" : "solve: infeasible");

  if (const auto* embedding = std::get_if<sp::Embedding>(&open);
      embedding != nullptr && input.graph.arcs.size() <= 100) {
    const Instance split =
        paper::split_nodes(paper::subdivide(embedding->instance(), embedding->tree())).instance;
    const std::optional<ArcValues> flow = paper::cheapest_transshipment(split);
    expect_same_optimum(subject, cost, flow ? std::optional(total_cost(split, *flow)) : std::nullopt,
                        "the paper's transshipment");
  }
  if (suits_lp(input)) {
    subject.count("solve: compared with the LP");
    expect_same_optimum(subject, cost, critical_values::cheapest_cost_by_lp(input, subject.settings().limits),
                        "the arc-commodity LP");
  }
}

void observation_2(InstanceUnderTest& subject) {
  const Instance& instance = subject.instance();
  paper::require_small(instance);
  const Digraph& graph = instance.graph;
  const Adjacency leaving = out_arcs(graph);
  const paper::Reduced aligned = paper::subdivide(instance, subject.embedding().tree());
  for (const CommodityId id : instance.commodities.ids()) {
    // Not a structured binding, which a lambda cannot capture before clang 16.
    const NodeId source = instance.commodities[id].source;
    const NodeId sink = instance.commodities[id].sink;
    // A node on every path is on this one.
    std::vector<NodeId> unavoidable;
    for (const ArcId arc :
         path_to(graph, search_from(graph, leaving, source, [](ArcId) { return true; }), sink)) {
      const NodeId node = graph.arcs[arc].to;
      if (node != sink && !search_from(graph, leaving, source,
                                       [&](ArcId other) { return graph.arcs[other].to != node; })[sink]
                               .valid()) {
        unavoidable.push_back(node);
      }
    }
    const bool spans_component = std::ranges::any_of(subject.binary().components, [&](const Component& part) {
      return part.from == source && part.to == sink;
    });
    subject.expect(spans_component || !unavoidable.empty(),
                   "a commodity that is not aligned has a node on all its paths", {.commodity = id});
    std::vector<NodeId> cuts;
    for (const CommodityId part : aligned.origin.ids()) {
      if (aligned.origin[part] == id && aligned.instance.commodities[part].sink != sink)
        cuts.push_back(aligned.instance.commodities[part].sink);
    }
    subject.expect(std::ranges::is_permutation(cuts, unavoidable), "alignment cuts at exactly those nodes",
                   {.commodity = id});
  }
}

void lemma_1(InstanceUnderTest& subject) {
  const Instance& instance = subject.instance();
  subject.proof();  // refuses totals that belong to no multiflow
  const paper::Reduced split = paper::split_nodes(paper::subdivide(instance, subject.embedding().tree()));
  const std::optional<ArcValues> other = paper::cheapest_transshipment(with_arbitrary_costs(split.instance));
  subject.expect(other.has_value(), "there is a transshipment without capacities");
  for (ArcValues flow : {split.instance.totals, other.value()}) {
    std::optional<Multiflow> multiflow = paper::peel_commodities(instance, split, flow);
    subject.expect(multiflow.has_value(), "the transshipment can be turned into a multiflow");
    flow.resize(instance.graph.arcs.size());
    subject.expect_multiflow(instance, std::move(multiflow.value()), std::move(flow),
                             "the result of Lemma 1");
  }
}

bool wrap_accepts(InstanceUnderTest& subject, const ArcValues& totals) {
  try {
    (void)wrap::lay_out(subject.instance(), subject.embedding().tree(), subject.embedding().owned(), totals,
                        wrap::Turn::commodity);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

/// Besides the given totals: a transshipment that ignores who serves whom, and totals that are not conserved.
void engines_agree(InstanceUnderTest& subject) {
  paper::require_small(subject.instance());
  Instance trial = with_arbitrary_costs(subject.instance());
  ArcValues leaking = trial.totals;
  leaking[ArcId(trial.commodities.size() % leaking.size())] += subject.d_max();
  for (const ArcValues& totals :
       {subject.instance().totals, paper::cheapest_transshipment(trial).value(), leaking}) {
    trial.totals = totals;
    const bool by_wrap = wrap_accepts(subject, totals);
    subject.expect(by_wrap == paper::multiflow_from_totals(trial, subject.embedding().tree()).has_value(),
                   "both engines accept the same totals");
    if (suits_lp(trial))
      subject.expect(
          by_wrap == critical_values::multiflow_by_lp(trial, subject.settings().limits).has_value(),
          "they accept the totals that the LP accepts");
    if (!by_wrap && totals != leaking) subject.count("conserved totals of no multiflow");
  }
}

}  // namespace

std::vector<Claim> flow_claims() {
  return {
      {"theorem-1a",
       "with demands scaled to integers, x is a convex combination of integer multiflows within (1)",
       theorem_1a},
      {.name = "theorem-1b",
       .statement =
           "solve gives a cheapest multiflow, integer for integer data, or a cut; two other methods agree",
       .test = theorem_1b,
       .reads = Reads::capacities},
      {"observation-2", "a commodity that is not aligned has a node on all its paths", observation_2},
      {.name = "lemma-1",
       .statement = "after aligning and splitting nodes, a transshipment is the total of a multiflow",
       .test = lemma_1,
       .engine = Engine::paper},
      {"engines-agree", "the two engines agree on whether totals belong to a multiflow", engines_agree},
  };
}

}  // namespace spflow::claims
