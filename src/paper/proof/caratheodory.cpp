#include "paper/proof/caratheodory.hpp"

#include <algorithm>
#include <optional>
#include <unordered_set>

#include "core/model/arithmetic.hpp"

namespace spflow::paper {
namespace {

/// Gauss-Jordan elimination, one point at a time. A point that depends on the basis hands its weight to
/// it, or takes the place of the basis point that runs out first.
class Elimination {
 public:
  Elimination(std::vector<std::vector<bool>> coordinates, std::vector<Rational> weights, std::uint64_t& steps)
      : weights_(std::move(weights)), steps_(steps) {
    steps_ += coordinates.size() * weights_.size();
    coordinates.emplace_back(weights_.size(), true);
    std::unordered_set<std::vector<bool>> seen{std::vector<bool>(weights_.size(), false)};
    for (const std::vector<bool>& coordinate : coordinates) {
      if (!seen.insert(coordinate).second) continue;
      Equation& equation = equations_.emplace_back();
      for (const bool entry : coordinate) equation.entries.emplace_back(entry ? 1 : 0);
    }
  }

  std::vector<Rational> run() && {
    for (std::size_t point = 0; point < weights_.size(); ++point) {
      const auto unused = std::ranges::find_if(
          equations_, [&](const Equation& row) { return !row.basic && !is_zero(row.entries[point]); });
      Equation* entering = unused != equations_.end() ? &*unused : hand_over(point);
      if (entering != nullptr) pivot(*entering, point);
    }
    return std::move(weights_);
  }

 private:
  struct Equation {
    std::vector<Rational> entries;
    std::optional<std::size_t> basic;
  };

  /// Returns the equation whose basis point ran out before `point` did, if any.
  Equation* hand_over(std::size_t point) {
    Rational moved = weights_[point];
    Equation* blocking = nullptr;
    for (Equation& row : equations_) {
      if (!row.basic || row.entries[point].sign() >= 0) continue;
      if (Rational most = weights_[*row.basic] / -row.entries[point]; most < moved) {
        moved = std::move(most);
        blocking = &row;
      }
    }
    for (const Equation& row : equations_) {
      if (row.basic && !is_zero(row.entries[point])) weights_[*row.basic] += moved * row.entries[point];
    }
    weights_[point] -= moved;
    return blocking;
  }

  /// Earlier columns are never read again, so only later ones are updated.
  void pivot(Equation& chosen, std::size_t point) {
    chosen.basic = point;
    std::vector<std::size_t> columns;
    for (std::size_t later = point + 1; later < weights_.size(); ++later) {
      if (is_zero(chosen.entries[later])) continue;
      set_quotient(chosen.entries[later], chosen.entries[later], chosen.entries[point]);
      columns.push_back(later);
    }
    Rational product;
    for (Equation& row : equations_) {
      if (&row == &chosen || is_zero(row.entries[point])) continue;
      steps_ += columns.size();
      for (const std::size_t later : columns) {
        set_product(product, row.entries[point], chosen.entries[later]);
        subtract_from(row.entries[later], product);
      }
    }
  }

  std::vector<Rational> weights_;
  std::vector<Equation> equations_;
  std::uint64_t& steps_;
};

}  // namespace

std::vector<Rational> reduce_support(std::vector<std::vector<bool>> coordinates,
                                     std::vector<Rational> weights, std::uint64_t* steps) {
  std::uint64_t uncounted = 0;
  return Elimination(std::move(coordinates), std::move(weights), steps != nullptr ? *steps : uncounted).run();
}

}  // namespace spflow::paper
