#include "spflow/model/rational.hpp"

#include <algorithm>
#include <charconv>
#include <cstring>

#include "core/model/arithmetic.hpp"
#include "core/model/text.hpp"

namespace spflow {
namespace {

/// Removes the leading digits from `text` and returns them.
std::string_view take_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

/// Removes a slash and the spaces around it, if that is what comes next.
bool take_slash(std::string_view& text) {
  const std::size_t slash = text.find_first_not_of(' ');
  if (slash == std::string_view::npos || text[slash] != '/') return false;
  text.remove_prefix(std::min(text.find_first_not_of(' ', slash + 1), text.size()));
  return true;
}

bool take(std::string_view& text, char letter) {
  if (!text.starts_with(letter)) return false;
  text.remove_prefix(1);
  return true;
}

/// Removes a leading sign, and tells whether it was a minus.
bool take_minus(std::string_view& text) { return !take(text, '+') && take(text, '-'); }

void set_digits(mpz_ptr target, std::string_view digits) {
  unsigned long small = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), small).ec == std::errc()) {
    mpz_set_ui(target, small);
  } else {
    mpz_set_str(target, std::string(digits).c_str(), 10);
  }
}

[[noreturn]] void malformed(std::string_view text) {
  raise("{} is not a number; write an integer, a fraction such as 13/2, or a decimal such as 0.1 or 2.5e-3",
        quote(text));
}

long take_exponent(std::string_view& rest, std::string_view text) {
  if (!take(rest, 'e') && !take(rest, 'E')) return 0;
  const bool negative = take_minus(rest);
  const std::string_view digits = take_digits(rest);
  if (digits.empty()) malformed(text);
  long exponent = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), exponent).ec != std::errc() ||
      exponent > max_decimal_exponent) {
    raise("the exponent of {} is past the limit of {}", quote(text), max_decimal_exponent);
  }
  return negative ? -exponent : exponent;
}

void append_integer(std::string& text, mpz_srcptr value) {
  if (mpz_fits_slong_p(value) != 0) {
    const fmt::format_int digits(mpz_get_si(value));
    text.append(digits.data(), digits.size());
    return;
  }
  const std::size_t start = text.size();
  text.resize(start + mpz_sizeinbase(value, 10) + 2);
  mpz_get_str(&text[start], 10, value);
  text.resize(start + std::strlen(&text[start]));
}

}  // namespace

Rational ratio(const Integer& numerator, const Integer& denominator) {
  if (denominator == 0) raise("a fraction has the denominator 0");
  Rational value;
  mpq_set_num(raw(value), numerator.backend().data());
  mpq_set_den(raw(value), denominator.backend().data());
  mpq_canonicalize(raw(value));
  return value;
}

Rational parse_rational(std::string_view text) {
  if (text.empty()) raise("the number is empty");
  if (text.size() > max_number_length) {
    raise("the number is {} characters long, past the limit of {} digits", text.size(), max_number_length);
  }
  std::string_view rest = text;
  const bool negative = take_minus(rest);
  const std::string_view whole = take_digits(rest);
  Rational value;
  mpz_ptr top = mpq_numref(raw(value));
  mpz_ptr bottom = mpq_denref(raw(value));
  if (!whole.empty() && rest.empty()) {
    set_digits(top, whole);
  } else if (take_slash(rest)) {
    const std::string_view divisor = take_digits(rest);
    if (whole.empty() || divisor.empty() || !rest.empty()) malformed(text);
    if (divisor.find_first_not_of('0') == std::string_view::npos) raise("{} divides by zero", quote(text));
    set_digits(top, whole);
    set_digits(bottom, divisor);
    mpq_canonicalize(raw(value));
  } else {
    const std::string_view decimals = take(rest, '.') ? take_digits(rest) : std::string_view();
    if (whole.empty() && decimals.empty()) malformed(text);
    const long exponent = take_exponent(rest, text) - static_cast<long>(decimals.size());
    if (!rest.empty()) malformed(text);
    set_digits(top, std::string(whole).append(decimals));
    mpz_ui_pow_ui(bottom, 10, static_cast<unsigned long>(std::abs(exponent)));
    if (exponent > 0) {
      mpz_mul(top, top, bottom);
      mpz_set_ui(bottom, 1);
    }
    mpq_canonicalize(raw(value));
  }
  if (negative) mpz_neg(top, top);
  return value;
}

void append_number(std::string& text, const Rational& value) {
  append_integer(text, mpq_numref(raw(value)));
  if (is_integer(value)) return;
  text += '/';
  append_integer(text, mpq_denref(raw(value)));
}

std::string to_string(const Rational& value) {
  std::string text;
  append_number(text, value);
  return text;
}

bool is_integer(const Rational& value) { return mpz_cmp_ui(mpq_denref(raw(value)), 1) == 0; }

Rational round_down(const Rational& value) {
  Rational result;
  mpz_fdiv_q(mpq_numref(raw(result)), mpq_numref(raw(value)), mpq_denref(raw(value)));
  return result;
}

Rational round_up(const Rational& value) { return -round_down(-value); }

Rational positive_part(const Rational& value) { return value > 0 ? value : Rational(); }

Rational nearest_fraction(const Rational& value, const Integer& max_denominator) {
  if (max_denominator < 1) raise("the largest denominator must be at least 1");
  if (denominator(value) <= max_denominator) return value;
  // The best approximation is the last convergent of the continued fraction that fits, or the
  // largest semiconvergent after it.
  Integer earlier_top = 0;
  Integer earlier_bottom = 1;
  Integer top = 1;
  Integer bottom = 0;
  for (Rational rest = value;;) {
    const Rational digit = round_down(rest);
    const Integer step = numerator(digit);
    if (earlier_bottom + step * bottom > max_denominator) break;
    earlier_top = std::exchange(top, earlier_top + step * top);
    earlier_bottom = std::exchange(bottom, earlier_bottom + step * bottom);
    rest = 1 / (rest - digit);
  }
  const Integer steps = (max_denominator - earlier_bottom) / bottom;
  const Rational convergent = ratio(top, bottom);
  const Rational between = ratio(earlier_top + steps * top, earlier_bottom + steps * bottom);
  return abs(convergent - value) <= abs(between - value) ? convergent : between;
}

std::size_t bit_size(const Rational& value) {
  return mpz_sizeinbase(mpq_numref(raw(value)), 2) + mpz_sizeinbase(mpq_denref(raw(value)), 2);
}

}  // namespace spflow
