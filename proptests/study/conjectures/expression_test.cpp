#include "study/conjectures/expression.hpp"

#include "support/properties.hpp"

namespace spflow::testing {
namespace {

std::optional<Rational> value_of(std::string_view text) {
  return conjectures::parse_expression(text, "it").evaluate([](const conjectures::Quantity& quantity) {
    return quantity == conjectures::Quantity::arcs ? std::optional(Rational(6)) : std::nullopt;
  });
}

TEST(Expressions, FollowTheUsualRulesExactly) {
  for (const auto& [text, value] :
       std::vector<std::pair<std::string, std::string>>{{"1 + 2 * 3", "7"},
                                                        {"(1 + 2) * 3", "9"},
                                                        {"1 - 2 - 3", "-4"},
                                                        {"1/2/3", "1/6"},
                                                        {"-arcs * -2", "12"},
                                                        {"0.1 + 0.2", "3/10"},
                                                        {"1e-2 - 010", "-999/100"},
                                                        {"1 - 1/arcs", "5/6"},
                                                        {"2 - -3", "5"},
                                                        {"min(3, arcs, 2.5)", "5/2"},
                                                        {"max(-1, min(arcs, 4)) / 8", "1/2"}})
    EXPECT_EQ(value_of(text), parse_rational(value)) << text;
  EXPECT_FALSE(value_of("1 / (arcs - 6)"));
  EXPECT_FALSE(value_of("0 * terms"));
}

TEST(Expressions, EachSignAtItsBoundary) {
  for (const auto& [sign, below_equal_above] :
       std::vector<std::pair<std::string, std::string>>{{"<", "100"},
                                                        {"<=", "110"},
                                                        {"\u2264", "110"},
                                                        {"=", "010"},
                                                        {"==", "010"},
                                                        {"!=", "101"},
                                                        {">=", "011"},
                                                        {">", "001"}}) {
    for (std::size_t left = 0; left < 3; ++left) {
      const conjectures::Relation relation =
          conjectures::parse_statement(fmt::format("{} {} 1", left, sign), "it").at(0);
      const bool holds = below_equal_above[left] == '1';
      EXPECT_EQ(relation.holds(left, 1), holds) << left << sign;
      EXPECT_LE(relation.excess().evaluate({}).value() * (holds ? 1 : -1), 0) << left << sign;
    }
  }
}

TEST(Expressions, AnErrorPointsAtItsPlace) {
  const auto error_in = [](const std::string& text) {
    return complaint([&] { (void)conjectures::parse_statement(text, "--where"); });
  };
  EXPECT_EQ(
      error_in("arcs <= nodse"),
      "--where, column 9: there is no value 'nodse'; did you mean 'nodes'?\n  arcs <= nodse\n          ^");
  for (const auto& [text, column] : std::vector<std::pair<std::string, int>>{{"", 1},
                                                                             {"arcs", 5},
                                                                             {"arcs <", 7},
                                                                             {"(arcs < 1", 7},
                                                                             {"1 < 2 < 3", 7},
                                                                             {"1 < 2)", 6},
                                                                             {"2arcs < 1", 1},
                                                                             {"1 < 1.2.3", 5},
                                                                             {"min < 1", 5},
                                                                             {"max(1 < 2", 7},
                                                                             {"1 < 2 ** 3", 8},
                                                                             {"1 < 1e99999", 5},
                                                                             {"1 \u2264 $", 5},
                                                                             {"1 < 2 and", 10}})
    EXPECT_THAT(error_in(text), ::testing::HasSubstr(fmt::format("column {}:", column))) << text;
  const auto nested = [](std::size_t depth) {
    return std::string(depth, '(') + "1" + std::string(depth, ')') + "<2";
  };
  EXPECT_EQ(error_in(nested(50)) + error_in("1<2" + std::string(997, ' ')), "");
  EXPECT_THAT(error_in(nested(51)), ::testing::HasSubstr("50 levels"));
  EXPECT_THAT(error_in(std::string(900, '-')), ::testing::HasSubstr("50 levels"));
  EXPECT_THAT(error_in("1<2" + std::string(998, ' ')), ::testing::HasSubstr("limit of 1000"));
}

}  // namespace
}  // namespace spflow::testing
