/// The main theorems, tested through the library's public functions.
#include <algorithm>

#include "core/model/arithmetic.hpp"
#include "spflow/model/terms.hpp"
#include "spflow/pipeline/round.hpp"
#include "study/claims/expectations.hpp"

namespace spflow::claims {
namespace {

void count_steps(InstanceUnderTest& subject) {
  const paper::Proof& proof = subject.proof();
  subject.count("swaps (Lemma 2)", proof.swaps.size());
  subject.count("Caratheodory steps", proof.reductions.size());
  for (const paper::Split& split : proof.splits) {
    for (const paper::Row& row : split.rows)
      subject.count(row_key(paper::table_name(split.kind, split.mirrored), row.number));
  }
}

void theorem_2(InstanceUnderTest& subject) {
  for (const Engine engine : subject.settings().engines) {
    expect_deviation(subject, engine, Is::below, 1);
    if (engine == Engine::paper) count_steps(subject);
  }
  // As in a binary tree, where c children make c − 1 nodes.
  const SpTree& tree = subject.embedding().tree();
  std::array<std::uint64_t, 3> kinds{};
  for (const ComponentId id : tree.top_down()) {
    for (const ComponentId child : tree.children(id)) {
      if (child != SpTree::first_child(id)) ++kinds.at(static_cast<std::size_t>(tree[id].kind));
    }
  }
  subject.count("q-nodes", subject.instance().graph.arcs.size());
  subject.count("s-nodes", kinds[1]);
  subject.count("p-nodes", kinds[2]);
  subject.count("instances that are not two-terminal", &subject.instance() == &subject.input() ? 0 : 1);
}

/// Adds up the terms one by one, as a second opinion beside the checker, which counts only changes.
void expect_average(InstanceUnderTest& subject, const UnsplittableCertificate& certificate) {
  const Instance& input = subject.input();
  Table<CommodityId, std::map<ArcId, Rational>> weights(input.commodities.size());
  for (TermCursor term(input, certificate); term.next();) {
    for (const CommodityId id : weights.ids()) {
      for (const ArcId arc : term.path(id)) add_to(weights[id][arc], term.weight());
    }
  }
  for (const CommodityId id : weights.ids()) {
    subject.expect(weights[id].size() == certificate.multiflow[id].size(),
                   "the terms use the arcs of the multiflow");
    for (const auto& [arc, amount] : certificate.multiflow[id]) {
      Rational& average = weights[id][arc];
      set_product(average, average, input.commodities[id].demand);
      if (average != amount)
        subject.expect(average, Is::equal_to, amount,
                       fmt::format("(9) for {} on {}", name(input, id), name(input, arc)));
    }
  }
  subject.expect(totals_of(input.graph, certificate.multiflow) == input.totals,
                 "the multiflow has the input's totals");
}

void identity_9(InstanceUnderTest& subject) {
  constexpr std::size_t most_arcs_expanded = 2'000;
  for (const Engine engine : subject.settings().engines) {
    subject.expect_accepted(subject.verdict(engine));
    if (subject.input().graph.arcs.size() <= most_arcs_expanded)
      expect_average(subject, subject.certificate(engine));
    if (engine == Engine::paper) {
      subject.expect(sp::dense(subject.input().graph, subject.certificate(engine).multiflow) ==
                         sp::dense(subject.input().graph,
                                   subject.embedding().lift(sp::sparse(subject.proof().rerouted))),
                     "the certificate's multiflow is that of Theorem 3");
    }
  }
}

void theorem_4(InstanceUnderTest& subject) {
  const UnsplittableCertificate certificate = paper::certificate_of(subject.proof());
  ArcValues average(subject.instance().graph.arcs.size());
  Rational sum;
  for (TermCursor term(subject.instance(), certificate); term.next();) {
    subject.expect(0, Is::below, term.weight(), "a weight is positive", {.term = term.index() + 1});
    const ArcValues totals = totals_of(subject.instance(), term.routing());
    expect_near_totals(subject, totals, 2, term.index() + 1);
    for (const ArcId arc : average.ids()) average[arc] += term.weight() * totals[arc];
    sum += term.weight();
  }
  subject.expect(sum, Is::equal_to, 1, "the weights sum to 1");
  subject.expect(average == subject.instance().totals, "the terms average to x");
}

void goemans(InstanceUnderTest& subject) {
  const Instance priced =
      subject.input().costs.empty() ? with_arbitrary_costs(subject.input()) : subject.input();
  for (const Engine engine : subject.settings().engines) {
    const Rounding cheapest = cheapest_term(priced, subject.certificate(engine));
    const ArcValues totals = totals_of(priced, cheapest.routing);
    subject.expect(total_cost(priced, totals), Is::at_most, total_cost(priced, priced.totals),
                   "the cheapest term costs no more than x");
    for (const ArcId arc : totals.ids())
      subject.expect(totals[arc], Is::below, priced.totals[arc] + subject.d_max(), "y < x + d_max");
  }
}

}  // namespace

std::vector<Claim> theorem_claims() {
  return {
      {"theorem-2", "x is a convex combination of routings y with x - d_max < y < x + d_max on every arc",
       theorem_2},
      {"identity-9", "the terms average, entry by entry, to a multiflow that has the input's totals",
       identity_9},
      {.name = "theorem-4",
       .statement = "the same with the bound 2 d_max",
       .test = theorem_4,
       .engine = Engine::paper},
      {"cheapest-term", "Goemans' conjecture on these digraphs: the cheapest term costs no more than x",
       goemans},
  };
}

}  // namespace spflow::claims
