/// Every value of `critical` has the form  min over routings  max over rows  load(routing, row),  where a row
/// is an arc, or the cost. The search looks for the demands, shares and costs that make this largest. A
/// objective is that function for one digraph, in floating point.
#pragma once

#include <functional>
#include <vector>

#include "spflow/model/limits.hpp"
#include "study/search/climbing/kernels.hpp"

namespace spflow::climbing {

using Point = std::vector<double>;

/// The largest demand is 1.
inline constexpr double least_demand = 0.02;

/// A box, in which some stretches of coordinates have a fixed sum.
struct Domain {
  struct Sum {
    std::size_t first, last;
    double total;
  };
  Point lower, upper;
  std::vector<Sum> sums;

  void add(std::size_t count, double low, double high);
  /// Moves the point to the nearest one inside.
  void project(Point& point) const;
  /// Removes the part of a direction that leads straight out at this point.
  void flatten(const Point& point, Point& direction) const;
};

/// Linear functions of a step: each row has its value at the point, and its slope along each coordinate.
struct LinearRows {
  std::vector<double> values;
  std::vector<double> slopes;
};

class Objective {
 public:
  explicit Objective(const Kernels& kernels) : kernels_(kernels) {}
  Objective(const Objective&) = delete;
  Objective& operator=(const Objective&) = delete;
  virtual ~Objective() = default;

  /// Looks at all routings, and keeps those within `window` of the lowest, or the lowest `most` of them.
  /// Returns the value, to single precision.
  virtual double scan(const Point& point, double window, std::size_t most) = 0;
  /// The same between gradient steps, when some of the routings that were kept may stay.
  virtual void rescan(const Point& point, double window, std::size_t most) { scan(point, window, most); }
  /// The gradient of the soft minimum of soft maxima over the routings that are kept, up to a positive
  /// factor.
  virtual void smoothed_gradient(const Point& point, double beta, Point& gradient) = 0;
  /// The worst rows of the kept routings, from the lowest up, each once. The first value is the objective's.
  [[nodiscard]] virtual LinearRows worst_rows(const Point& point, std::size_t most) = 0;
  /// The sum, over the routings that are kept, of how far each is below this level.
  [[nodiscard]] virtual double shortfall(const Point& point, double level) = 0;
  /// Routings can share their worst row, so more are looked at than an LP has rows.
  [[nodiscard]] virtual std::size_t routings_per_row() const { return 3; }

  [[nodiscard]] double value(const Point& point);
  /// The demands are the first coordinates. From now on they lie between `least` and 1.
  void free_demands(std::size_t count, double least);
  /// From now on the first coordinates stay as they are.
  void hold(std::size_t count, const Point& point);
  [[nodiscard]] const Domain& domain() const { return domain_; }
  [[nodiscard]] const Kernels& kernels() const { return kernels_; }

  /// Roughly in nanoseconds, but counted and not timed, so that a seed always gives the same run.
  std::uint64_t work = 0;
  /// If set and true, a climb ends where it is. It is asked only once the climb has grown long.
  std::function<bool()> stop;
  /// For the lists that grow during a climb. A scan throws LimitError past it.
  std::uint64_t max_bytes = no_limit;
  [[nodiscard]] bool is_stopped() const { return work > 10'000'000 && stop && stop(); }

 protected:
  /// The positions of the lowest values, as `scan` describes, in `kept_`. Returns the least.
  float keep_lowest(const std::vector<float>& values, std::size_t count, double window, std::size_t most);
  [[nodiscard]] static double shortfall_in(const std::vector<float>& values, std::size_t count, double level);

  Domain domain_;
  std::vector<std::uint32_t> kept_;

 private:
  const Kernels& kernels_;
  std::vector<std::uint32_t> positions_;
};

/// Throws LimitError, as a meter does, if they do not fit.
void require_room(std::uint64_t bytes, std::uint64_t max_bytes);

[[nodiscard]] inline std::size_t padded(std::size_t count) {
  return (count + widest_vector - 1) / widest_vector * widest_vector;
}

}  // namespace spflow::climbing
