/// The machine-integer fast paths against GMP, on both sides of every size at which one ends.
#include "core/model/arithmetic.hpp"

#include "core/check/support/notation.hpp"

namespace spflow::rules {
namespace {

Integer two_to(unsigned bits) { return Integer(1) << bits; }

std::vector<Rational> edge_fractions() {
  std::vector<Rational> found{0, 6, -1, number("-5/6"), number("1/6"), number("3/4"), number("1/2")};
  for (const unsigned bits : {31U, 32U, 33U, 64U}) {
    const Rational limit(two_to(bits));
    found.insert(found.end(), {limit + 1, 1 - limit, 1 / (limit + 1), (limit - 1) / (limit - 3),
                               (5 - limit) / (limit - 1)});
  }
  return found;
}

/// Compares the text, which also shows a fraction that is not in lowest terms.
template <class Exact>
void expect_like_gmp(void (*fast)(Rational&, const Rational&, const Rational&), Exact exact) {
  const std::vector<Rational> numbers = edge_fractions();
  for (const Rational& a : numbers) {
    for (const Rational& b : numbers) {
      if (fast == set_quotient && b == 0) continue;
      const std::string expected = exact(a, b).str();
      Rational result = a;
      fast(result, result, b);
      ASSERT_EQ(result.str(), expected) << a << " and " << b;
      result = b;
      fast(result, a, result);
      const Rational taken = std::move(result);
      fast(result, a, b);  // NOLINT(bugprone-use-after-move): that is allowed for a result
      ASSERT_EQ(result, taken) << a << " and " << b;
    }
  }
}

TEST(FastPaths, Add) { expect_like_gmp(set_sum, std::plus<Rational>()); }
TEST(FastPaths, Subtract) { expect_like_gmp(set_difference, std::minus<Rational>()); }
TEST(FastPaths, Multiply) { expect_like_gmp(set_product, std::multiplies<Rational>()); }
TEST(FastPaths, Divide) { expect_like_gmp(set_quotient, std::divides<Rational>()); }

TEST(FastPaths, ReadAndWriteIntegersOfAnySize) {
  for (const unsigned bits : {0U, 31U, 32U, 63U, 64U, 200U}) {
    for (const int step : {-1, 0, 1}) {
      const Rational size(two_to(bits) + step);
      for (const Rational& value : {size, -size, 7 / (size + 1), -size / 7}) {
        std::string text = "x = ";
        append_number(text, value);
        EXPECT_EQ(text, "x = " + value.str());
        EXPECT_EQ(to_string(value), value.str());
        EXPECT_EQ(parse_rational(value.str()), value);
      }
    }
  }
  const std::string nines(40, '9');
  EXPECT_EQ(to_string(number("-" + nines)), "-" + nines);
}

TEST(Numbers, AreReadExactly) {
  for (const auto& [text, value] : std::vector<std::pair<std::string, std::string>>{{"010", "10"},
                                                                                    {"+9", "9"},
                                                                                    {"-2/4", "-1/2"},
                                                                                    {"3/010", "3/10"},
                                                                                    {"0.50", "1/2"},
                                                                                    {".5", "1/2"},
                                                                                    {"5.", "5"},
                                                                                    {"2.5e-3", "1/400"},
                                                                                    {"2.5E+3", "2500"},
                                                                                    {"2e1", "20"},
                                                                                    {"2e0", "2"}}) {
    EXPECT_EQ(parse_rational(text).str(), value) << text;
  }
  EXPECT_EQ(parse_rational("1e10000").str().size(), 10'001);
  EXPECT_EQ(parse_rational(std::string(max_number_length - 1, '0') + "1"), 1);
}

TEST(Numbers, AreRefusedWithTheCause) {
  const auto cause = [](const std::string& text) { return refusal([&] { (void)parse_rational(text); }); };
  for (const std::string text :
       {"-", "+-1", "/2", "1/", "1/2/3", "1/2.5", ".", "e5", "1e", "1e5x", "1:", "1.2.3", " 1"})
    EXPECT_NE(cause(text).find("is not a number"), std::string::npos) << text;
  EXPECT_EQ(cause(""), "the number is empty");
  EXPECT_EQ(cause("1/00"), "'1/00' divides by zero");
  for (const std::string& text :
       {std::string("1e10001"), "1e" + std::string(30, '9'), std::string(max_number_length + 1, '0')})
    EXPECT_NE(cause(text).find("past the limit"), std::string::npos);
  EXPECT_EQ(refusal([] { (void)ratio(1, 0); }), "a fraction has the denominator 0");
}

TEST(Numbers, AreReducedAndRounded) {
  EXPECT_EQ(ratio(6, -4).str(), "-3/2");
  EXPECT_EQ(ratio(6, 1).str(), "6");
  EXPECT_EQ(round_down(number("-3/2")), -2);
  EXPECT_EQ(round_up(number("3/2")), 2);
  EXPECT_EQ(round_up(2), 2);
  EXPECT_EQ(positive_part(hair()), hair());
  EXPECT_EQ(positive_part(-hair()), 0);
  EXPECT_EQ(bit_size(number("255/128")), 16);
  EXPECT_EQ(bit_size(number("9/2")), 6);
}

TEST(Numbers, SnapToTheNearestFraction) {
  for (int top = -20; top <= 40; top += 3) {
    const Rational value = Rational(top) / 24;
    for (const int limit : {1, 2, 5, 7, 24}) {
      const Rational nearest = nearest_fraction(value, limit);
      ASSERT_LE(denominator(nearest), limit);
      for (int bottom = 1; bottom <= limit; ++bottom) {
        for (const Rational& other : {round_down(value * bottom), round_up(value * bottom)})
          ASSERT_LE(abs(nearest - value), abs((other / bottom) - value));
      }
    }
  }
  EXPECT_EQ(nearest_fraction(number("1/2"), 1), 0);
  EXPECT_EQ(nearest_fraction(number("3/4"), 2), 1);
  EXPECT_EQ(refusal([] { (void)nearest_fraction(1, 0); }), "the largest denominator must be at least 1");
}

}  // namespace
}  // namespace spflow::rules
