/// Which demands a climb may choose. It sees only their ratios to the largest.
#pragma once

#include <span>

#include "study/search/climbing/objective.hpp"
#include "study/search/climbing/random_source.hpp"

namespace spflow::climbing {

struct DemandRule {
  /// A demand of `among` that may be the largest, and the range of the smallest beside it, as positions.
  struct Top {
    std::size_t at, lowest, highest_least;
  };

  double least = least_demand;
  /// If there are any, each demand is one of these, which rise.
  std::vector<double> among{};
  std::vector<Top> tops{};
  /// Or else each commodity keeps its own.
  Point given{};

  [[nodiscard]] bool is_fixed() const { return !among.empty() || !given.empty(); }
  /// A demand as a whole number, if the largest is `grid`.
  [[nodiscard]] double on_grid(double demand, double grid) const {
    const bool is_asked = least > least_demand && !is_fixed();
    return std::max(std::round(grid * demand), is_asked ? std::ceil((grid * least) - 1e-9) : 1);
  }
  /// Moves the demands to allowed ones nearby, of which the largest is 1.
  void snap(std::span<double> demands, Random& random) const;
  /// The same, to the nearest.
  void snap(std::span<double> demands) const;
  /// Keeps the objective to the allowed demands, or if they are fixed, to the nearest.
  void impose(Objective& objective, Point& point, std::size_t count) const;
  /// In `among`, of the allowed demands that are most nearly in these ratios; of several, the smallest.
  [[nodiscard]] std::vector<std::size_t> positions(std::span<const double> demands) const;
  /// In `among`, of the nearest demands with this largest one.
  [[nodiscard]] std::vector<std::size_t> positions(std::span<const double> demands, const Top& top) const;
};

}  // namespace spflow::climbing
