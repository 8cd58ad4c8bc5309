#include "paper/proof/refine.hpp"

#include <algorithm>

#include "core/model/arithmetic.hpp"

namespace spflow::paper {
namespace {

std::vector<Rational> scaled(std::vector<Rational> weights, const Rational& total) {
  Rational sum;
  for (const Rational& weight : weights) add_to(sum, weight);
  if (sum == total) return weights;
  const Rational factor = total / sum;
  for (Rational& weight : weights) set_product(weight, weight, factor);
  return weights;
}

}  // namespace

std::vector<Pairing> refine(std::vector<Rational> first, std::vector<Rational> second) {
  std::vector<Pairing> pairings;
  for (std::size_t i = 0, j = 0; i < first.size() && j < second.size();) {
    pairings.push_back({i, j, std::min(first[i], second[j])});
    subtract_from(first[i], pairings.back().weight);
    subtract_from(second[j], pairings.back().weight);
    if (is_zero(first[i])) ++i;
    if (is_zero(second[j])) ++j;
  }
  return pairings;
}

std::vector<Pairing> refine_scaled(std::vector<Rational> first, std::vector<Rational> second,
                                   const Rational& total) {
  // Algorithm 1 commutes with scaling, so the paper's lines 1 and 3 are one step here.
  return refine(scaled(std::move(first), total), scaled(std::move(second), total));
}

}  // namespace spflow::paper
