#include <gtest/gtest.h>

#include "paper/lemmas/statements.hpp"

namespace spflow::testing {
namespace {

using lemmas::Cell;
using lemmas::Conditions;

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

}  // namespace
}  // namespace spflow::testing
