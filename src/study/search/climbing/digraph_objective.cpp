#include "study/search/climbing/digraph_objective.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <tuple>

namespace spflow::climbing {

bool DigraphObjective::fits(const FloatInstance& floats, const Paths& paths) {
  constexpr double most_entries = 2e7;
  constexpr std::size_t most_coordinates = 600;
  return paths.commodities() <= most_commodities && paths.cost_at(floats.arcs.size()) <= most_coordinates &&
         paths.routings() * static_cast<double>(floats.arcs.size()) <= most_entries;
}

DigraphObjective::DigraphObjective(const FloatInstance& floats, const Paths& paths, Target target,
                                   const Kernels& kernels)
    : Objective(kernels),
      paths_(paths),
      target_(target),
      arcs_(floats.arcs.size()),
      routings_(static_cast<std::size_t>(paths.routings())),
      users_(arcs_ * padded(routings_)),
      possible_users_(arcs_),
      by_arc_(arcs_),
      values_(padded(routings_)),
      weights_((((5 * arcs_) + most_commodities) * widest_vector) + (2 * arcs_) + most_commodities) {
  domain_ = domain_of(floats, paths, least_demand, target.chooses_costs());
  if (target.costs == Target::Costs::witness) std::fill_n(&domain_.lower[paths.cost_at(0)], arcs_, -1.0);
  const std::size_t length = padded(routings_);
  std::size_t period = 1;
  for (std::size_t i = 0; i < paths.commodities(); ++i) {
    const std::size_t choices = paths.first[i + 1] - paths.first[i];
    for (std::size_t start = 0, choice = 0; start < length;
         start += period, choice = (choice + 1) % choices) {
      for (const std::uint32_t arc : paths.arcs[paths.first[i] + choice]) {
        possible_users_[arc] |= 1U << i;
        for (std::size_t at = start; at < std::min(start + period, length); ++at)
          users_[(arc * length) + at] |= 1U << i;
      }
    }
    period *= choices;
  }
  for (const std::uint32_t users : possible_users_)
    incidences_ += static_cast<std::size_t>(std::popcount(users));
  work += 3'000 + (length * incidences_ / 2);
}

/// A routing that is barely too dear has a huge load under a stiff cost row, yet one step can make it cheap.
/// So routings are picked and ranked under a soft one.
double DigraphObjective::soft_stiffness() const { return std::min(stiffness_, 8.0); }

void DigraphObjective::load_point(const Point& point) {
  totals_.assign(arcs_, 0);
  for (std::size_t i = 0; i < paths_.commodities(); ++i) {
    for (std::size_t path = paths_.first[i]; path < paths_.first[i + 1]; ++path) {
      for (const std::uint32_t arc : paths_.arcs[path])
        totals_[arc] += point[i] * point[paths_.share_at(path)];
    }
  }
  float_demands_.assign(point.data(), point.data() + paths_.commodities());
  float_totals_.assign(totals_.begin(), totals_.end());
  float_costs_.clear();
  for (std::size_t arc = 0; arc < arcs_; ++arc)
    float_costs_.push_back(static_cast<float>(soft_stiffness() * point[paths_.cost_at(arc)]));
}

DigraphBatch DigraphObjective::batch(const std::vector<std::uint32_t>& users) const {
  return {users.data(),
          users.size() / arcs_,
          arcs_,
          possible_users_.data(),
          float_demands_.data(),
          float_totals_.data(),
          static_cast<float>(target_.over),
          static_cast<float>(target_.under),
          has_costs() ? float_costs_.data() : nullptr,
          static_cast<float>(base_)};
}

double DigraphObjective::scan(const Point& point, double window, std::size_t most) {
  load_point(point);
  const bool stiff = has_costs() && stiffness_ > soft_stiffness();
  DigraphBatch all_routings = batch(users_);
  // The routings that are barely too dear must not crowd out those that decide the value.
  if (stiff) all_routings.cost_base = 1;
  kernels().digraph_values(all_routings, values_.data());
  for (const std::size_t routing : barred_) values_[routing] = 1e3F;
  level_ = keep_lowest(values_, routings_, stiff ? window + 1 : window,
                       stiff ? std::max(most, routings_ / 2) : most);
  const std::size_t length = padded(kept_.size());
  kept_users_.resize(arcs_ * length);
  for (std::size_t arc = 0; arc < arcs_; ++arc) {
    const std::uint32_t* all = &users_[arc * padded(routings_)];
    // The spare lanes go round again, which keeps the weights about even.
    for (std::size_t at = 0, next = 0; at < length; ++at, next = next + 1 == kept_.size() ? 0 : next + 1)
      kept_users_[(arc * length) + at] = all[kept_[next]];
  }
  work += 200 + (padded(routings_) * (incidences_ + arcs_) / 20) + (length * arcs_);
  return level_;
}

void DigraphObjective::add_slope_through_totals(const Point& point, const Point& by_arc,
                                                double* slope) const {
  for (std::size_t i = 0; i < paths_.commodities(); ++i) {
    for (std::size_t path = paths_.first[i]; path < paths_.first[i + 1]; ++path) {
      double along = 0;
      for (const std::uint32_t arc : paths_.arcs[path]) along += by_arc[arc];
      slope[i] -= along * point[paths_.share_at(path)];
      slope[paths_.share_at(path)] = -along * point[i];
    }
  }
}

void DigraphObjective::smoothed_gradient(const Point& point, double beta, Point& gradient) {
  load_point(point);
  float* sums = weights_.data();
  const DigraphWeights weights{sums, sums + (2 * arcs_), sums + arcs_, sums + (2 * arcs_) + most_commodities};
  kernels().digraph_gradient(batch(kept_users_), static_cast<float>(beta), static_cast<float>(level_),
                             weights);
  std::copy_n(weights.by_commodity, paths_.commodities(), gradient.begin());
  for (std::size_t arc = 0; arc < arcs_; ++arc) {
    by_arc_[arc] = weights.by_arc[arc];
    gradient[paths_.cost_at(arc)] = soft_stiffness() * weights.by_cost[arc];
  }
  add_slope_through_totals(point, by_arc_, gradient.data());
  work += (padded(kept_.size()) + 32) * ((2 * incidences_) + (6 * arcs_)) / 12;
}

double DigraphObjective::excess(const Point& point, std::size_t routing, std::size_t arc) const {
  double sum = -totals_[arc];
  for (std::uint32_t rest = users_of(routing, arc); rest != 0; rest &= rest - 1)
    sum += point[static_cast<std::size_t>(std::countr_zero(rest))];
  return sum;
}

DigraphObjective::Worst DigraphObjective::worst_row(const Point& point, std::size_t routing) const {
  Worst worst{-1, 0, routing, 0, 1};
  double dearer = 0;
  for (std::size_t arc = 0; arc < arcs_; ++arc) {
    const double above = excess(point, routing, arc);
    dearer += point[paths_.cost_at(arc)] * above;
    const double sign = above < 0 && target_.under > 0 ? -target_.under : target_.over;
    if (sign * above > worst.load) worst = {sign * above, sign * above, routing, arc, sign};
  }
  // Rounding noise must not pass for being dearer.
  dearer -= 1e-12;
  if (!has_costs() || base_ + (stiffness_ * dearer) <= worst.load) return worst;
  return {base_ + (stiffness_ * dearer), base_ + (soft_stiffness() * dearer), routing, arcs_, stiffness_};
}

void DigraphObjective::limit_shares(double most) {
  for (const auto& [first, last, total] : domain_.sums) {
    if (last > first + 1) std::fill_n(&domain_.upper[first], last - first, most);
  }
}

Prices DigraphObjective::bar_dear_routings(const Point& point) {
  Prices prices{Point(paths_.arcs.size())};
  if (!has_costs()) return prices;
  target_.costs = Target::Costs::none;
  Point by_routing{0};
  double of_x = 0;
  double spread = 1e-9;
  for (std::size_t i = 0; i < paths_.commodities(); ++i) {
    const Point earlier = std::exchange(by_routing, {});
    for (std::size_t path = paths_.first[i]; path < paths_.first[i + 1]; ++path) {
      double& price = prices.by_path[path];
      for (const std::uint32_t arc : paths_.arcs[path]) price += point[i] * point[paths_.cost_at(arc)];
      of_x += price * point[paths_.share_at(path)];
      for (const double sum : earlier) by_routing.push_back(sum + price);
      for (std::size_t other = paths_.first[i]; other < path; ++other)
        spread = std::max(spread, std::abs(price - prices.by_path[other]));
    }
  }
  for (double& price : prices.by_path) price /= spread;
  for (std::size_t routing = 0; routing < values_.size(); ++routing) {
    const double price = by_routing[routing % routings_];
    if (price <= of_x + 1e-12) continue;
    barred_.push_back(routing);
    prices.of_cheapest_dear_routing = std::min(prices.of_cheapest_dear_routing, price / spread);
  }
  work += 10 * routings_;
  return prices;
}

double DigraphObjective::shortfall(const Point& point, double level) {
  load_point(point);
  kernels().digraph_values(batch(kept_users_), values_.data());
  work += (padded(kept_.size()) + 64) * (incidences_ + arcs_) / 20;
  return shortfall_in(values_, kept_.size(), level);
}

double DigraphObjective::softened(const Point& point, double beta) {
  const double level = scan(point, 5 / beta, 128);
  double sum = 0;
  for (std::size_t routing = 0; routing < kept_.size(); ++routing) {
    double powers = 0;
    double dearer = 0;
    for (std::size_t arc = 0; arc < arcs_; ++arc) {
      const double above = excess(point, routing, arc);
      dearer += point[paths_.cost_at(arc)] * above;
      powers += std::exp(beta * (target_.load(above) - level));
    }
    if (has_costs()) powers += std::exp(beta * (base_ + (soft_stiffness() * dearer) - level));
    sum += 1 / powers;
  }
  work += 10 * kept_.size() * arcs_;
  return level - (std::log(sum) / beta);
}

LinearRows DigraphObjective::worst_rows(const Point& point, std::size_t most) {
  std::vector<Worst> all;
  all.reserve(kept_.size());
  for (std::size_t routing = 0; routing < kept_.size(); ++routing) all.push_back(worst_row(point, routing));
  const auto key = [&](const Worst& row) {
    return std::tuple(row.soft_load, row.arc,
                      row.arc == arcs_ ? row.routing : users_of(row.routing, row.arc));
  };
  std::ranges::sort(all, {}, key);
  all.erase(std::ranges::unique(all, {}, key).begin(), all.end());
  std::iter_swap(all.begin(), std::ranges::min_element(all, {}, &Worst::load));
  all.resize(std::min(all.size(), most));
  LinearRows rows{{}, std::vector<double>(all.size() * point.size())};
  for (const Worst& row : all) {
    double* slope = &rows.slopes[rows.values.size() * point.size()];
    rows.values.push_back(row.load);
    for (std::size_t arc = 0; arc < arcs_; ++arc) {
      by_arc_[arc] = row.arc == arcs_ ? row.sign * point[paths_.cost_at(arc)]
                                      : row.sign * static_cast<double>(row.arc == arc);
      if (row.arc == arcs_) slope[paths_.cost_at(arc)] = row.sign * excess(point, row.routing, arc);
      for (std::uint32_t rest = users_of(row.routing, arc); rest != 0 && by_arc_[arc] != 0; rest &= rest - 1)
        slope[std::countr_zero(rest)] += by_arc_[arc];
    }
    add_slope_through_totals(point, by_arc_, slope);
  }
  work += (kept_.size() * (50 + (2 * incidences_) + (3 * arcs_))) + (all.size() * 6 * point.size());
  return rows;
}

}  // namespace spflow::climbing
