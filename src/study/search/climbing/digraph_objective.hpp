/// The objective of any value of `critical` on any digraph.
///
/// A hull value is the largest, over all arc costs, of the least measure of a routing that costs no more than
/// x. So the costs are variables too, and a routing that costs more than x gets out of the minimum through
/// one more row, base + stiffness · cost · (y − x). Whenever the value is above the base, the true one is at
/// least as large.
#pragma once

#include <limits>

#include "study/search/climbing/float_instance.hpp"

namespace spflow::climbing {

/// Which value of `critical` to climb.
struct Target {
  /// Those of a hull value are only a witness, and may be negative.
  enum class Costs : std::uint8_t { none, free, fixed, witness };
  /// What x − y and y − x count. The larger weight is 1, so that a sliver of flow always gives a hull value
  /// near 1.
  double under = 0, over = 1;
  Costs costs = Costs::none;
  /// The value of `critical` is this many times the climb's.
  double scale = 1;

  [[nodiscard]] bool chooses_costs() const { return costs == Costs::free || costs == Costs::witness; }
  /// Whether the value of intervals with equal prices is a lower bound.
  [[nodiscard]] bool is_bounded_by_intervals() const { return chooses_costs() && over == 1; }
  [[nodiscard]] double load(double excess) const { return excess < 0 ? -under * excess : over * excess; }
};

/// The routings that cost more than x stay so while the shares, at these prices, sum to less than the least
/// of them. No two prices of a commodity differ by more than 1.
struct Prices {
  Point by_path;
  double of_cheapest_dear_routing = std::numeric_limits<double>::infinity();
};

class DigraphObjective final : public Objective {
 public:
  /// Whether the table of all routings is small enough.
  [[nodiscard]] static bool fits(const FloatInstance& floats, const Paths& paths);

  /// The memory of that table. Requires that it fits.
  [[nodiscard]] static std::uint64_t bytes(const FloatInstance& floats, const Paths& paths) {
    return static_cast<std::uint64_t>(paths.routings()) * (floats.arcs.size() + 2) * sizeof(std::uint32_t);
  }

  /// `paths` must outlive it. Fixed costs are those of the float instance.
  DigraphObjective(const FloatInstance& floats, const Paths& paths, Target target,
                   const Kernels& kernels = fastest_kernels());
  void set_cost_row(double base, double stiffness) {
    base_ = base;
    stiffness_ = stiffness;
  }

  /// The soft minimum of soft maxima. It is high where many rows are, and few routings are low.
  [[nodiscard]] double softened(const Point& point, double beta);

  /// From now on no path of a commodity that has a choice gets more than this share.
  void limit_shares(double most);
  /// From now on the routings that cost more than x at this point do not count, and costs play no part.
  [[nodiscard]] Prices bar_dear_routings(const Point& point);
  [[nodiscard]] const Target& target() const { return target_; }

  double scan(const Point& point, double window, std::size_t most) override;
  void smoothed_gradient(const Point& point, double beta, Point& gradient) override;
  [[nodiscard]] LinearRows worst_rows(const Point& point, std::size_t most) override;
  [[nodiscard]] double shortfall(const Point& point, double level) override;

 private:
  struct Worst {
    double load, soft_load;
    std::size_t routing;  ///< among the kept ones
    std::size_t arc;      ///< past the last one for the cost
    double sign;
  };

  [[nodiscard]] bool has_costs() const { return target_.costs != Target::Costs::none; }
  [[nodiscard]] double soft_stiffness() const;
  void load_point(const Point& point);
  [[nodiscard]] DigraphBatch batch(const std::vector<std::uint32_t>& users) const;
  [[nodiscard]] std::uint32_t users_of(std::size_t routing, std::size_t arc) const {
    return kept_users_[(arc * padded(kept_.size())) + routing];
  }
  [[nodiscard]] double excess(const Point& point, std::size_t routing, std::size_t arc) const;
  [[nodiscard]] Worst worst_row(const Point& point, std::size_t routing) const;
  /// Adds the part of a slope that comes from x, given the slope by each arc's excess.
  void add_slope_through_totals(const Point& point, const Point& by_arc, double* slope) const;

  const Paths& paths_;
  Target target_;
  std::size_t arcs_, routings_, incidences_ = 0;
  double base_ = 0, stiffness_ = 1, level_ = 0;
  std::vector<std::uint32_t> users_, kept_users_, possible_users_;
  Point totals_, by_arc_;
  std::vector<float> values_, float_demands_, float_totals_, float_costs_, weights_;
  std::vector<std::size_t> barred_;
};

}  // namespace spflow::climbing
