#include "study/prove/solver/hull_ascent.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>
#include <set>

#include "study/prove/solver/margin_lp.hpp"

namespace spflow::solver {
namespace {

constexpr double least_slack = 1e-10;

}  // namespace

HullAscent::HullAscent(const Problem& problem, DemandFloor floor)
    : problem_(problem), floor_(std::move(floor)), mixture_(problem) {}

HullPoint HullAscent::climb_from(std::span<const double> coordinates) {
  HullPoint point{std::vector<double>(problem_.commodities())};
  for (std::size_t p = 0; p < problem_.paths(); ++p)
    point.demands[problem_.commodity_of[p]] += coordinates[p];
  const std::span<const double> free = coordinates.subspan(problem_.paths());
  point.free_shares.assign(free.begin(), free.end());
  return climb(std::move(point));
}

HullPoint HullAscent::climb_from_random(std::uint64_t seed) {
  std::mt19937_64 bits(seed);
  const auto draw = [&] { return std::ldexp(static_cast<double>(bits() >> 11U) + 1, -53); };
  std::vector<double> shares(problem_.paths());
  for (double& share : shares) share = draw();
  for (const Problem::Exchange& exchange : problem_.exchanges) {
    if (shares[exchange[0]] > 0 && shares[exchange[1]] > 0) shares[exchange[bits() % 2]] = 0;
  }
  const double floor = std::max(0.5, floor_.ratio.convert_to<double>());
  HullPoint point;
  for (std::size_t i = 0; i < problem_.commodities(); ++i) {
    point.demands.push_back(floor + ((1 - floor) * draw()));
    const auto own = std::span(shares).subspan(problem_.first_path[i],
                                               problem_.first_path[i + 1] - problem_.first_path[i]);
    const double sum = std::accumulate(own.begin(), own.end(), 0.0);
    for (const double share : own.subspan(1)) point.free_shares.push_back(share > 0 ? share / sum : 0);
  }
  return climb(std::move(point));
}

void HullAscent::evaluate_rows(const HullPoint& point) {
  std::vector<double> flows = problem_.all_shares(point.free_shares);
  for (std::size_t p = 0; p < flows.size(); ++p) flows[p] *= point.demands[problem_.commodity_of[p]];
  problem_.evaluate(flows, row_values_);
}

void HullAscent::evaluate(HullPoint& point) {
  evaluate_rows(point);
  point.value = mixture_.least_bound(point.free_shares, row_values_);
}

double HullAscent::least_needed(const HullPoint& point) {
  evaluate_rows(point);
  double least = HUGE_VAL;
  for (std::size_t r = 0; r < problem_.routings.size(); ++r) {
    const Problem::Choice& routing = problem_.routings[r];
    if (mixture_.separator_at_routings()[r] > 1e-9)
      least =
          std::min(least, routing.rows.empty() ? 0 : row_values_[Problem::largest_row(routing, row_values_)]);
  }
  return least;
}

/// The LP's coordinates are the demands and the free shares, with each d · λ replaced by its tangent plane.
std::optional<HullPoint> HullAscent::step(const HullPoint& point, double radius, double slack) {
  const std::size_t first_share = problem_.commodities();
  const double reached = least_needed(point);
  MarginLp lp(problem_.paths());
  std::vector<double> row(problem_.paths());
  const auto add = [&](double constant, bool with_margin = false) {
    lp.add(row, constant, with_margin);
    std::ranges::fill(row, 0);
  };
  // Adds that multiple of a share to the row, and returns its constant.
  const auto put_share = [&](std::size_t path, double factor) {
    const std::size_t end =
        problem_.is_first(path) ? problem_.first_path[problem_.commodity_of[path] + 1] : path + 1;
    for (std::size_t p = problem_.is_first(path) ? path + 1 : path; p < end; ++p)
      row[first_share + problem_.share_index(p)] += problem_.is_first(path) ? -factor : factor;
    return problem_.is_first(path) ? factor : 0;
  };
  for (std::size_t i = 0; i < first_share; ++i) {
    row[i] = 1;
    add(-std::max(floor_.ratio.convert_to<double>(), point.demands[i] - radius));
    row[i] = -1;
    add(std::min(1.0, point.demands[i] + radius));
  }
  const std::vector<double> shares = problem_.all_shares(point.free_shares);
  for (std::size_t p = 0; p < shares.size(); ++p) {
    add(put_share(p, 1) - std::max(0.0, shares[p] - radius));
    add(put_share(p, -1) + (has(unused_, p) ? 0 : shares[p] + radius));
  }
  std::ranges::copy(std::span(mixture_.separator()).first(point.free_shares.size()),
                    std::span(row).subspan(first_share).begin());
  add(mixture_.separator().back() - slack);
  std::set<std::uint32_t> needed;
  for (std::size_t r = 0; r < problem_.routings.size(); ++r) {
    if (mixture_.separator_at_routings()[r] <= 1e-9) continue;
    if (problem_.routings[r].rows.empty()) return std::nullopt;
    needed.insert(Problem::largest_row(problem_.routings[r], row_values_));
  }
  for (const std::uint32_t index : needed) {
    const Row& own = problem_.rows[index];
    const double factor = static_cast<double>(problem_.per_row) / static_cast<double>(own.limit);
    double constant = -reached;
    for (std::size_t p = 0; p < shares.size(); ++p) {
      const double sign = factor * ((has(own.plus, p) ? 1 : 0) - (has(own.minus, p) ? 1 : 0));
      const double demand = point.demands[problem_.commodity_of[p]];
      row[problem_.commodity_of[p]] += sign * shares[p];
      constant += put_share(p, sign * demand) - (sign * demand * shares[p]);
    }
    add(constant, true);
  }
  if (lp.solve(-HUGE_VAL) != MarginLp::Outcome::optimal) return std::nullopt;
  const auto middle = lp.point().begin() + static_cast<std::ptrdiff_t>(first_share);
  return HullPoint{{lp.point().begin(), middle}, {middle, lp.point().end()}, reached + lp.margin()};
}

void HullAscent::polish(HullPoint& point, double slack) {
  const std::vector<double>& separator = mixture_.separator();
  const double beyond = std::inner_product(point.free_shares.begin(), point.free_shares.end(),
                                           separator.begin(), separator.back());
  double reached = beyond >= slack ? least_needed(point) : -HUGE_VAL;
  double radius = 0.25;
  for (int steps = 0; steps < 200 && radius > 1e-9; ++steps) {
    const std::optional<HullPoint> next = step(point, radius, slack);
    if (!next || next->value < reached + 1e-13) return;
    const double gained = least_needed(*next) - reached;
    if (gained < (next->value - reached) / 2) radius /= 3;
    if (gained <= 0) continue;
    point = *next;
    reached = least_needed(point);
  }
}

HullPoint HullAscent::climb(HullPoint point) {
  const std::vector<double> shares = problem_.all_shares(point.free_shares);
  unused_ = {};
  for (const Problem::Exchange& exchange : problem_.exchanges) {
    if (!has(unused_, exchange[0]) && !has(unused_, exchange[1]))
      unused_ |= only(shares[exchange[0]] < shares[exchange[1]] ? exchange[0] : exchange[1]);
  }
  evaluate(point);
  for (int rounds = 0; rounds < 30; ++rounds) {
    HullPoint next = point;
    polish(next, least_slack);
    evaluate(next);
    if (next.value < point.value + 1e-11) break;
    point = std::move(next);
  }
  return point;
}

std::optional<Flows> HullAscent::on_grid(HullPoint peak, std::int64_t grid, double needed) {
  const auto fine = static_cast<double>(grid);
  const auto rounded = [&](HullPoint point) -> std::optional<Flows> {
    const std::vector<double> shares = problem_.all_shares(point.free_shares);
    const auto floor = floor_.ratio.convert_to<double>();
    Flows flows;
    for (std::size_t i = 0; i < problem_.commodities(); ++i) {
      const std::int64_t above =
          floor < 1 ? std::llround(fine * (point.demands[i] - floor) / (1 - floor)) : grid;
      const Rational demand =
          floor_.ratio +
          ((1 - floor_.ratio) * ratio(std::clamp<std::int64_t>(above, floor_.strict ? 1 : 0, grid), grid));
      point.demands[i] = demand.convert_to<double>();
      // Rounding the running sums keeps the total, and keeps a share of 0.
      double sum = 0;
      std::int64_t before = 0;
      for (std::size_t p = problem_.first_path[i]; p < problem_.first_path[i + 1]; ++p) {
        sum += std::max(0.0, shares[p]);
        const std::int64_t now = p + 1 == problem_.first_path[i + 1]
                                     ? grid
                                     : std::min<std::int64_t>(grid, std::llround(fine * sum));
        const Rational share = ratio(now - std::exchange(before, now), grid);
        flows.push_back(demand * share);
        if (!problem_.is_first(p)) point.free_shares[problem_.share_index(p)] = share.convert_to<double>();
      }
    }
    evaluate(point);
    return point.value / std::ranges::max(point.demands) >= needed ? std::optional(flows) : std::nullopt;
  };
  peak = climb(std::move(peak));
  if (std::optional<Flows> flows = rounded(peak)) return flows;
  evaluate(peak);
  double reach = 0;
  for (const double coefficient : std::span(mixture_.separator()).first(peak.free_shares.size()))
    reach += std::abs(coefficient);
  polish(peak, 1.01 * reach / fine);
  return rounded(peak);
}

}  // namespace spflow::solver
