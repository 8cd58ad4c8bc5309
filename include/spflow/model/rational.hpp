/// Exact numbers. Build them with `ratio` or `parse_rational`: Boost's own constructors from text and from
/// two built-in integers neither check nor reduce their input.
#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <cstddef>
#include <string>
#include <string_view>

namespace spflow {

using Rational =
    boost::multiprecision::number<boost::multiprecision::gmp_rational, boost::multiprecision::et_off>;
using Integer = boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;

inline constexpr std::size_t max_number_length = 1'000'000;
inline constexpr long max_decimal_exponent = 10'000;

/// The fraction in lowest terms. Throws InputError if the denominator is 0.
[[nodiscard]] Rational ratio(const Integer& numerator, const Integer& denominator);

/// Reads `7`, `-13/2`, `0.1` or `2.5e-3` exactly, in base 10. Throws InputError with the cause otherwise.
[[nodiscard]] Rational parse_rational(std::string_view text);

/// `7` or `-13/2`, in lowest terms.
[[nodiscard]] std::string to_string(const Rational& value);
void append_number(std::string& text, const Rational& value);

[[nodiscard]] bool is_integer(const Rational& value);
[[nodiscard]] Rational round_down(const Rational& value);
[[nodiscard]] Rational round_up(const Rational& value);

/// The paper's [value]⁺.
[[nodiscard]] Rational positive_part(const Rational& value);

/// The closest fraction whose denominator is at most `max_denominator`, which must be positive.
[[nodiscard]] Rational nearest_fraction(const Rational& value, const Integer& max_denominator);

/// Bits of the numerator and the denominator together.
[[nodiscard]] std::size_t bit_size(const Rational& value);

}  // namespace spflow
