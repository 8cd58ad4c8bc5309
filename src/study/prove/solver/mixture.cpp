#include "study/prove/solver/mixture.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "core/model/text.hpp"

namespace spflow::solver {
namespace {

constexpr double as_good_as_0 = 1e-9;

[[noreturn]] void give_up_on_weights() {
  raise<LimitError>("the weights of a mixture of routings grew too large");
}

/// Divides by the greatest common divisor, and returns it.
Integer reduced_into(Form& form, const std::vector<Integer>& entries, std::size_t first_share) {
  Integer divisor;
  for (const Integer& entry : entries) divisor = gcd(divisor, entry);
  for (std::size_t i = 0; i < entries.size() && divisor != 0; ++i) {
    const Integer entry = entries[i] / divisor;
    if (abs(entry) > largest_coefficient) give_up_on_weights();
    (i + 1 < entries.size() ? form.coefficients[first_share + i] : form.constant) =
        entry.convert_to<std::int64_t>();
  }
  return divisor;
}

/// Each of the others differs from the first in one path.
std::vector<std::uint32_t> first_routing_and_neighbours(const Problem& problem) {
  std::vector<std::uint32_t> routings{0};
  for (std::uint32_t stride = 1; const PathSet& own : problem.paths_of) {
    for (std::uint32_t position = 1; position < own.count(); ++position)
      routings.push_back(position * stride);
    stride *= static_cast<std::uint32_t>(own.count());
  }
  return routings;
}

/// One step of Bareiss's method, whose division leaves no remainder.
void eliminate_in_row(std::vector<Integer>& row, const Integer& factor, const std::vector<Integer>& pivot_row,
                      const Integer& pivot, const Integer& last_pivot) {
  for (std::size_t i = 0; i < row.size(); ++i) {
    mpz_ptr entry = row[i].backend().data();
    mpz_mul(entry, entry, pivot.backend().data());
    mpz_submul(entry, factor.backend().data(), pivot_row[i].backend().data());
    mpz_divexact(entry, entry, last_pivot.backend().data());
  }
}

}  // namespace

Mixture::Mixture(const Problem& problem, bool by_arc)
    : problem_(problem),
      free_(problem.free_shares()),
      size_(free_ + 1),
      width_(size_),
      prices_(free_ + 1),
      priced_(problem.routings.size()) {
  if (problem.is_fixed() || by_arc) find_first_simplex();
  weights_.resize(size_);
  column_.resize(size_);
}

std::vector<std::vector<std::int64_t>> Mixture::totals() const {
  std::vector<std::vector<std::int64_t>> rows;
  const auto add = [&](const Form& total) {
    const auto shares = std::span(total.coefficients).subspan(problem_.first_share());
    rows.emplace_back(shares.begin(), shares.end()).push_back(total.constant);
  };
  std::set<PathSet> parts;
  for (const PathSet& users : problem_.arcs) {
    if (problem_.is_fixed()) add(problem_.form_of({users}));
    for (const std::size_t i : problem_.choosing) {
      const PathSet own = users & problem_.paths_of[i];
      if (problem_.is_fixed() || !own.any() || !parts.insert(own).second) continue;
      Form share = problem_.zero();
      for (const std::size_t path : own) problem_.add_share(share, path, 1);
      add(share);
    }
  }
  rows.emplace_back(free_).push_back(1);
  return rows;
}

/// The first routing, and those that differ from it in one path, span all totals. Elimination keeps those
/// that add a dimension.
void Mixture::find_first_simplex() {
  const auto d_max = problem_.is_fixed() ? static_cast<double>(std::ranges::max(problem_.demands)) : 1;
  for (const std::vector<std::int64_t>& total : totals()) {
    for (const std::int64_t entry : total) inverse_.push_back(static_cast<double>(entry));
  }
  const std::size_t rows = inverse_.size() / width_;
  for (std::size_t i = 0; i + width_ < inverse_.size(); ++i) inverse_[i] /= d_max;
  std::size_t found = 0;
  for (const std::uint32_t routing : first_routing_and_neighbours(problem_)) {
    problem_.meter.work(rows);
    const auto entry = [&](std::size_t j) {
      double sum = row(j)[free_];
      for (const std::size_t path : problem_.routings[routing].paths)
        sum += problem_.is_first(path) ? 0 : row(j)[problem_.share_index(path)];
      return sum;
    };
    std::size_t best = found;
    for (std::size_t j = found; j < rows; ++j) best = std::abs(entry(j)) > std::abs(entry(best)) ? j : best;
    if (found == rows || std::abs(entry(best)) < as_good_as_0 / d_max) continue;
    if (best != found) std::swap_ranges(row(best), row(best) + width_, row(found));
    const double size = entry(found);
    for (std::size_t i = 0; i < width_; ++i) row(found)[i] /= size;
    for (std::size_t j = 0; j < rows; ++j) {
      const double factor = j == found ? 0 : entry(j);
      for (std::size_t i = 0; i < width_; ++i) row(j)[i] -= factor * row(found)[i];
    }
    first_corners_.push_back(routing);
    ++found;
  }
  size_ = found;
  if (!matches_totals()) return;
  for (std::size_t j = 0; j < size_; ++j) {
    first_inverse_.insert(first_inverse_.end(), row(j), row(j) + width_);
    first_inverse_.resize(first_inverse_.size() + size_);
  }
  width_ += size_;
}

/// One number θ falls from 1 to 0, and each commodity moves on to its next path when θ passes the sum of the
/// shares from there on. A corner's weight is the distance between two such moves.
std::vector<Mixture::Move> Mixture::staircase(std::span<const double> shares) const {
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
  return moves;
}

void Mixture::start(std::span<const double> shares) {
  inverse_.assign(size_ * width_, 0);
  denominator_ = row(0)[free_] = weights_[0] = 1;
  corners_.assign(1, 0);
  for (const Move& move : staircase(shares)) {
    const std::size_t last = corners_.size() - 1;
    for (std::size_t p = move.path; p < problem_.first_path[problem_.commodity_of[move.path] + 1]; ++p) {
      row(last)[problem_.share_index(p)] -= 1;
      row(last + 1)[problem_.share_index(p)] += 1;
    }
    weights_[last] -= weights_[last + 1] = move.height;
    corners_.push_back(corners_.back() + move.stride);
  }
}

/// As in Carathéodory's theorem: the staircase's corners are added one by one, each spread over the simplex
/// until it pushes a corner out.
void Mixture::start_on_totals(std::span<const double> shares) {
  inverse_ = first_inverse_;
  corners_ = first_corners_;
  std::ranges::fill(weights_, 0);
  std::vector<Move> moves = staircase(shares);
  moves.push_back({0, 0, 0});
  std::uint32_t routing = 0;
  double height = 1;
  for (const Move& move : moves) {
    if (const double weight = std::exchange(height, move.height) - move.height; weight > 0) {
      find_column(routing);
      double spread = weight;
      std::size_t leaving = size_;
      for (std::size_t j = 0; j < size_; ++j) {
        if (column_[j] >= 0 || weights_[j] >= spread * -column_[j]) continue;
        spread = weights_[j] / -column_[j];
        leaving = j;
      }
      for (std::size_t j = 0; j < size_; ++j) weights_[j] += spread * column_[j];
      if (leaving < size_) {
        pivot(leaving, routing);
        weights_[leaving] = weight - spread;
      }
    }
    routing += move.stride;
  }
  for (std::size_t j = 0; j < size_; ++j) row(j)[free_ + 1 + j] = 1;
}

void Mixture::price(const std::vector<double>& costs, bool is_first_phase) {
  problem_.meter.work(priced_.size());
  std::ranges::fill(prices_, 0);
  for (std::size_t j = 0; j < size_; ++j) {
    const double own = costs[corners_[j]];
    if ((own == forbidden) != is_first_phase) continue;
    const double cost = (is_first_phase ? 1 : own) / denominator_;
    for (std::size_t i = 0; i <= free_; ++i) prices_[i] += cost * row(j)[i];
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

void Mixture::find_column(std::uint32_t routing) {
  for (std::size_t j = 0; j < size_; ++j) column_[j] = row(j)[free_];
  for (const std::size_t path : problem_.routings[routing].paths) {
    for (std::size_t j = 0; j < size_ && !problem_.is_first(path); ++j)
      column_[j] += row(j)[problem_.share_index(path)];
  }
  for (double& entry : column_) entry = std::abs(entry) < as_good_as_0 ? 0 : entry;
}

std::size_t Mixture::find_leaving(const std::vector<double>& costs, bool is_first_phase) {
  // Ties go by the rows of the inverse, which prevents cycling.
  const auto is_before = [&](std::size_t one, std::size_t other) {
    const double gap = (weights_[one] * column_[other]) - (weights_[other] * column_[one]);
    if (std::abs(gap) > 1e-13) return gap < 0;
    for (std::size_t i = width_ - size_; i < width_; ++i) {
      const double cross = (row(one)[i] * column_[other]) - (row(other)[i] * column_[one]);
      if (std::abs(cross) > as_good_as_0) return cross < 0;
    }
    return false;
  };
  std::size_t leaving = size_;
  for (std::size_t j = 0; j < size_; ++j) {
    // The weight of a forbidden corner must stay 0.
    if (!is_first_phase && costs[corners_[j]] == forbidden && column_[j] != 0) return j;
    if (column_[j] > 0 && (leaving == size_ || is_before(j, leaving))) leaving = j;
  }
  if (leaving == size_) give_up_on_weights();
  return leaving;
}

void Mixture::pivot(std::size_t leaving, std::uint32_t routing) {
  const double entry = column_[leaving];
  const double moved = weights_[leaving] / entry;
  const double next = matches_totals() ? 1 : std::abs(entry);
  // In whole numbers each division is exact.
  const double divisor = entry / next * denominator_;
  for (std::size_t j = 0; j < size_; ++j) {
    if (j == leaving || (column_[j] == 0 && next == denominator_)) continue;
    weights_[j] -= moved * column_[j];
    for (std::size_t i = 0; i < width_; ++i)
      row(j)[i] = ((row(j)[i] * entry) - (column_[j] * row(leaving)[i])) / divisor;
  }
  for (std::size_t i = 0; i < width_ && entry != next; ++i) row(leaving)[i] /= entry / next;
  weights_[leaving] = moved * std::exchange(denominator_, next);
  corners_[leaving] = routing;
  if (denominator_ > 0x1p20) give_up_on_weights();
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
    find_column(static_cast<std::uint32_t>(entering));
    pivot(find_leaving(costs, is_first_phase), static_cast<std::uint32_t>(entering));
  }
}

bool Mixture::find(std::span<const double> shares, const std::vector<double>& costs) {
  matches_totals() ? start_on_totals(shares) : start(shares);
  improve(costs, true);
  is_forbidden_.resize(size_);
  bool is_mixture = true;
  for (std::size_t j = 0; j < size_; ++j) {
    is_forbidden_[j] = costs[corners_[j]] == forbidden;
    is_mixture = is_mixture && (!is_forbidden_[j] || weights_[j] <= 1e-11);
  }
  if (is_mixture) improve(costs, false);
  return is_mixture;
}

double Mixture::least_bound(std::span<const double> shares, const std::vector<double>& row_values) {
  std::vector<double> measures;
  measures.reserve(problem_.routings.size());
  for (const Problem::Choice& routing : problem_.routings)
    measures.push_back(
        routing.rows.empty() ? 0 : std::max(0.0, row_values[Problem::largest_row(routing, row_values)]));
  const auto suffices = [&](double bound) {
    std::vector<double> costs = measures;
    for (double& cost : costs) cost = cost <= bound ? 0 : forbidden;
    return find(shares, costs);
  };
  std::vector<double> sorted = measures;
  std::ranges::sort(sorted);
  const double least = *std::partition_point(sorted.begin(), sorted.end() - 1, std::not_fn(suffices));
  (void)suffices(least - 1e-12);
  return least;
}

/// For totals, by Bareiss' elimination. If rounding has misled the search, the corners may be no simplex.
std::vector<std::vector<Integer>> Mixture::exact_inverse(Integer& denominator) const {
  std::vector<std::vector<Integer>> rows;
  for (const std::vector<std::int64_t>& total : totals()) rows.emplace_back(total.begin(), total.end());
  denominator = 1;
  std::vector<Integer> column(rows.size());
  for (std::size_t done = 0; done < size_; ++done) {
    problem_.meter.work(rows.size() * free_);
    for (std::size_t j = 0; j < rows.size(); ++j) {
      column[j] = rows[j][free_];
      for (const std::size_t path : problem_.routings[corners_[done]].paths) {
        if (!problem_.is_first(path)) column[j] += rows[j][problem_.share_index(path)];
      }
    }
    std::size_t chosen = done;
    while (chosen < rows.size() && column[chosen].is_zero()) ++chosen;
    if (chosen == rows.size()) give_up_on_weights();
    rows[done].swap(rows[chosen]);
    column[done].swap(column[chosen]);
    for (std::size_t j = 0; j < rows.size(); ++j) {
      if (j == done || (column[j].is_zero() && column[done] == denominator)) continue;
      eliminate_in_row(rows[j], column[j], rows[done], column[done], denominator);
    }
    denominator = column[done];
  }
  for (std::size_t j = 0; j < rows.size(); ++j) {
    for (Integer& entry : rows[j]) {
      if (j >= size_ && !entry.is_zero()) give_up_on_weights();
      if (denominator.sign() < 0) entry = -entry;
    }
  }
  denominator = abs(denominator);
  rows.resize(size_);
  return rows;
}

Mixture::Weights Mixture::weights() const {
  Weights found{{size_, problem_.zero()}, {}, static_cast<std::int64_t>(denominator_)};
  if (matches_totals()) {
    for (const std::vector<Integer>& entries : exact_inverse(found.denominator))
      found.multipliers.push_back(
          reduced_into(found.forms[found.multipliers.size()], entries, problem_.first_share()));
    return found;
  }
  for (std::size_t j = 0; j < size_; ++j) {
    const auto entry = [&](std::size_t i) { return static_cast<std::int64_t>(inverse_[(j * width_) + i]); };
    std::int64_t divisor = 0;
    for (std::size_t i = 0; i <= free_; ++i) divisor = std::gcd(divisor, entry(i));
    for (std::size_t i = 0; i < free_; ++i)
      found.forms[j].coefficients[problem_.first_share() + i] = entry(i) / divisor;
    found.forms[j].constant = entry(free_) / divisor;
    found.multipliers.emplace_back(divisor);
  }
  return found;
}

/// It is the weight of the forbidden corners together.
Form Mixture::exact_separator() const {
  const Weights exact = weights();
  std::vector<Integer> sum(free_ + 1);
  for (std::size_t j = 0; j < size_; ++j) {
    if (!is_forbidden_[j]) continue;
    for (std::size_t i = 0; i < free_; ++i)
      sum[i] += exact.multipliers[j] * exact.forms[j].coefficients[problem_.first_share() + i];
    sum[free_] += exact.multipliers[j] * exact.forms[j].constant;
  }
  Form form = problem_.zero();
  (void)reduced_into(form, sum, problem_.first_share());
  return form;
}

}  // namespace spflow::solver
