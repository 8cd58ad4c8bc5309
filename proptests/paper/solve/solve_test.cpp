#include "support/properties.hpp"

namespace spflow::testing {
namespace {

// Larger than the registry's cases, so that the cost curves grow long.
TEST(Solve, IsOptimalOnLargerInstances) {
  for_all({.max_arcs = 90,
           .max_commodities = 12,
           .family = "any,costs,negative-costs,ample,scarce,integer,fractional,spread"},
          [](const Instance& instance) {
            const claims::Outcome outcome = judge(claims::find_claim("theorem-1b"), instance, {});
            RC_ASSERT(outcome.violation.text == "");
          });
}

}  // namespace
}  // namespace spflow::testing
