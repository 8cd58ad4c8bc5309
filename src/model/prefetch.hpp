/// The order of the sp-tree and the order of θ both jump about in memory. Asking for later data early hides
/// most of the wait.
#pragma once

#include <cstddef>
#include <optional>

#include "model/arithmetic.hpp"

namespace spflow {

inline constexpr std::size_t prefetch_distance = 8;

inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  // GCC deletes the calls to a function that only prefetches, unless it sees a side effect.
  asm volatile("");
}

/// The digits; the number itself should have been asked for earlier.
inline void prefetch_digits(const Rational& value) {
  prefetch(mpq_numref(raw(value))->_mp_d);
  prefetch(mpq_denref(raw(value))->_mp_d);
}

inline void prefetch_digits(const std::optional<Rational>& value) {
  if (value) prefetch_digits(*value);
}

}  // namespace spflow
