/// Which options of its two children make up each option of a p-node: Tables 1 to 3, their mirror images,
/// and the case that Section 6.2 misses.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "paper/proof/formulas.hpp"
#include "paper/sp/shares.hpp"

namespace spflow::paper {

enum class SplitCase : std::uint8_t {
  distinct,  ///< Table 1: the split commodity r is not fractional in the parent
  shared,    ///< Table 2: r = p
  apart,     ///< Table 3: no split commodity, and at most one fractional commodity in each child
  together,  ///< not in the paper: no split commodity, and both fractional ones in the same child
};

/// A set of the roles p, q and r is a sum of these.
inline constexpr unsigned role_p = 1;
inline constexpr unsigned role_q = 2;
inline constexpr unsigned role_r = 4;

/// A row of a table: the sets J of ω, ω1 and ω2.
struct Pattern {
  unsigned parent, first, second;
};

[[nodiscard]] std::span<const Pattern> patterns(SplitCase kind);

/// λ for each row of the table. `share_r` is the split commodity's share in ω2.
template <class Number>
std::vector<Number> row_weights(SplitCase kind, const Number& share_p, const Number& share_q,
                                const Number& share_r) {
  if (kind == SplitCase::distinct) return formulas::distinct_split_weights(share_p, share_q, share_r);
  if (kind == SplitCase::shared) return formulas::shared_split_weights(share_p, share_q, share_r);
  const std::array<Number, 4> weights = formulas::option_weights(share_p, share_q);
  return {weights.begin(), weights.end()};
}

/// Who plays p, q and r. Nowhere stands for a dummy.
struct Roles {
  CommodityId p, q, r;

  [[nodiscard]] sp::CommoditySet cast(unsigned pattern) const;
};

/// A row of positive weight, with the sets J of the parent and of the tree's first and second child.
struct Row {
  std::size_t number = 0;  ///< i of λ_i
  sp::CommoditySet parent, first, second;
  Rational weight;
};

struct Split {
  SplitCase kind = SplitCase::apart;
  /// The table's ω1 is the tree's second child.
  bool mirrored = false;
  std::vector<Row> rows;
  Roles roles{};
};

/// Requires the shares of an almost unsplittable flow at a p-node and its children.
[[nodiscard]] Split split_at(const sp::ShareVector& parent, const sp::ShareVector& first,
                             const sp::ShareVector& second);

/// "table 1", and "table 1 mirrored".
[[nodiscard]] std::string table_name(SplitCase kind, bool mirrored);
[[nodiscard]] std::size_t row_count(SplitCase kind);

}  // namespace spflow::paper
