/// The objective of any value of `critical` on any digraph.
///
/// A hull value is the largest, over all arc costs, of the least measure of a routing that costs no more than
/// x. So the costs are variables too, and a routing that costs more than x gets out of the minimum through
/// one more row, base + stiffness · cost · (y − x). Whenever the value is above the base, the true one is at
/// least as large.
#pragma once

#include "study/search/climbing/float_instance.hpp"

namespace spflow::climbing {

/// Which value of `critical` to climb.
struct Target {
  enum class Costs : std::uint8_t { none, free, fixed };
  bool two_sided = false;
  Costs costs = Costs::none;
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
  DigraphObjective(const FloatInstance& floats, const Paths& paths, Target target, bool unit_demands,
                   const Kernels& kernels = fastest_kernels());
  void set_cost_row(double base, double stiffness) {
    base_ = base;
    stiffness_ = stiffness;
  }

  double scan(const Point& point, double window, std::size_t most) override;
  void smoothed_gradient(const Point& point, double beta, Point& gradient) override;
  [[nodiscard]] LinearRows worst_rows(const Point& point, std::size_t most) override;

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
};

}  // namespace spflow::climbing
