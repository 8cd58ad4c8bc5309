/// The named values, as shapes of bounds.
#include "core/model/value.hpp"

#include "study/conjectures/expression.hpp"
#include "support/verdicts.hpp"

namespace spflow::testing {
namespace {

TEST(Values, AgreeWithWhatTheCheckerTakesTheirNamesToMean) {
  for (std::size_t i = 0; i < bounded_value_names.size(); ++i) {
    const auto bounded = static_cast<BoundedValue>(i);
    const Value value = value_of(bounded);
    EXPECT_EQ(value.is_hull(), is_hull(bounded));
    EXPECT_EQ(value.is_symmetric(), is_deviation(bounded));
    EXPECT_TRUE(value.above == 1 && value.below.value_or(1) == 1 && !value.keeps_cost);
  }
}

TEST(Values, AreThoseOfCriticalInTheLanguage) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < conjectures::quantity_names.size(); ++i) {
    const auto quantity = static_cast<conjectures::Quantity>(i);
    if (is_from_critical(quantity) && quantity != conjectures::Quantity::routings)
      names.emplace_back(name_of(quantity));
  }
  EXPECT_EQ(names, value_names());
  EXPECT_TRUE(value_named("cost_overload").value().keeps_cost);
  EXPECT_FALSE(value_named("routings"));
}

}  // namespace
}  // namespace spflow::testing
