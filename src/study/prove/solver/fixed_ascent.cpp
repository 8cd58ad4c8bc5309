#include "study/prove/solver/fixed_ascent.hpp"

#include "study/prove/solver/mixture.hpp"

namespace spflow::solver {
namespace {

bool is_beyond(const Problem& problem, const Form& facet, const PathSet& routing) {
  std::int64_t sum = facet.constant;
  for (const std::size_t path : routing)
    sum += problem.is_first(path) ? 0 : facet.coefficients[problem.share_index(path)];
  return sum > 0;
}

std::optional<FixedPeak> peak_beyond(const Problem& problem, const Form& facet,
                                     std::span<const double> point) {
  FixedPeak peak;
  for (std::uint32_t r = 0; r < problem.routings.size(); ++r) {
    if (is_beyond(problem, facet, problem.routings[r].paths)) peak.needed.push_back(r);
  }
  if (peak.needed.empty()) return std::nullopt;
  std::optional<Flows> vertex = highest_vertex(problem, point, peak.needed, {{facet}});
  if (!vertex) return std::nullopt;
  peak.vertex = std::move(*vertex);
  peak.value = least_measure(problem, peak.vertex, peak.needed);
  peak.beyond.resize(problem.paths());
  for (const std::size_t path : problem.routings[peak.needed.front()].paths)
    peak.beyond[path] = problem.demands[problem.commodity_of[path]];
  return peak;
}

}  // namespace

Flows FixedPeak::moved(const Rational& part) const {
  Flows flows = vertex;
  for (std::size_t p = 0; p < flows.size(); ++p) flows[p] += part * (beyond[p] - vertex[p]);
  return flows;
}

Rational FixedPeak::part_above(const Problem& problem, const Rational& lower) const {
  Rational part = ratio(1, 2);
  while (least_measure(problem, moved(part), needed) <= lower) part /= 10;
  return part;
}

std::optional<FixedPeak> fixed_peak_above(const Problem& problem, std::span<const double> start) {
  Mixture mixture(problem);
  std::vector<double> point(start.begin(), start.end());
  std::vector<double> row_values;
  std::optional<FixedPeak> highest;
  while (true) {
    problem.evaluate_at(point, row_values);
    if (mixture.least_bound(point, row_values) <= 0) return highest;
    std::optional<FixedPeak> peak = peak_beyond(problem, mixture.exact_separator(), point);
    if (!peak || (highest && peak->value <= highest->value)) return highest;
    highest = std::move(peak);
    // Just beyond the vertex, another facet may cut off only higher routings.
    const Flows near = highest->moved(ratio(1, 1'000'000));
    for (std::size_t p = 0; p < near.size(); ++p) {
      if (problem.is_first(p) || problem.demands[problem.commodity_of[p]] == 0) continue;
      point[problem.share_index(p)] =
          (near[p] / problem.demands[problem.commodity_of[p]]).convert_to<double>();
    }
  }
}

}  // namespace spflow::solver
