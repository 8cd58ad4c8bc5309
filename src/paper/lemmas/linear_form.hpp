/// Exact arithmetic on functions of the shares that are linear on a cell.
///
/// The orders of 0 ≤ z_p, z_r, 1 − z_q ≤ 1, with all ties, cut the cube of shares into 51 open simplices. An
/// affine function on one of them is known by its values at the corners. Every point of the cell is an
/// average of the corners with positive weights, so the function is positive throughout exactly if no corner
/// is negative and one is positive.
#pragma once

#include <array>
#include <optional>
#include <stdexcept>
#include <vector>

#include "spflow/model/rational.hpp"

namespace spflow::lemmas {

/// A cell with fewer than four corners repeats its last.
inline constexpr std::size_t corners = 4;

/// A point of a cell, as positive weights on its corners that sum to 1.
using Point = std::array<Rational, corners>;

/// A comparison that comes out differently in different parts of a cell.
struct SplitCell : std::runtime_error {
  SplitCell() : std::runtime_error("a formula is not linear on a cell") {}
};

class LinearForm {
 public:
  explicit LinearForm(int constant = 0) { values_.fill(constant); }
  explicit LinearForm(std::array<Rational, corners> values) : values_(std::move(values)) {}

  friend LinearForm operator+(LinearForm one, const LinearForm& other);
  friend LinearForm operator-(LinearForm one, const LinearForm& other);
  /// The same answer at every point of the cell. Throws SplitCell if there is none.
  friend bool operator<(const LinearForm& one, const LinearForm& other);

  [[nodiscard]] Rational at(const Point& point) const;
  /// A point of the cell at which the form is negative, if there is any.
  [[nodiscard]] std::optional<Point> where_negative() const;
  /// The same for negative or 0.
  [[nodiscard]] std::optional<Point> where_not_positive() const;

 private:
  std::array<Rational, corners> values_;
};

struct Cell {
  LinearForm z_p, z_q, z_r;
};

/// Each point of the closed cube lies in exactly one of them. The largest come first.
[[nodiscard]] std::vector<Cell> all_cells();

}  // namespace spflow::lemmas
