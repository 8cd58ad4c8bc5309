#include "study/prove/solver/best_ascent.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <numeric>
#include <set>

#include "study/prove/solver/division.hpp"
#include "study/prove/solver/region.hpp"

namespace spflow::solver {
namespace {

bool meets(const Problem& problem, const Flows& flows, const DemandFloor& floor) {
  const auto [least, most] = std::ranges::minmax(demands_of(problem, flows));
  return std::ranges::min(flows) >= 0 && most > 0 &&
         (floor.strict ? least > floor.ratio * most : least >= floor.ratio * most);
}

std::vector<std::uint32_t> all_routings(const Problem& problem) {
  std::vector<std::uint32_t> all(problem.routings.size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

/// Requires one coefficient for each of the point's coordinates.
bool meets_weakly(const std::vector<Rational>& point, const Form& form) {
  Rational sum = form.constant;
  for (std::size_t i = 0; i < point.size(); ++i) sum += form.coefficients[i] * point[i];
  return sum >= 0;
}

}  // namespace

std::vector<Rational> demands_of(const Problem& problem, const Flows& flows) {
  std::vector<Rational> demands(problem.commodities());
  for (std::size_t p = 0; p < flows.size(); ++p) demands[problem.commodity_of[p]] += flows[p];
  return demands;
}

bool is_instance(const Problem& problem, const Flows& flows, const DemandFloor& floor) {
  return meets(problem, flows, floor) && meets(problem, flows, {});
}

Rational best_value(const Problem& problem, const Flows& flows) {
  return least_measure(problem, flows, all_routings(problem));
}

Rational least_measure(const Problem& problem, const Flows& flows,
                       const std::vector<std::uint32_t>& routings) {
  Reservation memory(problem.meter);
  memory.add(problem.rows.size() * 2 * Reservation::overhead);
  std::vector<Rational> values;
  values.reserve(problem.rows.size());
  for (const Row& row : problem.rows) {
    problem.meter.work(flows.size());
    Rational& value = values.emplace_back();
    for (const std::size_t p : row.plus) value += flows[p];
    for (const std::size_t p : row.minus) value -= flows[p];
    if (row.limit != problem.per_row) value *= ratio(problem.per_row, row.limit);
  }
  std::optional<Rational> least;
  for (const std::uint32_t routing : routings) {
    Rational measure;
    for (const std::uint32_t row : problem.routings[routing].rows) measure = std::max(measure, values[row]);
    if (!least || measure < *least) least = std::move(measure);
  }
  return least.value() / std::ranges::max(demands_of(problem, flows));
}

std::optional<Flows> highest_vertex(const Problem& problem, std::span<const double> start,
                                    const DemandFloor& floor) {
  return highest_vertex(problem, start, all_routings(problem), floors_of(problem, floor, true));
}

std::optional<Flows> highest_vertex(const Problem& problem, std::span<const double> start,
                                    const std::vector<std::uint32_t>& routings,
                                    const std::vector<Inequality>& limits) {
  std::vector<double> point(start.begin(), start.end());
  std::vector<double> values;
  std::optional<Flows> highest;
  for (double reached = 0;;) {
    problem.evaluate_at(point, values);
    std::set<std::uint32_t> rows;
    double least = HUGE_VAL;
    for (const std::uint32_t index : routings) {
      const Problem::Choice& routing = problem.routings[index];
      if (routing.rows.empty()) return std::nullopt;
      least = std::min(least, values[*rows.insert(Problem::largest_row(routing, values)).first]);
    }
    // The margin is what the rows gain on the base. It is at most 1, so a low base would lose the point's
    // value.
    const auto base = static_cast<std::int64_t>(std::max(reached, least - 1e-9));
    Reservation memory(problem.meter);
    memory.add(rows.size() * 2 * ScaledForm::bytes(problem));
    Region region(problem, base);
    std::deque<ScaledForm> forms;
    for (const std::uint32_t row : rows)
      region.add(forms.emplace_back(problem.excess_of(problem.rows[row])), 0);
    for (const Inequality& one : limits) region.add(forms.emplace_back(-one.form), 1);
    if (region.solve() != nullptr || static_cast<double>(base) + region.margin() < reached + 1e-9)
      return highest;
    const std::optional<std::vector<Rational>> vertex = region.exact_point();
    const auto is_met = [&](const Inequality& one) { return meets_weakly(*vertex, one.form); };
    if (!vertex || !std::ranges::all_of(limits, is_met)) return highest;
    Flows flows = problem.flows_at(*vertex);
    if (!meets(problem, flows, {0, false})) return highest;
    highest = std::move(flows);
    reached = static_cast<double>(base) + region.margin() + 1e-11;
    point.assign(region.point().begin(), region.point().end());
  }
}

}  // namespace spflow::solver
