/// The formulas for μ and λ. The engine runs them on rationals, and `prove` runs the same code on linear
/// forms. Entry j − 1 of a result is the paper's number j.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

namespace spflow::paper::formulas {

template <class Number>
Number positive(const Number& value) {
  return std::max(value, Number(0));
}

/// (12), for the options ∅, {p}, {q} and {p, q}.
template <class Number>
std::array<Number, 4> option_weights(const Number& share_p, const Number& share_q) {
  const Number without_q = Number(1) - share_q;
  return {positive(without_q - share_p), std::min(share_p, without_q),
          Number(1) - std::max(share_p, without_q), positive(share_p - without_q)};
}

template <class Number>
Number second_maximum(const Number& a, const Number& b, const Number& c) {
  return std::max(std::min(a, b), std::min(std::max(a, b), c));
}

/// Lemma 7.
template <class Number>
std::vector<Number> distinct_split_weights(const Number& share_p, const Number& share_q,
                                           const Number& share_r) {
  const Number without_q = Number(1) - share_q;
  const Number middle = second_maximum(share_p, share_r, without_q);
  return {positive(without_q - middle),
          positive(middle - share_p),
          positive(middle - share_r),
          std::min({share_p, share_r, without_q}),
          Number(1) - std::max({share_p, share_r, without_q}),
          positive(share_r - middle),
          positive(share_p - middle),
          positive(middle - without_q)};
}

/// Lemma 9.
template <class Number>
std::vector<Number> shared_split_weights(const Number& share_p, const Number& share_q,
                                         const Number& share_r) {
  const Number without_q = Number(1) - share_q;
  const Number middle = second_maximum(share_p, share_r, without_q);
  return {positive(without_q - share_p),
          middle - share_r,
          std::min(share_r, without_q),
          Number(1) - std::max(share_p, without_q),
          share_p - middle,
          positive(share_r - without_q)};
}

}  // namespace spflow::paper::formulas
