/// From a point to a local maximum of a hull value, in floating point. Here the value is the least C for
/// which the shares of the paths are a mixture of routings within C. The true value asks that of the totals
/// only, and may be smaller.
#pragma once

#include "study/prove/solver/best_ascent.hpp"
#include "study/prove/solver/mixture.hpp"

namespace spflow::solver {

struct HullPoint {
  std::vector<double> demands;
  std::vector<double> free_shares{};
  double value = 0;
};

class HullAscent {
 public:
  HullAscent(const Problem& problem, DemandFloor floor);

  /// From the coordinates of the prover's LP.
  [[nodiscard]] HullPoint climb_from(std::span<const double> coordinates);
  [[nodiscard]] HullPoint climb_from_random(std::uint64_t seed);

  /// An instance near a peak with numbers on the grid, if it seems to have at least that value. A peak lies
  /// on a facet, where the value drops, so it first moves away by as much as rounding can move it back.
  [[nodiscard]] std::optional<Flows> on_grid(HullPoint peak, std::int64_t grid, double needed);

 private:
  [[nodiscard]] HullPoint climb(HullPoint point);
  void evaluate_rows(const HullPoint& point);
  /// Sets the value. Afterwards the mixture has the separator from the routings below it.
  void evaluate(HullPoint& point);
  /// Raises the routings beyond that separator, and keeps the shares beyond it by `slack`.
  void polish(HullPoint& point, double slack);
  /// The least of those routings' measures.
  [[nodiscard]] double least_needed(const HullPoint& point);
  [[nodiscard]] std::optional<HullPoint> step(const HullPoint& point, double radius, double slack);

  const Problem& problem_;
  DemandFloor floor_;
  Mixture mixture_;
  /// Paths that stay without flow, so that the point stays lexicographically largest.
  PathSet unused_;
  std::vector<double> row_values_;
};

}  // namespace spflow::solver
