/// Convex piecewise-linear cost functions of the flow through a component.
///
/// A curve is a list of stretches of strictly rising slope, kept in a treap, so that changing a long curve
/// by a short one costs only the short one's size times a logarithm (the idea of Booth and Tarjan 1993).
#pragma once

#include <random>
#include <vector>

#include "spflow/model/index.hpp"
#include "spflow/model/rational.hpp"

namespace spflow::solving {

/// A curve in a pool. Nowhere is the curve of length 0.
using Curve = Index<struct CurveTag>;

/// Where a stretch of one curve lies within the parallel composition that it became part of.
struct Placement {
  Rational offset;
  Rational length;
};

/// Operations use up the curves that they are given.
class CurvePool {
 public:
  explicit CurvePool(std::size_t expected_stretches) { nodes_.reserve(expected_stretches); }

  [[nodiscard]] Curve line(const Rational& slope, const Rational& length);
  [[nodiscard]] const Rational& length(Curve curve) const {
    return curve.valid() ? nodes_[curve].total : zero_;
  }
  [[nodiscard]] std::size_t size(Curve curve) const { return curve.valid() ? nodes_[curve].size : 0; }

  /// The sum, where both are defined.
  [[nodiscard]] Curve in_series(Curve one, Curve other);
  /// The stretches of both, by slope. Appends where those of `small` went, in ascending order.
  [[nodiscard]] Curve in_parallel(Curve large, Curve small, std::vector<Placement>& placements);
  /// The cost of flow beyond `amount`, which must not exceed the length.
  [[nodiscard]] Curve beyond(Curve curve, const Rational& amount);

 private:
  struct Node {
    Rational slope;
    Rational length;
    Rational total;  ///< length of the subtree
    Rational raise;  ///< still to be added to the slopes below
    Curve left, right;
    std::uint32_t size = 1;
    std::uint32_t priority = 0;
  };
  using Halves = std::pair<Curve, Curve>;

  void raise(Curve curve, const Rational& slope);
  void push(Curve curve);
  Curve pull(Curve curve);
  Curve join(Curve front, Curve back);
  /// Splits off the stretches that end by `position`, and subtracts their length from it.
  Halves split_whole(Curve curve, Rational& position);
  Halves split_at(Curve curve, const Rational& position);
  Halves split_below(Curve curve, const Rational& slope);
  /// The first stretch, after adding `change` to its length.
  Curve resize_first(Curve curve, const Rational& change);
  Curve first(Curve curve);
  /// Takes the curve apart, into `stretches_`.
  void list(Curve curve);
  void release(Curve curve);

  Table<Curve, Node> nodes_;
  std::vector<Curve> unused_;
  std::vector<Curve> stretches_;
  std::minstd_rand priorities_;
  Rational zero_;
  Rational rest_;
};

}  // namespace spflow::solving
