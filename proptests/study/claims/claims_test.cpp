#include "paper/proof/tables.hpp"
#include "spflow/campaign/verify.hpp"
#include "study/saved/paths.hpp"
#include "support/properties.hpp"
#include "support/scratch.hpp"

namespace spflow::testing {
namespace {

class TrueClaim : public ::testing::TestWithParam<std::string> {};

TEST_P(TrueClaim, Holds) { EXPECT_FALSE(refute(claims::find_claim(GetParam()), found_directory())); }

INSTANTIATE_TEST_SUITE_P(Registry, TrueClaim,
                         ::testing::ValuesIn(claims::default_claims(ClaimSettings().engines)),
                         [](const auto& claim) {
                           std::string name = claim.param;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

TEST(Suites, ShrinkAndSaveAFailure) {
  const Scratch directory;
  const auto path = refute(claims::find_claim("half-bound"), directory.path());
  ASSERT_TRUE(path);
  const Source file = read_source(path.value());
  const Instance instance = parse(file.text);
  EXPECT_EQ(instance.graph.arcs.size(), 2);
  EXPECT_EQ(instance.commodities.size(), 1);
  const Finding finding = read_finding(file).value();
  EXPECT_EQ(replay(instance, finding).difference, "");
}

TEST(DefaultRun, VisitsEveryRowOfEveryTable) {
  const Summary summary =
      verify({.claims = {"theorem-2"}, .generator = {.family = "any"}}, {.out = found_directory()});
  const auto counts = summary.observations().counts;
  using enum paper::SplitCase;
  std::vector<std::string> keys{"q-nodes", "s-nodes", "p-nodes", "Caratheodory steps",
                                "instances that are not two-terminal"};
  for (const paper::SplitCase kind : {distinct, shared, apart, together}) {
    for (std::size_t row = 1; row <= paper::row_count(kind); ++row) {
      for (const bool mirrored : {false, true})
        keys.push_back(claims::row_key(paper::table_name(kind, mirrored), row));
    }
  }
  ASSERT_EQ(keys.size(), 5 + 44);
  for (const std::string& key : keys)
    EXPECT_THAT(counts, ::testing::Contains(::testing::Pair(key, ::testing::Gt(0)))) << key;
}

}  // namespace
}  // namespace spflow::testing
