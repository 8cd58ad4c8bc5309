/// The paper's main result as two properties, stated here with no help from the checker. RapidCheck draws
/// series-parallel multiflows, and shrinks any failure. The folders beside this file mirror src.
#include "spflow/model/terms.hpp"
#include "spflow/pipeline/decompose.hpp"
#include "support/properties.hpp"

namespace spflow::testing {
namespace {

class EachEngine : public ::testing::TestWithParam<Engine> {};
INSTANTIATE_TEST_SUITE_P(Paper, EachEngine, ::testing::Values(Engine::wrap, Engine::paper));

/// x is a convex combination of routings y with x − d_max < y < x + d_max on every arc.
TEST_P(EachEngine, Theorem2) {
  for_all({}, [](const Instance& instance) {
    const ArcValues& x = instance.totals;
    const UnsplittableCertificate combination = decompose(instance, GetParam());
    ArcValues average(x.size());
    Rational weights;
    for (TermCursor term(instance, combination); term.next();) {
      RC_ASSERT(term.weight().sign() > 0);
      weights += term.weight();
      const ArcValues y = totals_of(instance, term.routing());
      for (const ArcId arc : x.ids()) {
        RC_ASSERT(Rational(abs(y[arc] - x[arc])) < max_demand(instance));
        average[arc] += term.weight() * y[arc];
      }
    }
    RC_ASSERT(weights == 1);
    RC_ASSERT(std::ranges::equal(average, x));
  });
}

/// Commodity by commodity, the terms average to a multiflow X̃ that has the totals x.
TEST_P(EachEngine, Identity9) {
  for_all({}, [](const Instance& instance) {
    const UnsplittableCertificate combination = decompose(instance, GetParam());
    for (const CommodityId id : instance.commodities.ids()) {
      ArcValues rest(instance.graph.arcs.size());
      for (const auto& [arc, amount] : combination.multiflow[id]) rest[arc] = amount;
      for (TermCursor term(instance, combination); term.next();) {
        for (const ArcId arc : term.path(id)) rest[arc] -= term.weight() * instance.commodities[id].demand;
      }
      RC_ASSERT(std::ranges::all_of(rest, [](const Rational& amount) { return amount == 0; }));
    }
    RC_ASSERT(std::ranges::equal(totals_of(instance.graph, combination.multiflow), instance.totals));
  });
}

}  // namespace
}  // namespace spflow::testing
