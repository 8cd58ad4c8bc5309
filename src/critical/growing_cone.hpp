/// Is a target in the cone of some columns, which arrive one by one? This is phase 1 of the revised simplex
/// method, in integers (Edmonds' pivoting), and it keeps its basis from one column to the next. cddlib cannot
/// do that, and column generation asks hundreds of times.
#pragma once

#include <vector>

#include "model/meter.hpp"

namespace spflow::critical_values::lp {

using WholeVector = std::vector<Integer>;

class GrowingCone {
 public:
  /// Requires a target of at least 0. What is left of each of its rows costs that row's penalty, which is
  /// positive.
  GrowingCone(const WholeVector& target, const WholeVector& penalties, Meter& meter);

  /// Columns are numbered from 0 as they are added. Returns whether it entered the basis, as it does if
  /// prices · column > 0.
  bool add(WholeVector column);

  /// Pivots among the columns so far, for as long as floating point suggests one that does improve.
  void improve();

  [[nodiscard]] bool contains_target() const;
  /// If it does: the columns with a positive weight, in order.
  [[nodiscard]] std::vector<std::pair<std::size_t, Rational>> weights() const;
  /// If it does not: prices · target > 0.
  [[nodiscard]] const WholeVector& prices() const { return prices_; }

 private:
  struct Column {
    std::vector<std::pair<std::size_t, Integer>> entries;  ///< those that are not 0, by row
    std::vector<std::pair<std::size_t, double>> rough;
    Integer cost;
  };

  bool enter(std::size_t index);
  [[nodiscard]] std::size_t leaving_row();
  void eliminate(WholeVector& row, const Integer& factor, std::size_t pivot_row);

  Meter& meter_;
  Reservation memory_;
  std::size_t rows_;
  std::vector<Column> columns_;  ///< an artificial one for each row comes first
  std::vector<std::size_t> basis_;
  /// The next three are multiplied by the basis' determinant, which keeps them whole.
  std::vector<WholeVector> tableau_;  ///< each row has its basic value, and then its row of the inverse
  WholeVector prices_;
  WholeVector direction_;
  Integer determinant_ = 1;
  Integer scratch_, other_scratch_;
  std::uint64_t entry_bytes_;
};

}  // namespace spflow::critical_values::lp
