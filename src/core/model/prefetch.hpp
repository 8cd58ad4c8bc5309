/// The order of the sp-tree and the order of θ both jump about in memory. Asking for later data early hides
/// most of the wait.
#pragma once

#include <cstddef>

#include "core/model/arithmetic.hpp"

namespace spflow {

inline constexpr std::size_t prefetch_distance = 8;

inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  // GCC deletes the calls to a function that only prefetches, unless it sees a side effect.
  asm volatile("");
}

/// The digits; the number itself should have been asked for earlier.
inline void prefetch_digits(const Rational& value) {
  prefetch(mpz_limbs_read(mpq_numref(raw(value))));
  prefetch(mpz_limbs_read(mpq_denref(raw(value))));
}

}  // namespace spflow
