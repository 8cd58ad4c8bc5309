#include "show/draw/scene.hpp"
#include "support/properties.hpp"

namespace spflow::testing {
namespace {

/// The height of a curve that runs from left to right.
double height_at(const std::vector<draw::Point>& curve, double x) {
  std::size_t piece = 0;
  while (curve[piece + 3].x < x) piece += 3;
  const auto at = [&](double t, double draw::Point::* axis) {
    const double s = 1 - t;
    return (s * s * s * (curve[piece].*axis)) + (3 * s * s * t * (curve[piece + 1].*axis)) +
           (3 * s * t * t * (curve[piece + 2].*axis)) + (t * t * t * (curve[piece + 3].*axis));
  };
  double low = 0;
  for (int digit = 1; digit < 40; ++digit) {
    if (at(low + std::ldexp(1, -digit), &draw::Point::x) < x) low += std::ldexp(1, -digit);
  }
  return at(low, &draw::Point::y);
}

TEST(Layout, ArcsOfASeriesParallelDigraphNeverCross) {
  for_all({.max_arcs = 14}, [](const Instance& instance) {
    draw::Scene scene = draw::digraph_scene(instance, {});
    draw::lay_out(scene, instance.graph);
    for (std::size_t i = 0; i < scene.edges.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const auto& one = scene.edges[i].curve;
        const auto& other = scene.edges[j].curve;
        const double left = std::max(one.front().x, other.front().x) + 1;
        const double right = std::min(one.back().x, other.back().x) - 1;
        const auto gap = [&](double x) { return height_at(one, x) - height_at(other, x); };
        for (int step = 0; step <= 30 && left < right; ++step)
          RC_ASSERT(gap(left) * gap(left + ((right - left) * step / 30)) > 0);
      }
    }
  });
}

}  // namespace
}  // namespace spflow::testing
