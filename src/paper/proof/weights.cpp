#include "paper/proof/weights.hpp"

#include <stdexcept>

#include "paper/proof/formulas.hpp"

namespace spflow::paper {

std::array<Rational, 4> option_weights(const Rational& share_p, const Rational& share_q) {
  return formulas::option_weights(share_p, share_q);
}

Rational second_maximum(const Rational& a, const Rational& b, const Rational& c) {
  return formulas::second_maximum(a, b, c);
}

std::vector<Rational> distinct_split_weights(const Rational& share_p, const Rational& share_q,
                                             const Rational& share_r) {
  return formulas::distinct_split_weights(share_p, share_q, share_r);
}

std::vector<Rational> shared_split_weights(const Rational& share_p, const Rational& share_q,
                                           const Rational& share_r) {
  return formulas::shared_split_weights(share_p, share_q, share_r);
}

std::vector<Option> options_at(const sp::ShareVector& shares) {
  const sp::CommoditySet pair = sp::fractional(shares);
  if (pair.size() > 2) throw std::logic_error("a component has more than two fractional commodities");
  const Rational dummy;
  auto weights =
      option_weights(pair.empty() ? dummy : shares[pair[0]], pair.size() < 2 ? dummy : shares[pair[1]]);
  std::vector<Option> options;
  for (std::size_t j = 0; j < weights.size(); ++j) {
    if (weights.at(j).is_zero()) continue;
    Option& option = options.emplace_back(Option{{}, std::move(weights.at(j))});
    if ((j & 1U) != 0) option.commodities.push_back(pair.at(0));
    if ((j & 2U) != 0) option.commodities.push_back(pair.at(1));
  }
  return options;
}

}  // namespace spflow::paper
