#include "study/examples/paper_values.hpp"
#include "support/properties.hpp"

namespace spflow::testing {
namespace {

TEST(Paper, PrintedValuesAreReproduced) {
  std::size_t compared = 0;
  for (const examples::PaperSection& section : examples::recompute_paper()) {
    for (const examples::Comparison& value : section.values)
      EXPECT_EQ(value.computed, value.printed) << section.title << ": " << value.what;
    compared += section.values.size();
  }
  EXPECT_EQ(compared, 41);
}

}  // namespace
}  // namespace spflow::testing
