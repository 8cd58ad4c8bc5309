/// Sections 5 and 6 and the appendix: Lemmas 3 to 10.
#include <algorithm>

#include "paper/proof/refine.hpp"
#include "paper/proof/weights.hpp"
#include "study/claims/expectations.hpp"

namespace spflow::claims {
namespace {

std::vector<WeightedRouting> terms_at(const paper::Proof& proof, ComponentId id) {
  std::vector<WeightedRouting> terms;
  for (const paper::LocalTerm& term : proof.terms[id])
    terms.push_back({term.weight, paper::routing_of(proof, id, term)});
  return terms;
}

/// Lemmas 3(ii) and 8(ii).
void expect_terms_within(InstanceUnderTest& subject, int factor) {
  std::size_t number = 0;
  for (const WeightedRouting& term : terms_at(subject.proof(), SpTree::root)) {
    expect_near_totals(subject, totals_of(subject.instance(), term.routing), factor, ++number);
  }
}

void lemma_3(InstanceUnderTest& subject) {
  const sp::Shares& shares = subject.proof().shares;
  const Rational limit = 2 * subject.d_max();
  for (const ComponentId id : shares.ids()) {
    for (const sp::CommoditySet& option : all_options(shares[id])) {
      subject.expect(abs(option_excess(subject.instance(), shares[id], option)), Is::below, limit,
                     "any option is within 2 d_max", {id});
    }
  }
  expect_terms_within(subject, 2);
}

void lemma_8(InstanceUnderTest& subject) {
  const sp::Shares& shares = subject.proof().shares;
  for (const ComponentId id : shares.ids()) {
    for (const paper::Option& option : paper::options_at(shares[id])) {
      subject.expect(abs(option_excess(subject.instance(), shares[id], option.commodities)), Is::below,
                     subject.d_max(), "an option of positive weight is within d_max", {id});
    }
  }
  expect_terms_within(subject, 1);
}

bool solves_10(const GroupWeights& weights, const sp::ShareVector& shares) {
  Rational sum;
  sp::ShareVector rest = shares;
  for (const auto& [option, weight] : weights) {
    sum += weight;
    for (const CommodityId commodity : option) rest[commodity] -= weight;
  }
  return sum == 1 && std::ranges::all_of(sp::fractional(shares),
                                         [&](CommodityId commodity) { return rest[commodity] == 0; });
}

/// Both directions: on the engine's weights, where both sides should be true, and on shifted ones.
void lemma_4(InstanceUnderTest& subject) {
  const paper::Proof& proof = subject.proof();
  std::vector<WeightedRouting> terms = terms_at(proof, SpTree::root);
  for (const bool shifted : {false, true}) {
    if (shifted) {
      terms.front().weight /= 2;
      terms.back().weight += terms.front().weight;
    }
    bool everywhere = true;
    for (const ComponentId id : proof.tree.top_down())
      everywhere = everywhere && solves_10(group_weights(subject, proof.shares, id, terms), proof.shares[id]);
    subject.expect(everywhere == (average_of(subject.instance(), terms) == proof.rerouted),
                   "(9) holds exactly if (10) holds at every node");
    subject.expect(everywhere || shifted, "the engine's groups satisfy (10)");
  }
}

void lemma_5(InstanceUnderTest& subject) {
  const sp::Shares& shares = subject.proof().shares;
  for (const ComponentId id : shares.ids()) {
    GroupWeights weights;
    for (const auto& [option, weight] : paper::options_at(shares[id])) {
      subject.expect(weight > 0 && weight <= 1, "a weight (12) lies in [0, 1]", {id});
      weights[option] = weight;
    }
    subject.expect(solves_10(weights, shares[id]), "the weights (12) solve (10)", {id});
    subject.expect(weights.size(), Is::at_most, 3, "at most three options have weight", {id});
  }
}

/// Within G_ω, a commodity's arcs form one path, which can only start and stop at a terminal or an end of
/// G_ω.
void expect_unsplittable_within(InstanceUnderTest& subject, ComponentId id, const Routing& routing) {
  const Component& component = subject.binary()[id];
  const auto& arcs = subject.instance().graph.arcs;
  for (const CommodityId commodity : routing.ids()) {
    const Path& path = routing[commodity];
    if (path.empty()) continue;
    const Commodity& own = subject.instance().commodities[commodity];
    const NodeId first = arcs[path.front()].from;
    const NodeId last = arcs[path.back()].to;
    const bool joined = std::ranges::adjacent_find(path, [&](ArcId one, ArcId next) {
                          return arcs[one].to != arcs[next].from;
                        }) == path.end();
    subject.expect(joined && (first == component.from || first == own.source) &&
                       (last == component.to || last == own.sink),
                   "a term is unsplittable", {id, commodity});
  }
}

void lemma_6(InstanceUnderTest& subject) {
  const paper::Proof& proof = subject.proof();
  for (const ComponentId id : proof.tree.top_down()) {
    const std::vector<WeightedRouting> terms = terms_at(proof, id);
    for (const WeightedRouting& term : terms) expect_unsplittable_within(subject, id, term.routing);
    const sp::FlowMatrix average = average_of(subject.instance(), terms);
    for (const ComponentId inner : proof.tree.subtree(id)) {
      expect_option_weights(subject, group_weights(subject, proof.shares, inner, terms), proof.shares[inner],
                            inner);
      if (proof.tree[inner].kind != Composition::arc) continue;
      const ArcId arc = proof.tree[inner].arc;
      for (const CommodityId commodity : average.ids()) {
        subject.expect(average[commodity][arc], Is::equal_to, proof.rerouted[commodity][arc],
                       "(i): the terms average to the flow", {id, commodity, arc});
      }
    }
  }
}

/// The systems (13) and (16), and their like for the other cases: the rows add up to μ at all three nodes.
void expect_rows(InstanceUnderTest& subject, std::string_view claim,
                 std::initializer_list<paper::SplitCase> kinds) {
  subject.count_uses(claim, 0);
  const paper::Proof& proof = subject.proof();
  for (const ComponentId id : proof.tree.top_down()) {
    const paper::Split& split = proof.splits[id];
    if (proof.tree[id].kind != Composition::parallel || std::ranges::count(kinds, split.kind) == 0) continue;
    subject.count_uses(claim, 1);
    for (const auto& [node, column] :
         {std::pair(id, &paper::Row::parent), std::pair(SpTree::first_child(id), &paper::Row::first),
          std::pair(proof.tree.second_child(id), &paper::Row::second)}) {
      GroupWeights sums;
      for (const paper::Row& row : split.rows) {
        subject.expect(row.weight > 0 && row.weight <= 1, "a weight lambda lies in [0, 1]", {id});
        sums[row.*column] += row.weight;
      }
      expect_option_weights(subject, sums, proof.shares[node], node);
    }
  }
}

void lemma_10(InstanceUnderTest& subject) {
  const paper::Proof& proof = subject.proof();
  subject.count_uses("lemma-10", proof.tree.size() / 2);
  const auto weights_at = [&](ComponentId id) {
    std::vector<Rational> weights;
    for (const paper::LocalTerm& term : proof.terms[id]) weights.push_back(term.weight);
    return weights;
  };
  for (const ComponentId id : proof.tree.top_down()) {
    if (proof.tree[id].kind == Composition::arc) continue;
    std::vector<Rational> first = weights_at(SpTree::first_child(id));
    std::vector<Rational> second = weights_at(proof.tree.second_child(id));
    const std::vector<paper::Pairing> pairings = paper::refine(first, second);
    subject.expect(pairings.size(), Is::at_most, first.size() + second.size() - 1, "L3 <= L1 + L2 - 1", {id});
    for (const paper::Pairing& pairing : pairings) {
      subject.expect(0, Is::below, pairing.weight, "a coefficient is positive", {id});
      first[pairing.first] -= pairing.weight;
      second[pairing.second] -= pairing.weight;
    }
    for (const std::vector<Rational>* rests : {&first, &second}) {
      for (const Rational& rest : *rests)
        subject.expect(rest, Is::equal_to, 0, "each coefficient is used up", {id});
    }
  }
}

void paper_term_bound(InstanceUnderTest& subject) {
  subject.expect(subject.certificate(Engine::paper).terms.size(), Is::at_most,
                 (2 * subject.input().graph.arcs.size()) + 1, "terms <= 2m + 1");
  const paper::Proof& proof = subject.proof();
  for (const ComponentId id : proof.tree.top_down()) {
    // A binary subtree with m leaves has 2m − 1 nodes.
    subject.expect(proof.terms[id].size(), Is::at_most, proof.tree[id].end.value - id.value + 2,
                   "terms <= 2m + 1", {id});
  }
}

}  // namespace

std::vector<Claim> combination_claims() {
  using enum paper::SplitCase;
  std::vector<Claim> claims{
      {"lemma-3", "every routing option is within 2 d_max", lemma_3},
      {"lemma-4", "(9) holds exactly if the groups' weights satisfy (10) at every node", lemma_4},
      {"lemma-5", "the weights (12) solve (10)", lemma_5},
      {"lemma-6", "every component has a decomposition that respects the options below it", lemma_6},
      {"lemma-7", "the weights of Table 1 solve (13)",
       [](InstanceUnderTest& subject) { expect_rows(subject, "lemma-7", {distinct}); }},
      {"lemma-8", "every option of positive weight is within d_max", lemma_8},
      {"lemma-9", "the weights of Table 2 solve (16)",
       [](InstanceUnderTest& subject) { expect_rows(subject, "lemma-9", {shared}); }},
      {"lemma-10", "Algorithm 1 keeps both combinations, in at most L1 + L2 - 1 terms", lemma_10},
      {"table-3", "the weights agree in Table 3 and in the case that Section 6.2 misses",
       [](InstanceUnderTest& subject) { expect_rows(subject, "table-3", {apart, together}); }},
      {"paper-term-bound", "the paper engine never holds more than 2m + 1 terms", paper_term_bound},
  };
  for (Claim& claim : claims) claim.engine = Engine::paper;
  return claims;
}

}  // namespace spflow::claims
