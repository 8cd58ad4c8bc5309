#include <gtest/gtest.h>

#include <set>

#include "lemmas/statements.hpp"
#include "paper/weights.hpp"

namespace spflow::testing {
namespace {

using lemmas::Cell;
using lemmas::Conditions;
using lemmas::LinearForm;
using Ruling = lemmas::Settled::Verdict;

lemmas::Settled settled(const std::function<void(const Cell&, Conditions&)>& ask) {
  return lemmas::settle({"", "", ask});
}

TEST(Cells, AreAllOrdersWithTies) {
  const auto order_of = [](const auto& values) {
    std::vector<bool> order;
    for (const auto& one : values) {
      for (const auto& other : values) order.push_back(one < other);
    }
    return order;
  };
  std::set<std::vector<bool>> of_cells;
  for (const Cell& cell : lemmas::all_cells())
    of_cells.insert(
        order_of(std::array{LinearForm(0), cell.z_p, cell.z_r, LinearForm(1) - cell.z_q, LinearForm(1)}));
  std::set<std::vector<bool>> of_points;
  for (int i = 0; i < 5 * 5 * 5; ++i) of_points.insert(order_of(std::array{0, i % 5, i / 5 % 5, i / 25, 4}));
  EXPECT_EQ(of_cells, of_points);
  EXPECT_EQ(lemmas::all_cells().size(), of_points.size());
}

TEST(Prover, ProvesThePaperAndRefutesItsMisprints) {
  for (const lemmas::Statement& statement : lemmas::paper_statements())
    EXPECT_EQ(settle(statement).verdict, Ruling::proved) << statement.name;
  for (const lemmas::Statement& statement : lemmas::misprinted_statements())
    EXPECT_EQ(settle(statement).verdict, Ruling::refuted) << statement.name;
}

TEST(Prover, RefutesEveryWrongEntryOfEveryTable) {
  using enum paper::SplitCase;
  std::size_t refuted = 0;
  for (const paper::SplitCase kind : {distinct, shared, apart, together}) {
    const std::span<const paper::Pattern> right = paper::patterns(kind);
    for (std::size_t row = 0; row < right.size(); ++row) {
      for (const auto column : {&paper::Pattern::parent, &paper::Pattern::first, &paper::Pattern::second}) {
        for (unsigned change = 1; change < 8; ++change) {
          std::vector<paper::Pattern> wrong(right.begin(), right.end());
          wrong[row].*column ^= change;
          // The largest cells come first, and one of them suffices.
          const auto cells = lemmas::all_cells();
          const bool found = std::ranges::any_of(cells, [&](const Cell& cell) {
            Conditions conditions(cell);
            lemmas::ask_of_table(kind, wrong, cell, conditions);
            return conditions.refutation().has_value();
          });
          refuted += found ? 1 : 0;
        }
      }
    }
  }
  EXPECT_EQ(refuted, (8 + 6 + 4 + 4) * 3 * 7);
}

TEST(Prover, FindsAFaultOnABoundaryAlone) {
  const lemmas::Settled result = settled([](const Cell& cell, Conditions& conditions) {
    conditions.below(cell.z_p - cell.z_r, LinearForm(1), "");
  });
  ASSERT_EQ(result.verdict, Ruling::refuted);
  const lemmas::Refutation point = result.refutation.value_or(lemmas::Refutation());
  EXPECT_EQ(point.z_p, 1);
  EXPECT_EQ(point.z_r, 0);
}

TEST(Prover, Lemma8NeedsPositiveWeight) {
  const lemmas::Settled result = settled([](const Cell& cell, Conditions& conditions) {
    lemmas::ask_of_excess({LinearForm(1), LinearForm(0), LinearForm(0), LinearForm(0)}, cell, conditions);
  });
  ASSERT_EQ(result.verdict, Ruling::refuted);
  const lemmas::Refutation point = result.refutation.value_or(lemmas::Refutation());
  EXPECT_GE(point.z_p + point.z_q, 1);
  EXPECT_EQ(paper::option_weights(point.z_p, point.z_q)[0], 0);
}

TEST(Prover, ProvesNothingThatItCannotSettle) {
  const auto bent = [](const Cell& cell, Conditions& conditions) {
    conditions.at_most(std::min(cell.z_p + cell.z_r, LinearForm(1)), LinearForm(1), "");
  };
  EXPECT_EQ(settled(bent).verdict, Ruling::undecided);
  EXPECT_EQ(settled([](const Cell&, Conditions&) {}).verdict, Ruling::undecided);
}

}  // namespace
}  // namespace spflow::testing
