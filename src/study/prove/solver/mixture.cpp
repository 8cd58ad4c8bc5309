#include "study/prove/solver/mixture.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/model/text.hpp"

namespace spflow::solver {

Mixture::Mixture(const Problem& problem)
    : problem_(problem),
      size_(problem.free_shares() + 1),
      weights_(size_),
      prices_(size_),
      priced_(problem.routings.size()),
      column_(size_) {}

/// One number θ falls from 1 to 0, and each commodity moves on to its next path when θ passes the sum of the
/// shares from there on. A corner's weight is the distance between two such moves.
void Mixture::start(std::span<const double> shares) {
  struct Move {
    double height;
    std::size_t path;
    std::uint32_t stride;
  };
  std::vector<Move> moves;
  std::size_t stride = 1;
  for (std::size_t i = 0; i < problem_.commodities(); ++i) {
    double height = 0;
    for (std::size_t p = problem_.first_path[i + 1]; --p > problem_.first_path[i];)
      moves.push_back(
          {height += std::max(0.0, shares[problem_.share_index(p)]), p, static_cast<std::uint32_t>(stride)});
    stride *= problem_.first_path[i + 1] - problem_.first_path[i];
  }
  std::ranges::sort(moves, {}, [](const Move& move) { return std::pair(-move.height, move.path); });
  inverse_.assign(size_ * size_, 0);
  denominator_ = row(0)[size_ - 1] = weights_[0] = 1;
  corners_.assign(1, 0);
  for (const Move& move : moves) {
    const std::size_t last = corners_.size() - 1;
    for (std::size_t p = move.path; p < problem_.first_path[problem_.commodity_of[move.path] + 1]; ++p) {
      row(last)[problem_.share_index(p)] -= 1;
      row(last + 1)[problem_.share_index(p)] += 1;
    }
    weights_[last] -= weights_[last + 1] = move.height;
    corners_.push_back(corners_.back() + move.stride);
  }
}

void Mixture::price(const std::vector<double>& costs, bool is_first_phase) {
  problem_.meter.work(priced_.size());
  std::ranges::fill(prices_, 0);
  for (std::size_t j = 0; j < size_; ++j) {
    const double own = costs[corners_[j]];
    if ((own == forbidden) != is_first_phase) continue;
    const double cost = (is_first_phase ? 1 : own) / denominator_;
    for (std::size_t i = 0; i < size_; ++i) prices_[i] += cost * row(j)[i];
  }
  priced_[0] = prices_.back();
  std::size_t filled = 1;
  for (std::size_t i = 0; i < problem_.commodities(); ++i) {
    const std::size_t stride = filled;
    for (std::size_t p = problem_.first_path[i] + 1; p < problem_.first_path[i + 1]; ++p) {
      const double own = prices_[problem_.share_index(p)];
      for (std::size_t r = 0; r < stride; ++r) priced_[filled++] = priced_[r] + own;
    }
  }
}

void Mixture::bring_in(std::uint32_t routing, const std::vector<double>& costs, bool is_first_phase) {
  for (std::size_t j = 0; j < size_; ++j) column_[j] = row(j)[size_ - 1];
  for (PathSet rest = problem_.routings[routing].paths; rest != 0; rest &= rest - 1) {
    const auto path = static_cast<std::size_t>(std::countr_zero(rest));
    for (std::size_t j = 0; j < size_ && !problem_.is_first(path); ++j)
      column_[j] += row(j)[problem_.share_index(path)];
  }
  // Ties go by the rows of the inverse, which prevents cycling.
  const auto is_before = [&](std::size_t one, std::size_t other) {
    const double gap = (weights_[one] * column_[other]) - (weights_[other] * column_[one]);
    if (std::abs(gap) > 1e-13) return gap < 0;
    for (std::size_t i = 0; i < size_; ++i) {
      const double cross = (row(one)[i] * column_[other]) - (row(other)[i] * column_[one]);
      if (cross != 0) return cross < 0;
    }
    return false;
  };
  std::size_t leaving = size_;
  for (std::size_t j = 0; j < size_; ++j) {
    if (!is_first_phase && costs[corners_[j]] == forbidden && column_[j] != 0) {
      leaving = j;  // its weight must stay 0
      break;
    }
    if (column_[j] > 0 && (leaving == size_ || is_before(j, leaving))) leaving = j;
  }
  const double pivot = column_[leaving];
  const double moved = weights_[leaving] / pivot;
  const double divisor = pivot < 0 ? -denominator_ : denominator_;
  for (std::size_t j = 0; j < size_; ++j) {
    if (j == leaving) continue;
    weights_[j] -= moved * column_[j];
    for (std::size_t i = 0; i < size_; ++i)
      row(j)[i] = ((row(j)[i] * pivot) - (column_[j] * row(leaving)[i])) / divisor;
  }
  for (std::size_t i = 0; i < size_ && pivot < 0; ++i) row(leaving)[i] = -row(leaving)[i];
  weights_[leaving] = moved * denominator_;
  denominator_ = std::abs(pivot);
  corners_[leaving] = routing;
  if (denominator_ > 0x1p20) raise<LimitError>("the weights of a mixture of routings grew too large");
}

void Mixture::improve(const std::vector<double>& costs, bool is_first_phase) {
  for (std::size_t pivots = 0; pivots < 100 * size_; ++pivots) {
    price(costs, is_first_phase);
    double best = 1e-9;
    std::size_t entering = costs.size();
    for (std::size_t r = 0; r < costs.size(); ++r) {
      const double gain = priced_[r] - (is_first_phase && costs[r] != forbidden ? 0 : costs[r]);
      if (gain > best) {
        best = gain;
        entering = r;
      }
    }
    if (entering == costs.size()) return;
    bring_in(static_cast<std::uint32_t>(entering), costs, is_first_phase);
  }
}

bool Mixture::find(std::span<const double> shares, const std::vector<double>& costs) {
  start(shares);
  improve(costs, true);
  for (std::size_t j = 0; j < size_; ++j) {
    if (costs[corners_[j]] == forbidden && weights_[j] > 1e-11) return false;
  }
  improve(costs, false);
  return true;
}

Form Mixture::weight(std::size_t corner) const {
  Form form = problem_.zero();
  const double* entries = &inverse_[corner * size_];
  for (std::size_t i = 0; i + 1 < size_; ++i)
    form.coefficients[problem_.paths() + i] = static_cast<std::int64_t>(entries[i]);
  form.constant = static_cast<std::int64_t>(entries[size_ - 1]);
  return form;
}

}  // namespace spflow::solver
