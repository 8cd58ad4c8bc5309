/// Which options of its two children make up each option of a p-node: Tables 1 to 3, their mirror images,
/// and the case that Section 6.2 misses.
#pragma once

#include <string>
#include <vector>

#include "sp/shares.hpp"

namespace spflow::paper {

enum class SplitCase : std::uint8_t {
  distinct,  ///< Table 1: the split commodity r is not fractional in the parent
  shared,    ///< Table 2: r = p
  apart,     ///< Table 3: no split commodity, and at most one fractional commodity in each child
  together,  ///< not in the paper: no split commodity, and both fractional ones in the same child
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
};

/// Requires the shares of an almost unsplittable flow at a p-node and its children.
[[nodiscard]] Split split_at(const sp::ShareVector& parent, const sp::ShareVector& first,
                             const sp::ShareVector& second);

/// "table 1", and "table 1 mirrored".
[[nodiscard]] std::string table_name(SplitCase kind, bool mirrored);
[[nodiscard]] std::size_t row_count(SplitCase kind);

}  // namespace spflow::paper
