#include "core/model/arithmetic.hpp"

#include <cstdint>
#include <numeric>
#include <optional>

namespace spflow {
namespace {

/// Both parts are below 2³¹, so a sum of two cross products cannot overflow.
struct Small {
  std::int64_t top;
  std::int64_t bottom;
};

[[gnu::always_inline]] inline std::optional<Small> as_small(const Rational& value) {
  const mpz_srcptr top = mpq_numref(raw(value));
  const mpz_srcptr bottom = mpq_denref(raw(value));
  if (mpz_size(top) > 1 || mpz_size(bottom) > 1) return std::nullopt;
  const mp_limb_t magnitude = mpz_getlimbn(top, 0);
  const mp_limb_t divisor = mpz_getlimbn(bottom, 0);
  if (((magnitude | divisor) >> 31U) != 0) return std::nullopt;
  return Small{mpz_sgn(top) * static_cast<std::int64_t>(magnitude), static_cast<std::int64_t>(divisor)};
}

inline void store(Rational& result, std::int64_t top, std::int64_t bottom) {
  if (bottom != 1) {
    const std::int64_t common = std::gcd(top % bottom, bottom);
    top /= common;
    bottom /= common;
  }
  result = top;  // unlike GMP's own functions, this works on a number that was moved from
  mpz_set_si(mpq_denref(raw(result)), bottom);
}

inline void store_sum(Rational& result, Small left, Small right) {
  if (left.bottom == right.bottom) {
    store(result, left.top + right.top, left.bottom);
  } else {
    store(result, (left.top * right.bottom) + (right.top * left.bottom), left.bottom * right.bottom);
  }
}

template <class Operation>
void in_gmp(Operation operation, Rational& result, const Rational& left, const Rational& right) {
  if (&result != &left && &result != &right) result = 0;  // it may have been moved from
  operation(raw(result), raw(left), raw(right));
}

}  // namespace

void set_sum(Rational& result, const Rational& left, const Rational& right) {
  if (const auto a = as_small(left), b = as_small(right); a && b) {
    store_sum(result, *a, *b);
  } else {
    in_gmp(mpq_add, result, left, right);
  }
}

void set_difference(Rational& result, const Rational& left, const Rational& right) {
  if (const auto a = as_small(left), b = as_small(right); a && b) {
    store_sum(result, *a, {-b->top, b->bottom});
  } else {
    in_gmp(mpq_sub, result, left, right);
  }
}

void set_product(Rational& result, const Rational& left, const Rational& right) {
  if (const auto a = as_small(left), b = as_small(right); a && b) {
    store(result, a->top * b->top, a->bottom * b->bottom);
  } else {
    in_gmp(mpq_mul, result, left, right);
  }
}

void set_quotient(Rational& result, const Rational& left, const Rational& right) {
  if (const auto a = as_small(left), b = as_small(right); a && b && b->top > 0) {
    store(result, a->top * b->bottom, a->bottom * b->top);
  } else {
    in_gmp(mpq_div, result, left, right);
  }
}

}  // namespace spflow
