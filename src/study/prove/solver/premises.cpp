#include "study/prove/solver/premises.hpp"

#include <bit>

namespace spflow::solver {

/// Knowing which path carries most of a commodity shortens a proof without shares several times over, as long
/// as a few commodities stay free. With shares it lengthens it, and comparing demands costs the least.
std::vector<Form> splits_of(const Problem& problem) {
  std::vector<std::size_t> choosing;
  for (std::size_t i = 0; i < problem.commodities(); ++i) {
    if (std::popcount(problem.paths_of[i]) > 1) choosing.push_back(i);
  }
  constexpr std::size_t left_free = 4;
  constexpr std::size_t most_splits = 8;
  if (choosing.size() <= left_free) return {};
  const std::size_t wanted =
      std::min(most_splits, (choosing.size() - left_free) * (problem.value.is_hull() ? 2 : 1));
  std::vector<Form> splits;
  for (std::size_t j = 0; j < wanted; ++j) {
    const PathSet own = problem.paths_of[choosing[j]];
    const PathSet first = only(problem.first_path[choosing[j]]);
    if (!problem.value.is_hull()) {
      splits.push_back(problem.form_of({own & ~first, first}));
      continue;
    }
    // Disjoint pairs first, and then the pairs between them.
    const std::size_t pairs = choosing.size() / 2;
    const std::size_t left = j < pairs ? 2 * j : (2 * (j - pairs)) + 1;
    splits.push_back(problem.form_of(
        {problem.paths_of[choosing[left]], problem.paths_of[choosing[(left + 1) % choosing.size()]]}));
  }
  return splits;
}

std::vector<Inequality> sides_of(const std::vector<Form>& splits, std::size_t case_index) {
  std::vector<Inequality> sides;
  for (const Form& split : splits) {
    const bool positive = has(case_index, sides.size());
    sides.push_back({positive ? split : -split, positive});
  }
  return sides;
}

std::vector<Inequality> floors_of(const Problem& problem, const DemandFloor& floor, bool closed) {
  const bool strict = floor.strict && !closed;
  std::vector<Inequality> floors;
  for (std::size_t i = 0; i < problem.commodities() && (strict || floor.ratio > 0); ++i) {
    Form form = problem.demand(i);
    for (std::int64_t& coefficient : form.coefficients)
      coefficient *= denominator(floor.ratio).convert_to<std::int64_t>();
    form.constant = -numerator(floor.ratio).convert_to<std::int64_t>();
    floors.push_back({std::move(form), strict});
  }
  return floors;
}

}  // namespace spflow::solver
