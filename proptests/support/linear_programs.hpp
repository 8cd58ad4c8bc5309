/// Seeded linear programs, and their proofs tested in the plainest arithmetic.
#pragma once

#include <algorithm>
#include <numeric>

#include "study/critical/linear_program.hpp"
#include "study/generators/portable_random.hpp"

namespace spflow::linear {

namespace lp = critical_values::lp;

struct Priced {
  lp::Program program;
  lp::Vector costs;
};

/// Most are degenerate: small entries, repeated columns, a dependent row, a target on a face of the cone.
/// Every fifth has numbers that doubles round to the same value, and every tenth has numbers that overflow
/// them.
inline Priced random_program(unsigned seed) {
  generators::PortableRandom random(seed, 0);
  const Integer large = Integer(1) << (seed % 10 == 0 ? 1100U : 80U);
  const auto number = [&](int least, int most) {
    const Integer small = least + static_cast<int>(random.below(static_cast<std::size_t>(most - least) + 1));
    return seed % 5 == 0 && random.one_in(2) ? (small * large) + random.below(2) : small;
  };
  const auto fraction = [&](int least, int most) {
    const Integer top = number(least, most);
    return ratio(top, number(1, 3));
  };
  const std::size_t rows = random.between(1, 6);
  const bool dependent = random.one_in(3);
  const int least_entry = random.one_in(3) ? 0 : -2;
  const int least_cost = random.one_in(2) ? 0 : -2;
  Priced made{{lp::Vector(dependent ? rows + 1 : rows)}, {}};
  auto& [target, columns] = made.program;
  for (std::size_t count = random.between(1, 12); columns.size() < count;) {
    lp::SparseVector column;
    if (!columns.empty() && random.one_in(6)) {
      column = random.pick(columns);
    } else {
      for (std::size_t row = 0; row < rows; ++row) {
        if (random.one_in(3)) continue;
        const Integer entry = number(least_entry, 2);
        column.emplace_back(row, entry);
        if (dependent) column.emplace_back(rows, -entry);
      }
    }
    const Rational weight = random.one_in(2) ? fraction(0, 2) : Rational();
    for (const auto& [row, entry] : column) target[row] += weight * Rational(entry);
    columns.push_back(std::move(column));
    made.costs.push_back(fraction(least_cost, 3));
  }
  if (random.one_in(2)) {
    const Rational shift = fraction(-2, 2);
    target[random.below(target.size())] += shift;
  }
  return made;
}

inline Rational inner(const lp::Vector& one, const lp::Vector& other) {
  return std::inner_product(one.begin(), one.end(), other.begin(), Rational());
}

inline lp::Vector dense(const lp::SparseVector& column, std::size_t rows) {
  lp::Vector entries(rows);
  for (const auto& [row, entry] : column) entries.at(row) += Rational(entry);
  return entries;
}

inline bool solves(const lp::Program& program, const lp::Vector& weights) {
  if (weights.size() != program.columns.size()) return false;
  lp::Vector sum(program.target.size());
  for (std::size_t j = 0; j < weights.size(); ++j) {
    if (weights[j] < 0) return false;
    for (const auto& [row, entry] : program.columns[j]) sum[row] += weights[j] * Rational(entry);
  }
  return sum == program.target;
}

inline bool values_none_above(const lp::Program& program, const lp::Vector& prices, const lp::Vector& costs) {
  if (prices.size() != program.target.size()) return false;
  for (std::size_t j = 0; j < costs.size(); ++j) {
    if (inner(prices, dense(program.columns[j], prices.size())) > costs[j]) return false;
  }
  return true;
}

inline bool proves(const lp::Program& program, const lp::Membership& answer) {
  if (answer.inside) return solves(program, answer.weights);
  return values_none_above(program, answer.separator, lp::Vector(program.columns.size())) &&
         inner(answer.separator, program.target) > 0;
}

inline bool proves(const Priced& priced, const lp::Optimum& optimum) {
  return solves(priced.program, optimum.weights) && inner(priced.costs, optimum.weights) == optimum.value &&
         values_none_above(priced.program, optimum.prices, priced.costs) &&
         inner(priced.program.target, optimum.prices) == optimum.value;
}

}  // namespace spflow::linear
