/// The named values, as shapes of bounds.
#include "spflow/model/value.hpp"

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
  for (const auto& [name, value] : named_values()) {
    EXPECT_EQ(conjectures::parse_expression(name, "it").value(), value);
    EXPECT_EQ(name_of(value), name);
  }
  EXPECT_TRUE(value_named("cost_overload").value().keeps_cost);
  EXPECT_FALSE(value_named("routings"));
  EXPECT_FALSE(conjectures::parse_expression("2 * best_deviation", "it").value());
  EXPECT_FALSE(conjectures::parse_expression("2", "it").value());
}

TEST(Values, HaveOneNameHoweverTheirLimitsAreWritten) {
  for (const auto& [text, name] : {std::pair("best_within(1,1)", "best_deviation"),
                                   {"hull_within ( inf , 1.0 )", "hull_overload"},
                                   {"hull_within(1, inf)", "hull_underload"},
                                   {"best_within(0.5,4/2)", "best_within(1/2, 2)"},
                                   {"hull_within(inf, 2)", "hull_within(inf, 2)"}})
    EXPECT_EQ(name_of(conjectures::parse_expression(text, "it").value().value()), name);
}

TEST(Values, NeedTwoPositiveLimitsOfWhichOneIsFinite) {
  for (const char* text : {"best_within", "best_within(1)", "best_within(1, 2, 3)", "best_within(1, 2",
                           "best_within(0, 1)", "hull_within(1, -1)", "hull_within(inf, inf)",
                           "best_within(arcs, 1)", "best_within(, 1)", "best_within + (1, 2)"})
    EXPECT_THROW((void)conjectures::parse_expression(text, "it"), InputError) << text;
}

TEST(Values, MeasureEachSideInItsOwnLimit) {
  const Value both = value_named("best_within(2, 3)").value();
  EXPECT_EQ(both.size_of(6), 2);
  EXPECT_EQ(both.size_of(-6), 3);
  EXPECT_EQ(value_named("best_overload").value().size_of(-6), -6);
  EXPECT_EQ(value_named("best_underload").value().size_of(6), -6);
}

TEST(FixedDemands, AreDistinctPositiveNumbersOrGiven) {
  EXPECT_EQ(to_string(parse_demands("3, 0.5,2")), "1/2,2,3");
  EXPECT_EQ(parse_demands("given"), FixedDemands{.given = true});
  for (const char* text : {"", "1,", "0,1", "1,2,1.0", "given,1"})
    EXPECT_THROW((void)parse_demands(text), InputError) << text;
}

}  // namespace
}  // namespace spflow::testing
