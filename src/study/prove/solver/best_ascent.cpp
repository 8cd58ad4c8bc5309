#include "study/prove/solver/best_ascent.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <set>

#include "study/prove/solver/premises.hpp"
#include "study/prove/solver/region.hpp"

namespace spflow::solver {
namespace {

bool meets(const Problem& problem, const Flows& flows, const DemandFloor& floor) {
  const auto [least, most] = std::ranges::minmax(demands_of(problem, flows));
  return std::ranges::min(flows) >= 0 && most > 0 &&
         (floor.strict ? least > floor.ratio * most : least >= floor.ratio * most);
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
  Reservation memory(problem.meter);
  memory.add(problem.rows.size() * 2 * Reservation::overhead);
  std::vector<Rational> values;
  values.reserve(problem.rows.size());
  for (const Row row : problem.rows) {
    problem.meter.work(flows.size());
    Rational& value = values.emplace_back();
    for (std::size_t p = 0; p < flows.size(); ++p) {
      if (has(row.plus, p)) value += flows[p];
      if (has(row.minus, p)) value -= flows[p];
    }
  }
  std::optional<Rational> least;
  for (const Problem::Choice& routing : problem.routings) {
    Rational measure;
    for (const std::uint32_t row : routing.rows) measure = std::max(measure, values[row]);
    if (!least || measure < *least) least = std::move(measure);
  }
  return least.value() / std::ranges::max(demands_of(problem, flows));
}

std::optional<Flows> highest_vertex(const Problem& problem, std::span<const double> start,
                                    const DemandFloor& floor) {
  std::vector<double> point(start.begin(), start.end());
  std::vector<double> values;
  std::optional<Flows> highest;
  for (double reached = 0;;) {
    problem.evaluate(point, values);
    std::set<std::uint32_t> rows;
    double least = HUGE_VAL;
    for (const Problem::Choice& routing : problem.routings) {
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
    for (const std::uint32_t row : rows) {
      Form form = problem.form_of(problem.rows[row]);
      form.per_bound = -1;
      region.add(forms.emplace_back(std::move(form)), 0);
    }
    for (const Inequality& one : floors_of(problem, floor, true))
      region.add(forms.emplace_back(-one.form), 1);
    if (region.solve() != nullptr || static_cast<double>(base) + region.margin() < reached + 1e-9)
      return highest;
    std::optional<Flows> vertex = region.exact_point();
    if (!vertex || !meets(problem, *vertex, {floor.ratio, false})) return highest;
    highest = std::move(vertex);
    reached = static_cast<double>(base) + region.margin() + 1e-11;
    point.assign(region.point().begin(), region.point().end());
  }
}

}  // namespace spflow::solver
