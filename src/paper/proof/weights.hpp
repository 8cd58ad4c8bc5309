/// The weights μ and λ of Sections 5 and 6. Entry j − 1 of a result is the paper's number j.
#pragma once

#include <array>
#include <vector>

#include "paper/sp/shares.hpp"

namespace spflow::paper {

/// Weights of the options ∅, {p}, {q} and {p, q}: formula (12), Lemma 5. They match both shares and put p
/// and q together as rarely as possible, which tightens the bound from 2 d_max to d_max (Lemma 8).
/// Requires shares in [0, 1].
[[nodiscard]] std::array<Rational, 4> option_weights(const Rational& share_p, const Rational& share_q);

[[nodiscard]] Rational second_maximum(const Rational& a, const Rational& b, const Rational& c);

/// Lemma 7, for Table 1. `share_r` is the split commodity's share in the second child.
[[nodiscard]] std::vector<Rational> distinct_split_weights(const Rational& share_p, const Rational& share_q,
                                                           const Rational& share_r);

/// Lemma 9, for Table 2, where p is itself the split commodity. Requires `share_r` ≤ `share_p`.
[[nodiscard]] std::vector<Rational> shared_split_weights(const Rational& share_p, const Rational& share_q,
                                                         const Rational& share_r);

/// A routing option (8), known by its set J and not by its index.
struct Option {
  sp::CommoditySet commodities;
  Rational weight;
};

/// The options of positive weight at a component with at most two fractional commodities. A missing one is
/// the dummy of Section 6.1, with share 0.
[[nodiscard]] std::vector<Option> options_at(const sp::ShareVector& shares);

}  // namespace spflow::paper
