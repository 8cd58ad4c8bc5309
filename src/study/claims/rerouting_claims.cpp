/// Sections 2 and 4: demand shares, swaps and Theorem 3.
#include "paper/proof/reroute.hpp"
#include "study/claims/instance_under_test.hpp"

namespace spflow::claims {
namespace {

void observation_1(InstanceUnderTest& subject) {
  const SpTree& tree = subject.binary();
  for (const sp::Shares* shares : {&subject.input_shares(), &subject.proof().shares}) {
    for (const ComponentId id : tree.top_down()) {
      if (tree[id].kind == Composition::arc) continue;
      for (const CommodityId commodity : (*shares)[id].ids()) {
        const Rational& whole = (*shares)[id][commodity];
        const Rational& first = (*shares)[SpTree::first_child(id)][commodity];
        const Rational& second = (*shares)[tree.second_child(id)][commodity];
        if (tree[id].kind == Composition::parallel) {
          subject.expect(whole, Is::equal_to, first + second, "(a): the children's shares add up",
                         {id, commodity});
        } else if (!subject.meter().has_inner_terminal(id, commodity)) {
          subject.expect(whole == first && whole == second, "(b): the three shares are equal",
                         {id, commodity});
        } else {
          subject.expect(whole == 1 && (first == 0 || first == 1) && (second == 0 || second == 1),
                         "(c): the shares are 0 or 1", {id, commodity});
        }
      }
    }
  }
}

void expect_swap(InstanceUnderTest& subject, ComponentId id, paper::Leaver one, paper::Leaver other) {
  const SpTree& tree = subject.binary();
  subject.count_uses("lemma-2", 1);
  const sp::FlowMatrix& before = subject.proof().input;
  sp::FlowMatrix flow = before;
  const std::size_t rounds = paper::swap_flow(tree, flow, one, other).rounds;
  subject.expect(rounds, Is::at_most, (tree[id].end.value - id.value + 1) / 2,
                 "the rounds are at most the arcs", {id});
  subject.expect_multiflow(subject.instance(), sp::sparse(flow), subject.instance().totals, "after the swap");
  const sp::ShareVector first = subject.meter().at(one.child, flow);
  const sp::ShareVector second = subject.meter().at(other.child, flow);
  subject.expect(first[one.commodity] == 0 || second[other.commodity] == 0,
                 "one commodity has left its child", {id, one.commodity});
  const sp::Shares& old = subject.input_shares();
  const sp::CommoditySet split =
      sp::intersection(sp::fractional(old[one.child]), sp::fractional(old[other.child]));
  if (std::ranges::count(split, one.commodity) + std::ranges::count(split, other.commodity) == 2) {
    subject.expect(sp::intersection(sp::fractional(first), sp::fractional(second)).size(), Is::below,
                   split.size(), "Corollary 1: fewer are split", {id});
  }
  for (const ComponentId leaf : tree.top_down()) {
    if (tree[leaf].kind != Composition::arc || tree.contains(id, leaf)) continue;
    for (const CommodityId commodity : {one.commodity, other.commodity}) {
      subject.expect(flow[commodity][tree[leaf].arc], Is::equal_to, before[commodity][tree[leaf].arc],
                     "nothing changes outside the p-node", {leaf, commodity});
    }
  }
}

void lemma_2(InstanceUnderTest& subject) {
  subject.count_uses("lemma-2", 0);
  const SpTree& tree = subject.binary();
  for (const ComponentId id : tree.top_down()) {
    if (tree[id].kind != Composition::parallel) continue;
    const sp::CommoditySet first = sp::fractional(subject.input_shares()[SpTree::first_child(id)]);
    sp::CommoditySet second = sp::fractional(subject.input_shares()[tree.second_child(id)]);
    if (first.empty()) continue;
    const CommodityId one = first[id.value % first.size()];
    std::erase(second, one);
    if (!second.empty())
      expect_swap(subject, id, {one, SpTree::first_child(id)}, {second.back(), tree.second_child(id)});
  }
}

void theorem_3(InstanceUnderTest& subject) {
  const paper::Proof& proof = subject.proof();
  subject.expect_multiflow(subject.instance(), sp::sparse(proof.rerouted), subject.instance().totals,
                           "after rerouting");
  const std::optional<ComponentId> fault = sp::find_too_split(proof.tree, proof.shares);
  subject.expect(!fault, "Definition 3 holds", {fault.value_or(ComponentId())});
}

}  // namespace

std::vector<Claim> rerouting_claims() {
  std::vector<Claim> claims{
      {"observation-1", "shares add up in parallel; in series they are equal, or 0 or 1 at an inner terminal",
       observation_1},
      {"lemma-2", "a swap keeps the totals and clears one commodity out of its child; with Corollary 1",
       lemma_2},
      {"theorem-3", "swaps give an almost unsplittable multiflow with the same totals", theorem_3},
  };
  for (Claim& claim : claims) claim.engine = Engine::paper;
  return claims;
}

}  // namespace spflow::claims
