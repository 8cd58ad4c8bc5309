#include "paper/weights.hpp"

#include <algorithm>
#include <stdexcept>

namespace spflow::paper {

std::array<Rational, 4> option_weights(const Rational& share_p, const Rational& share_q) {
  const Rational without_q = 1 - share_q;
  return {positive_part(without_q - share_p), std::min(share_p, without_q), 1 - std::max(share_p, without_q),
          positive_part(share_p - without_q)};
}

Rational second_maximum(const Rational& a, const Rational& b, const Rational& c) {
  return std::max(std::min(a, b), std::min(std::max(a, b), c));
}

std::vector<Rational> distinct_split_weights(const Rational& share_p, const Rational& share_q,
                                             const Rational& share_r) {
  const Rational without_q = 1 - share_q;
  const Rational middle = second_maximum(share_p, share_r, without_q);
  return {positive_part(without_q - middle),
          positive_part(middle - share_p),
          positive_part(middle - share_r),
          std::min({share_p, share_r, without_q}),
          1 - std::max({share_p, share_r, without_q}),
          positive_part(share_r - middle),
          positive_part(share_p - middle),
          positive_part(middle - without_q)};
}

std::vector<Rational> shared_split_weights(const Rational& share_p, const Rational& share_q,
                                           const Rational& share_r) {
  const Rational without_q = 1 - share_q;
  const Rational middle = second_maximum(share_p, share_r, without_q);
  return {positive_part(without_q - share_p), middle - share_r, std::min(share_r, without_q),
          1 - std::max(share_p, without_q),   share_p - middle, positive_part(share_r - without_q)};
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
