/// Is a target in the cone of some columns, which arrive one by one, and at what least cost? This is the
/// revised simplex method, in integers (Edmonds' pivoting). It keeps its basis from one column to the next,
/// since column generation asks hundreds of times.
#pragma once

#include <vector>

#include "core/model/meter.hpp"

namespace spflow::critical_values::lp {

using WholeVector = std::vector<Integer>;
/// Pairs of a row and its entry. Entries in the same row add up.
using SparseVector = std::vector<std::pair<std::size_t, Integer>>;

class GrowingCone {
 public:
  /// Requires a target of at least 0. What is left of each of its rows costs that row's penalty, which is
  /// positive.
  GrowingCone(const WholeVector& target, const WholeVector& penalties, Meter& meter);

  /// Columns are numbered from 0 as they are added. Returns whether it entered the basis, as it does if
  /// prices · column > 0.
  bool add(WholeVector column);
  /// The same without a pivot.
  void store(SparseVector column);

  /// Pivots among the columns so far, for as long as floating point suggests one that does improve.
  void improve();
  /// Pivots until the target is reached, or until prices · column ≤ 0 for all columns so far.
  void settle();

  /// Goes on to the weights of least cost, and returns prices that prove it: none values a column above its
  /// cost. Requires that the target is reached, and a cost for each column; no column may follow. Throws
  /// std::domain_error if the cost has no lower bound.
  [[nodiscard]] std::vector<Rational> minimize(const WholeVector& costs);

  [[nodiscard]] bool contains_target() const;
  /// If it does: the columns with a positive weight, in order.
  [[nodiscard]] std::vector<std::pair<std::size_t, Rational>> weights() const;
  /// If it does not: prices · target > 0.
  [[nodiscard]] const WholeVector& prices() const { return prices_; }

 private:
  struct Column {
    SparseVector entries;
    std::vector<std::pair<std::size_t, double>> rough;
    Integer cost;
    double rough_cost = 0;
    bool barred = false;  ///< from entering the basis
  };

  void set_cost(std::size_t index, const Integer& cost);
  /// prices · column − cost, times the determinant.
  [[nodiscard]] Integer gain_of(const Column& column) const;
  /// These return whether a column entered the basis.
  bool enter_suggested();
  bool enter_any();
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
  std::vector<double> rough_prices_;
  std::size_t last_tried_ = 0;
  std::uint64_t entry_bytes_;
};

}  // namespace spflow::critical_values::lp
