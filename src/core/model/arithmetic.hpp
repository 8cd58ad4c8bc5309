/// In-place arithmetic for inner loops. It gives what the operators give, without temporaries and without
/// GMP's general gcd when the operands are one limb long.
#pragma once

#include "spflow/model/rational.hpp"

namespace spflow {

inline mpq_ptr raw(Rational& value) { return value.backend().data(); }
inline mpq_srcptr raw(const Rational& value) { return value.backend().data(); }

/// `result` may be one of the operands.
void set_sum(Rational& result, const Rational& left, const Rational& right);
void set_difference(Rational& result, const Rational& left, const Rational& right);
void set_product(Rational& result, const Rational& left, const Rational& right);
/// Requires `right` ≠ 0.
void set_quotient(Rational& result, const Rational& left, const Rational& right);

inline void add_to(Rational& sum, const Rational& term) { set_sum(sum, sum, term); }
inline void subtract_from(Rational& rest, const Rational& term) { set_difference(rest, rest, term); }
inline bool is_zero(const Rational& value) { return mpq_sgn(raw(value)) == 0; }

}  // namespace spflow
