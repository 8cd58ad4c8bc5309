/// Parsing and evaluating conjectures, with values that are given.
#include "study/conjectures/expression.hpp"
#include "support/verdicts.hpp"

namespace spflow::testing {
namespace {

using conjectures::parse_expression;
using conjectures::parse_statement;
using conjectures::Quantity;

/// arcs is 7, nodes is 5, and no other value exists.
std::string value_of(const conjectures::Expression& expression) {
  const std::optional<Rational> value =
      expression.evaluate([](const Quantity& quantity) -> std::optional<Rational> {
        if (quantity == Quantity::arcs) return 7;
        return quantity == Quantity::nodes ? std::optional<Rational>(5) : std::nullopt;
      });
  return value ? to_string(*value) : "none";
}

std::string parse_error(const std::string& text) {
  const std::string message = error_of([&] { return parse_statement(text, "it"); });
  return message.substr(0, message.find('\n'));
}

TEST(Language, HasTheUsualArithmetic) {
  for (const auto& [text, value] :
       std::initializer_list<std::pair<const char*, const char*>>{{"arcs", "7"},
                                                                  {"arcs + nodes", "12"},
                                                                  {"arcs - nodes - 1 + 10", "11"},
                                                                  {"arcs * nodes * 2", "70"},
                                                                  {"arcs / nodes / 2 * 3", "21/10"},
                                                                  {"1 + 2 * 3", "7"},
                                                                  {"(1 + 2) * 3", "9"},
                                                                  {"-arcs", "-7"},
                                                                  {"- -arcs", "7"},
                                                                  {"+arcs", "7"},
                                                                  {"9 \u2212 \u22122", "11"},
                                                                  {"min(3, 1, 2)", "1"},
                                                                  {"min(1, 3)", "1"},
                                                                  {"max(1, 3, 2)", "3"},
                                                                  {"max(1, 2, 3)", "3"},
                                                                  {"max(4)", "4"},
                                                                  {"3 * 0", "0"},
                                                                  {"3 / -1", "-3"},
                                                                  {"3 / 1", "3"},
                                                                  {"0.25", "1/4"},
                                                                  {".5", "1/2"},
                                                                  {"90", "90"},
                                                                  {"1e2+1", "101"},
                                                                  {"1e-1-1", "-9/10"},
                                                                  {"1E+1", "10"},
                                                                  {"2+1", "3"},
                                                                  {"\t1\r\n+ 1 ", "2"},
                                                                  {"1 / 0", "none"},
                                                                  {"0 * terms", "none"},
                                                                  {"terms - 1", "none"}})
    EXPECT_EQ(value_of(parse_expression(text, "it")), value) << text;
}

TEST(Language, KnowsEachNameAndListsThoseOfAText) {
  for (std::size_t i = 0; i < conjectures::quantity_names.size(); ++i) {
    const std::string name(conjectures::quantity_names.at(i));
    const auto quantity = static_cast<Quantity::Name>(i);
    const std::string text = name.ends_with("within") ? name + "(1/2, 3)" : name;
    const std::vector<Quantity> named =
        parse_expression(fmt::format("1 + {0} * {0}", text), "it").quantities();
    ASSERT_EQ(named.size(), 1);
    EXPECT_EQ(named[0].name, quantity);
    EXPECT_EQ(name_of(named[0]), text);
    EXPECT_EQ(is_from_critical(named[0]), name == "routings" || name.starts_with("best") ||
                                              name.starts_with("hull") || name == "cost_overload");
    for (const std::string_view other : conjectures::quantity_names)
      EXPECT_EQ(names(other, quantity), other == name);
  }
  EXPECT_EQ(parse_expression("nodes + terms - nodes + arcs", "it").quantities(),
            (std::vector<Quantity>{Quantity::nodes, Quantity::terms, Quantity::arcs}));
}

TEST(Language, EachSignBelowAtAndAboveItsBoundary) {
  for (const auto& [sign, truths, excesses] :
       std::initializer_list<std::array<const char*, 3>>{{"<", "100", "-2 0 2 "},
                                                         {"<=", "110", "-2 0 2 "},
                                                         {"\u2264", "110", "-2 0 2 "},
                                                         {">", "001", "2 0 -2 "},
                                                         {">=", "011", "2 0 -2 "},
                                                         {"\u2265", "011", "2 0 -2 "},
                                                         {"=", "010", "2 0 2 "},
                                                         {"==", "010", "2 0 2 "},
                                                         {"!=", "101", "-2 0 -2 "},
                                                         {"\u2260", "101", "-2 0 -2 "}}) {
    std::string found_truths;
    std::string found_excesses;
    for (const int left : {3, 5, 7}) {
      const conjectures::Relation relation =
          parse_statement(fmt::format("{} {} nodes", left, sign), "it").at(0);
      found_truths += relation.holds(left, 5) ? '1' : '0';
      found_excesses += value_of(relation.excess()) + " ";
    }
    EXPECT_EQ(found_truths, truths) << sign;
    EXPECT_EQ(found_excesses, excesses) << sign;
  }
}

TEST(Language, AStatementHasTheLargestExcessOfItsParts) {
  for (const char* text :
       {"9 < 1 and 2 < 1 and 3 < 1", "2 < 1 and 9 < 1 and 3 < 1", "2 < 1 and 3 < 1 and 9 < 1", "9 < 1"})
    EXPECT_EQ(value_of(excess_of(parse_statement(text, "it"))), "8") << text;
}

TEST(Language, NamesThePlaceAndCauseOfAnError) {
  for (const auto& [text, error] : std::initializer_list<std::pair<const char*, const char*>>{
           {"arcs", "5: expected one of <"},
           {"1 < 2 < 3", "7: this is a second comparison"},
           {"1 < 2 or 2 < 3", "7: there is no `or`"},
           {"1 < 2 3", "7: expected the end"},
           {"1 < 2 android", "7: expected the end"},
           {"1 < 2 an", "7: expected the end"},
           {"(1 < 2", "4: expected a closing"},
           {"min 1", "5: expected an opening"},
           {"min(1 2)", "7: expected a comma"},
           {"1 <", "4: expected a number"},
           {"1 < arc", "5: there is no value 'arc'"},
           {"1 < 2x", "5: '2x' is not a number"},
           {"1 < 1e", "5: '1e' is not a number"},
           {"1 < :", "5: expected a number"}})
    EXPECT_TRUE(has_part(parse_error(text), std::string("it, column ") + error));
  EXPECT_TRUE(has_part(error_of([] { return parse_expression("1 < 2", "it"); }), "expected the end"));
  EXPECT_EQ(error_of([] { return parse_statement("1\n\t\r\u2264 ?", "it"); }),
            "it, column 7: expected a number, a name or an opening bracket\n  1   \u2264 ?\n        ^");
}

TEST(Language, HasLimitsOnLengthAndDepth) {
  EXPECT_EQ(parse_error("1 < 2" + std::string(995, ' ')), "none");
  EXPECT_TRUE(has_part(parse_error("1 < 2" + std::string(996, ' ')), "1001 bytes"));
  EXPECT_EQ(parse_error("1 < " + std::string(50, '-') + "2"), "none");
  EXPECT_TRUE(has_part(parse_error("1 < " + std::string(51, '-') + "2"), "nesting"));
}

TEST(Language, EndsANumberOrANameWhereItsLettersEnd) {
  EXPECT_TRUE(has_part(parse_error("1 < arcs~"), "column 9: expected the end"));
  EXPECT_TRUE(has_part(parse_error("1 < 2e*3"), "'2e' is not"));
  EXPECT_TRUE(has_part(parse_error("1 < 2e/3"), "'2e' is not"));
  EXPECT_TRUE(has_part(parse_error("1 < 2x-3"), "'2x' is not"));
  EXPECT_EQ(parse_error("1<2"), "none");
}

}  // namespace
}  // namespace spflow::testing
