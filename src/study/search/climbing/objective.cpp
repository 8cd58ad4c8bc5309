#include "study/search/climbing/objective.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/model/meter.hpp"

namespace spflow::climbing {

void require_room(std::uint64_t bytes, std::uint64_t max_bytes) {
  if (bytes <= max_bytes) return;
  Meter meter({.max_bytes = max_bytes});
  Reservation(meter).add(bytes);
}

void Domain::add(std::size_t count, double low, double high) {
  lower.insert(lower.end(), count, low);
  upper.insert(upper.end(), count, high);
}

void Domain::project(Point& point) const {
  for (std::size_t i = 0; i < point.size(); ++i) point[i] = std::clamp(point[i], lower[i], upper[i]);
  for (const auto& [first, last, total] : sums) {
    // Each round spreads the gap evenly, and ends it or pins one more coordinate.
    for (std::size_t round = first; round < last; ++round) {
      double gap = total;
      for (std::size_t i = first; i < last; ++i) gap -= point[i];
      const Point& end = gap > 0 ? upper : lower;
      double movable = 0;
      for (std::size_t i = first; i < last; ++i) movable += point[i] != end[i] ? 1 : 0;
      if (std::abs(gap) < 1e-14 || movable == 0) break;
      for (std::size_t i = first; i < last; ++i)
        point[i] = std::clamp(point[i] + (gap / movable), lower[i], upper[i]);
    }
  }
}

void Domain::flatten(const Point& point, Point& direction) const {
  const auto leads_out = [&](std::size_t i, double slope) {
    return slope > 0 ? point[i] >= upper[i] : point[i] <= lower[i];
  };
  for (const auto& [first, last, total] : sums) {
    double mean = 0;
    for (const bool only_free : {false, true}) {
      double sum = 0;
      double count = 0;
      for (std::size_t i = first; i < last; ++i) {
        if (only_free && leads_out(i, direction[i] - mean)) continue;
        sum += direction[i];
        ++count;
      }
      if (count > 0) mean = sum / count;
    }
    for (std::size_t i = first; i < last; ++i) direction[i] -= mean;
  }
  for (std::size_t i = 0; i < point.size(); ++i) {
    if (leads_out(i, direction[i])) direction[i] = 0;
  }
}

double Objective::value(const Point& point) {
  scan(point, 1e-5, 256);
  return worst_rows(point, 1).values.front();
}

void Objective::free_demands(std::size_t count, double least) {
  std::fill_n(domain_.lower.begin(), count, least);
  std::fill_n(domain_.upper.begin(), count, 1.0);
}

void Objective::hold(std::size_t count, const Point& point) {
  std::copy_n(point.begin(), count, domain_.lower.begin());
  std::copy_n(point.begin(), count, domain_.upper.begin());
}

double Objective::shortfall_in(const std::vector<float>& values, std::size_t count, double level) {
  float sum = 0;
  for (std::size_t i = 0; i < count; ++i) sum += std::max(0.0F, static_cast<float>(level) - values[i]);
  return sum;
}

float Objective::keep_lowest(const std::vector<float>& values, std::size_t count, double window,
                             std::size_t most) {
  const std::size_t length = padded(count);
  const float least = kernels_.least(values.data(), length);
  float limit = least + static_cast<float>(window);
  std::size_t found = kernels_.count_up_to(values.data(), length, limit);
  // Bisection, until somewhat fewer than `most` are left, or only ties.
  for (float too_few = least; found > most && limit - too_few > 1e-6F;) {
    const float middle = (too_few + limit) / 2;
    const std::size_t there = kernels_.count_up_to(values.data(), length, middle);
    work += length / 16;
    if (4 * there < 3 * most) {
      too_few = middle;
    } else {
      limit = middle;
      found = there;
    }
  }
  positions_.resize(std::max(positions_.size(), found + widest_vector));
  kernels_.select_up_to(values.data(), length, limit, positions_.data());
  while (found > 0 && positions_[found - 1] >= count) --found;
  kept_.assign(positions_.begin(), positions_.begin() + static_cast<std::ptrdiff_t>(found));
  if (found > most) {
    const auto last = kept_.begin() + static_cast<std::ptrdiff_t>(most);
    std::ranges::nth_element(kept_, last, {}, [&](std::uint32_t at) { return values[at]; });
    kept_.erase(last, kept_.end());
  }
  work += (length / 4) + found;
  return least;
}

}  // namespace spflow::climbing
