/// The interval family with equal prices, in S. Nikolenko's model. Terminal i has the demand d_i, and x sends
/// the share f_i of it late, over an interval of the spine. With Σ f just above r − 1, a routing costs no
/// more than x exactly if at least r terminals go late. So the value is
///
///     min over sets S of r terminals   max over the spine's arcs R   Σ_{i in R} d_i ([i in S] − f_i).
#pragma once

#include <optional>

#include "study/search/climbing/interval_sets.hpp"
#include "study/search/climbing/objective.hpp"

namespace spflow::climbing {

/// Terminals are numbered in the order in which their intervals start.
struct Intervals {
  std::size_t rank = 1;  ///< r
  /// The terminals from the interval that ends last to the one that ends first.
  std::vector<std::uint8_t> second_order{};
  /// The demands, and then the shares.
  Point point{};

  [[nodiscard]] std::size_t terminals() const { return second_order.size(); }
};

class IntervalObjective final : public Objective {
 public:
  IntervalObjective(std::size_t terminals, std::size_t rank, const Kernels& kernels = fastest_kernels());
  void set_order(const std::vector<std::uint8_t>& second_order) { second_order_ = second_order; }

  double scan(const Point& point, double window, std::size_t most) override;
  void rescan(const Point& point, double window, std::size_t most) override;
  void smoothed_gradient(const Point& point, double beta, Point& gradient) override;
  [[nodiscard]] LinearRows worst_rows(const Point& point, std::size_t most) override;
  [[nodiscard]] double shortfall(const Point& point, double level) override;
  [[nodiscard]] std::size_t routings_per_row() const override;

  /// The terminals on each arc of the spine, from its start to its end.
  [[nodiscard]] std::vector<std::uint32_t> spine() const;
  /// From now on `scan` and `value` see only these arcs of the spine, by their bits.
  void keep_arcs(std::uint64_t arcs);
  /// The value over the routings that are kept, which is at least the true one.
  [[nodiscard]] double value_of_kept(const Point& point) const;

 private:
  struct Worst {
    double load;
    std::uint32_t terminals, late;
  };

  [[nodiscard]] IntervalBatch batch(const std::vector<std::uint32_t>& sets, const Point& point) const;
  [[nodiscard]] Worst worst_arc(const Point& point, std::uint32_t set) const;
  double scan_listed(const Point& point, double window, std::size_t most);

  std::size_t terminals_;
  std::vector<std::uint8_t> second_order_;
  /// Without it, all sets are listed.
  std::optional<IntervalSets> pruned_;
  std::vector<std::uint32_t> listed_, kept_sets_;
  std::vector<float> values_;
  /// By prefix: 0, or far below any load if its arc is left out.
  std::vector<float> more_late_;
  double level_ = 0;
};

}  // namespace spflow::climbing
