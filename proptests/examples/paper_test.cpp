#include "examples/paper_values.hpp"
#include "paper/weights.hpp"
#include "support/properties.hpp"

namespace spflow::testing {
namespace {

TEST(Paper, PrintedValuesAreReproduced) {
  std::size_t compared = 0;
  for (const literature::PaperSection& section : literature::recompute_paper()) {
    for (const literature::Comparison& value : section.values)
      EXPECT_EQ(value.computed, value.printed) << section.title << ": " << value.what;
    compared += section.values.size();
  }
  EXPECT_EQ(compared, 41);
}

/// A formula's two sides, from z_p, z_q and z_r.
using Formula = std::function<bool(const Rational&, const Rational&, const Rational&)>;

/// On all shares in sixths, which include every tie.
bool always(const Formula& formula) {
  for (int i = 0; i < 7 * 7 * 7; ++i) {
    if (!formula(ratio(i % 7, 6), ratio(i / 7 % 7, 6), ratio(i / 49, 6))) return false;
  }
  return true;
}

/// Whether μ_j of ω (0), ω1 or ω2 is λ_a + λ_b in Lemma 7.
bool row_sum(std::size_t node, std::size_t j, std::size_t a, std::size_t b) {
  return always([=](const Rational& p, const Rational& q, const Rational& r) {
    const std::vector<Rational> lambda = paper::distinct_split_weights(p, q, r);
    return paper::option_weights(node == 2 ? r : p, node == 1 ? 1 - r : q).at(j - 1) ==
           lambda[a - 1] + lambda[b - 1];
  });
}

TEST(Misprints, FirstRowOfSystem13) {
  EXPECT_FALSE(row_sum(1, 3, 2, 6));
  EXPECT_TRUE(row_sum(1, 1, 2, 6));
}

TEST(Misprints, ProofOfLemma7) {
  EXPECT_FALSE(row_sum(0, 3, 4, 5));
  EXPECT_TRUE(row_sum(0, 3, 5, 6));
  EXPECT_FALSE(always(
      [](auto& p, auto&, auto& r) { return paper::option_weights(p, 1 - r)[3] == positive_part(r - p); }));
  EXPECT_TRUE(always(
      [](auto& p, auto&, auto& r) { return paper::option_weights(p, 1 - r)[3] == positive_part(p - r); }));
}

TEST(Misprints, SecondRowOfTable2) {
  const auto first_child_has = [](std::size_t row) {
    return always([=](const Rational& p, const Rational& q, const Rational& r) {
      const std::vector<Rational> lambda = paper::shared_split_weights(p, q, std::min(p, r));
      return lambda[row - 1] + lambda[4] == p - std::min(p, r);
    });
  };
  EXPECT_FALSE(first_child_has(3));
  EXPECT_TRUE(first_child_has(2));
}

}  // namespace
}  // namespace spflow::testing
