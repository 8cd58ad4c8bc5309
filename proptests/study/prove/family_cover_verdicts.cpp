/// The checker's list of a family against the prover's, with a fault planted in each place of the latter.
#include "spflow/check/family.hpp"
#include "study/prove/members.hpp"
#include "support/verdicts.hpp"

namespace spflow::testing {
namespace {

void expect_no_fault_to_pass(const FamilyClaim& claim) {
  SCOPED_TRACE(claim.conjecture + " on " + claim.family);
  const proving::BoundClaim for_prover({.conjecture = claim.conjecture,
                                        .where = claim.where,
                                        .family = claim.family,
                                        .max_arcs = claim.max_arcs,
                                        .max_commodities = claim.max_commodities});
  Meter meter({});
  std::vector<UpperBoundCertificate> headings;
  for (const proving::Member& member : proving::members_of(for_prover, meter)) {
    headings.push_back(
        {.bound = member.bound.value(), .paths = proving::paths_within_limits(member.digraph, meter)});
    set_value(headings.back(), for_prover.value);
  }
  EXPECT_TRUE(check_cover(claim, headings).accepted);
  for (std::size_t at = 0; at < headings.size(); ++at) {
    std::vector<UpperBoundCertificate> faulty = headings;
    faulty[at].bound += ratio(1, 1'000'000);
    EXPECT_EQ(check_cover(claim, faulty).rule, "family-cover") << "a higher bound for member " << at;
    faulty.erase(faulty.begin() + static_cast<std::ptrdiff_t>(at));
    EXPECT_EQ(check_cover(claim, faulty).rule, "family-cover") << "without member " << at;
  }
}

TEST(FamilyCover, NeedsEachMemberThatTheProverLists) {
  for (const std::string value : {"best_deviation", "hull_overload"}) {
    expect_no_fault_to_pass({value + " <= 1 - 1/routings", "", "two-paths", 4});
    expect_no_fault_to_pass({value + " <= commodities", "commodities != 2", "intervals", 4});
    expect_no_fault_to_pass({value + " <= 1 + paths / arcs", "", "two-terminal", 3, 5});
    expect_no_fault_to_pass({value + " <= depth + 1 / nodes", "routings != 6", "two-terminal", 2, 6});
  }
}

}  // namespace
}  // namespace spflow::testing
