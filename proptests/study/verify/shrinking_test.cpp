#include "study/generators/candidates.hpp"
#include "study/verify/minimize.hpp"
#include "support/properties.hpp"

namespace spflow::testing {
namespace {

bool still_fails(const claims::Claim& claim, const Instance& instance) {
  return judge(claim, instance, {}).kind == claims::Outcome::Kind::fails;
}

TEST(FalseClaims, AreRefutedAndShrinkToTheirMinimum) {
  const std::map<std::string, std::pair<std::size_t, std::size_t>> minima{
      {"half-bound", {2, 1}},           {"identity-9-input", {6, 3}},
      {"independent-weights", {3, 2}},  {"no-rerouting", {2, 2}},
      {"no-node-splitting", {3, 2}},    {"one-fractional-per-child", {4, 2}},
      {"series-same-complete", {2, 1}}, {"cut-condition-suffices", {4, 2}}};
  for (const claims::Claim& claim : claims::registry()) {
    if (claim.expectation != Expectation::fails || !claim.example.empty()) continue;
    const GeneratorOptions generator{.family = claim.family};
    std::uint64_t index = 0;
    while (index < 1'000 && !still_fails(claim, random_instance(generator, 1, index))) ++index;
    ASSERT_LT(index, 1'000) << claim.name;
    const Instance least = verifying::minimize(claim, {}, random_instance(generator, 1, index), {}).instance;
    EXPECT_EQ(std::pair(least.graph.arcs.size(), least.commodities.size()), minima.at(claim.name))
        << claim.name;
    generators::Candidates steps(least, {false, 50});
    while (const std::optional<Instance> smaller = steps.next())
      EXPECT_FALSE(still_fails(claim, *smaller)) << claim.name;
  }
}

TEST(FalseClaims, Figure2RefutesTheIdentityForTheInput) {
  EXPECT_TRUE(still_fails(claims::find_claim("identity-9-input"), example("figure-2")));
  EXPECT_EQ(judge(claims::find_claim("identity-9-input"), example("example-1"), {}).kind,
            claims::Outcome::Kind::holds);
}

}  // namespace
}  // namespace spflow::testing
