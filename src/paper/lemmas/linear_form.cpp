#include "paper/lemmas/linear_form.hpp"

#include <algorithm>

namespace spflow::lemmas {
namespace {

Point centre() {
  Point point;
  point.fill(ratio(1, corners));
  return point;
}

/// `chain` lists vertices of the cube, as sets of the coordinates that are 1, each within the next.
Cell cell_of(const std::vector<unsigned>& chain) {
  const auto coordinate = [&](unsigned bit) {
    std::array<Rational, corners> values;
    for (std::size_t i = 0; i < corners; ++i)
      values.at(i) = (chain[std::min(i, chain.size() - 1)] >> bit) & 1U;
    return LinearForm(values);
  };
  return {coordinate(0), LinearForm(1) - coordinate(1), coordinate(2)};
}

}  // namespace

LinearForm operator+(LinearForm one, const LinearForm& other) {
  for (std::size_t i = 0; i < corners; ++i) one.values_.at(i) += other.values_.at(i);
  return one;
}

LinearForm operator-(LinearForm one, const LinearForm& other) {
  for (std::size_t i = 0; i < corners; ++i) one.values_.at(i) -= other.values_.at(i);
  return one;
}

bool operator<(const LinearForm& one, const LinearForm& other) {
  const bool somewhere = (one - other).where_negative().has_value();
  if (somewhere && (other - one).where_negative()) throw SplitCell();
  return somewhere;
}

Rational LinearForm::at(const Point& point) const {
  Rational value;
  for (std::size_t i = 0; i < corners; ++i) value += point.at(i) * values_.at(i);
  return value;
}

std::optional<Point> LinearForm::where_negative() const {
  const auto lowest = static_cast<std::size_t>(std::ranges::min_element(values_) - values_.begin());
  if (values_.at(lowest) >= 0) return std::nullopt;
  Point point = centre();
  while (at(point) >= 0) {  // halfway to the lowest corner
    for (Rational& weight : point) weight /= 2;
    point.at(lowest) += ratio(1, 2);
  }
  return point;
}

std::optional<Point> LinearForm::where_not_positive() const {
  return at(centre()) <= 0 ? centre() : where_negative();
}

std::vector<Cell> all_cells() {
  constexpr unsigned vertices = 8;
  std::vector<std::vector<unsigned>> chains(vertices);
  for (unsigned vertex = 0; vertex < vertices; ++vertex) chains[vertex] = {vertex};
  for (std::size_t i = 0; i < chains.size(); ++i) {
    for (unsigned vertex = chains[i].back() + 1; vertex < vertices; ++vertex) {
      if ((chains[i].back() & ~vertex) != 0) continue;
      std::vector<unsigned> longer = chains[i];
      longer.push_back(vertex);
      chains.push_back(std::move(longer));
    }
  }
  std::vector<Cell> cells(chains.size());
  std::ranges::transform(chains, cells.rbegin(), cell_of);
  return cells;
}

}  // namespace spflow::lemmas
