/// What docs/wrap.md proves about the wrap engine.
#include <boost/pending/disjoint_sets.hpp>

#include "study/claims/expectations.hpp"

namespace spflow::claims {
namespace {

void wrap_term_bound(InstanceUnderTest& subject) {
  const Digraph& graph = subject.input().graph;
  boost::disjoint_sets_with_storage<> parts(graph.nodes.size());
  for (const Arc& arc : graph.arcs) parts.union_set(std::size_t{arc.from.value}, std::size_t{arc.to.value});
  std::size_t connected = 0;
  for (std::size_t node = 0; node < graph.nodes.size(); ++node)
    connected += parts.find_set(node) == node ? 1U : 0U;
  const UnsplittableCertificate& certificate = subject.certificate(Engine::wrap);
  subject.expect(certificate.terms.size(), Is::at_most,
                 graph.arcs.size() + connected + 1 - graph.nodes.size(), "terms <= m - n + 2");
  std::size_t named = 0;
  for (const Term& term : certificate.terms) {
    for (const Swap& swap : term.swaps) named += swap.drop.size() + swap.add.size();
  }
  subject.expect(named, Is::at_most, 4 * graph.arcs.size(), "all swaps name at most 4m arcs");
}

sp::Shares shares_of(InstanceUnderTest& subject, const UnsplittableCertificate& certificate) {
  subject.blame(Engine::wrap);
  const sp::ShareMeter& meter = subject.meter();
  return meter.everywhere(sp::dense(subject.instance().graph, certificate.multiflow));
}

void almost_unsplittable(InstanceUnderTest& subject) {
  const std::optional<ComponentId> fault =
      sp::find_too_split(subject.binary(), shares_of(subject, decompose(subject.instance())));
  subject.expect(!fault, "Definition 3 holds", {fault.value_or(ComponentId())});
}

void option_weights(InstanceUnderTest& subject) {
  const UnsplittableCertificate certificate = decompose(subject.instance());
  const sp::Shares shares = shares_of(subject, certificate);
  const std::vector<WeightedRouting> terms = routings_of(subject.instance(), certificate);
  for (const ComponentId id : shares.ids())
    expect_option_weights(subject, group_weights(subject, shares, id, terms), shares[id], id);
}

}  // namespace

std::vector<Claim> wrap_claims() {
  std::vector<Claim> claims{
      {"wrap-term-bound", "the wrap engine needs at most m - n + 2 terms, and its swaps name at most 4m arcs",
       wrap_term_bound},
      {"wrap-almost-unsplittable", "the wrap engine's multiflow meets Definition 3", almost_unsplittable},
      {"wrap-option-weights", "on every component its options have exactly the weights (12)", option_weights},
  };
  for (Claim& claim : claims) claim.engine = Engine::wrap;
  return claims;
}

}  // namespace spflow::claims
