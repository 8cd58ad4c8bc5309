#include "study/search/climbing/interval_objective.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <tuple>

namespace spflow::climbing {
namespace {

/// With fewer, the bounds cost more than they save.
constexpr std::size_t terminals_worth_pruning = 16;
/// Of the sets that the bounds let through, about one in this many is low.
constexpr std::size_t listed_per_kept = 8;
/// No set this near the lowest is missed. Higher ones only shape a gradient.
constexpr double surely_seen = 0.02;
/// More than single precision can move a load.
constexpr double rounding = 1e-5;

}  // namespace

IntervalObjective::IntervalObjective(std::size_t terminals, std::size_t rank, const Kernels& kernels)
    : Objective(kernels), terminals_(terminals), more_late_(2 * terminals) {
  domain_.add(terminals, least_demand, 1);
  domain_.add(terminals, 0, 1);
  domain_.sums.push_back({terminals, 2 * terminals, static_cast<double>(rank - 1)});
  if (terminals >= terminals_worth_pruning) {
    pruned_.emplace(terminals, rank, kernels);
  } else {
    listed_ = sets_of_size(rank, terminals);
  }
}

IntervalBatch IntervalObjective::batch(const std::vector<std::uint32_t>& sets, const Point& point) const {
  return {sets.data(),          sets.size(),  terminals_,
          second_order_.data(), point.data(), point.data() + terminals_,
          more_late_.data()};
}

double IntervalObjective::scan(const Point& point, double window, std::size_t most) {
  if (!pruned_) return scan_listed(point, window, most);
  pruned_->bound(batch({}, point));
  work += 8'000 + (pruned_->parts() * terminals_ / 10);
  const float limit = pruned_->limit_for(listed_per_kept * std::max<std::size_t>(most, 256));
  pruned_->list_up_to(limit, listed_, max_bytes);
  const double needed = scan_listed(point, window, most) + std::min(window, surely_seen) + rounding;
  if (needed < limit) return level_;
  pruned_->list_up_to(static_cast<float>(needed), listed_, max_bytes);
  return scan_listed(point, window, most);
}

/// With many terminals the lowest sets all share one weak stretch of the spine. Steps that saw only those
/// would mend it at the cost of the stretches that were mended before.
void IntervalObjective::rescan(const Point& point, double window, std::size_t most) {
  if (!pruned_) {
    scan(point, window, most);
    return;
  }
  const std::vector<std::uint32_t> earlier = kept_sets_;
  scan(point, window, most);
  const std::size_t stride = (earlier.size() + most - 1) / most;
  for (std::size_t i = 0; i < earlier.size(); i += stride) kept_sets_.push_back(earlier[i]);
  pad(kept_sets_);
}

double IntervalObjective::scan_listed(const Point& point, double window, std::size_t most) {
  values_.resize(listed_.size());
  kernels().interval_values(batch(listed_, point), values_.data());
  work += listed_.size() * terminals_ / 20;
  level_ = keep_lowest(values_, listed_.size(), window, most);
  kept_sets_.clear();
  for (const std::uint32_t position : kept_) kept_sets_.push_back(listed_[position]);
  pad(kept_sets_);
  return level_;
}

void IntervalObjective::smoothed_gradient(const Point& point, double beta, Point& gradient) {
  kernels().interval_gradient(batch(kept_sets_, point), beta, level_, gradient.data(),
                              gradient.data() + terminals_);
  work += (kept_sets_.size() + 100) * terminals_ / 5;
}

IntervalObjective::Worst IntervalObjective::worst_arc(const Point& point, std::uint32_t set) const {
  Worst worst{std::numeric_limits<double>::lowest(), 0, 0};
  for (const bool second : {false, true}) {
    double load = 0;
    std::uint32_t prefix = 0;
    for (std::size_t j = 0; j < terminals_; ++j) {
      const std::size_t i = second ? second_order_[j] : j;
      prefix |= 1U << i;
      load += point[i] * (((set >> i) & 1U) - point[terminals_ + i]);
      const double seen = load + more_late_[(second ? terminals_ : 0) + j];
      worst.terminals = seen > worst.load ? prefix : worst.terminals;
      worst.load = std::max(seen, worst.load);
    }
  }
  worst.late = set & worst.terminals;
  return worst;
}

LinearRows IntervalObjective::worst_rows(const Point& point, std::size_t most) {
  std::vector<Worst> all;
  all.reserve(kept_.size());
  for (std::size_t i = 0; i < kept_.size(); ++i) all.push_back(worst_arc(point, kept_sets_[i]));
  const auto key = [](const Worst& worst) { return std::tie(worst.load, worst.terminals, worst.late); };
  std::ranges::sort(all, {}, key);
  all.erase(std::ranges::unique(all, {}, key).begin(), all.end());
  all.resize(std::min(all.size(), most));
  LinearRows rows{{}, std::vector<double>(all.size() * point.size())};
  for (const auto& [load, terminals, late] : all) {
    double* slopes = &rows.slopes[rows.values.size() * point.size()];
    rows.values.push_back(load);
    for (std::uint32_t rest = terminals; rest != 0; rest &= rest - 1) {
      const auto i = static_cast<std::size_t>(std::countr_zero(rest));
      slopes[i] = ((late >> i) & 1U) - point[terminals_ + i];
      slopes[terminals_ + i] = -point[i];
    }
  }
  work += kept_.size() * (50 + (3 * terminals_));
  return rows;
}

double IntervalObjective::shortfall(const Point& point, double level) {
  kernels().interval_values(batch(kept_sets_, point), values_.data());
  work += kept_sets_.size() * (terminals_ + 10) / 20;
  return shortfall_in(values_, kept_.size(), level);
}

std::size_t IntervalObjective::routings_per_row() const {
  return std::max(Objective::routings_per_row(), terminals_ * terminals_ / 64);
}

std::vector<std::uint32_t> IntervalObjective::spine() const {
  std::vector<std::uint32_t> arcs;
  for (std::size_t i = 1; i <= terminals_; ++i) arcs.push_back((1U << i) - 1);
  for (std::size_t j = terminals_ - 1; j > 0; --j) arcs.push_back(arcs.back() & ~(1U << second_order_[j]));
  return arcs;
}

void IntervalObjective::keep_arcs(std::uint64_t arcs) {
  const auto unless_kept = [&](std::size_t arc) { return ((arcs >> arc) & 1U) != 0 ? 0.0F : -1e3F; };
  for (std::size_t j = 0; j < terminals_; ++j) {
    more_late_[j] = unless_kept(j);
    more_late_[terminals_ + j] = unless_kept((2 * terminals_) - 2 - j);
  }
}

double IntervalObjective::value_of_kept(const Point& point) const {
  double least = std::numeric_limits<double>::max();
  for (const std::uint32_t set : kept_sets_) least = std::min(least, worst_arc(point, set).load);
  return least;
}

}  // namespace spflow::climbing
