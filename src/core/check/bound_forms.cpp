#include "core/check/bound_forms.hpp"

#include <map>

namespace spflow::checking {

Forms::Forms(const UpperBoundCertificate& certificate, const Rational& bound, std::vector<Integer> demands)
    : demands_(std::move(demands)),
      bound_numerator_(numerator(bound)),
      bound_denominator_(denominator(bound)) {
  for (const CommodityId id : certificate.paths.ids())
    owners_.insert(owners_.end(), certificate.paths[id].size(), id);
  difference_ = zero();
}

Form Forms::of_flows(const std::vector<Integer>& coefficients, int sign) const {
  Form form = zero();
  for (std::size_t p = 0; p < paths(); ++p) form[flow(p)] = sign * coefficients[p];
  return form;
}

/// A commodity does best with all of its share on one path, and unless its demand is fixed, with 0 or 1.
int Forms::sign_of_maximum(const Form& form) {
  total_ = form[constant];
  for (std::size_t p = 0; p < paths(); ++p) {
    own_ = form[share(p)];
    if (!demands_.empty()) {
      mpz_addmul(own_.backend().data(), form[flow(p)].backend().data(), demand(p).backend().data());
    } else if (form[flow(p)].sign() > 0) {
      own_ += form[flow(p)];
    }
    if (is_first(p) || own_ > largest_) largest_.swap(own_);
    if (p + 1 == paths() || owners_[p + 1] != owners_[p]) total_ += largest_;
  }
  total_ *= bound_denominator_;
  mpz_addmul(total_.backend().data(), form[per_bound].backend().data(), bound_numerator_.backend().data());
  return total_.sign();
}

bool Forms::is_impossible(const Inequality& inequality) {
  const int sign = sign_of_maximum(inequality.form);
  return sign < 0 || (sign == 0 && inequality.strict);
}

bool Forms::never_exceeds(const Form& low, const Form& high) {
  for (std::size_t i = 0; i < low.size(); ++i) subtract(difference_[i], low[i], high[i]);
  return sign_of_maximum(difference_) <= 0;
}

bool Forms::follows(const Inequality& conclusion, const Inequality& premise) {
  return (premise.strict || !conclusion.strict) && never_exceeds(premise.form, conclusion.form);
}

bool Forms::agree(const Form& one, const Form& other) {
  return never_exceeds(one, other) && never_exceeds(other, one);
}

std::optional<Form> Forms::product(const Form& of_demand, const Form& of_shares) const {
  for (std::size_t named = 0; named < paths(); ++named) {
    const Integer& slope = of_demand[flow(named)];
    Form demand_part = zero();
    Form shares_part = zero();
    Form both = zero();
    demand_part[constant] = of_demand[constant];
    shares_part[constant] = of_shares[constant];
    both[constant] = of_demand[constant] * of_shares[constant];
    for (std::size_t p = 0; p < paths(); ++p) {
      if (owners_[p] != owners_[named]) continue;
      demand_part[flow(p)] = slope;
      shares_part[share(p)] = of_shares[share(p)];
      both[share(p)] = of_demand[constant] * of_shares[share(p)];
      both[flow(p)] = slope * (of_shares[constant] + of_shares[share(p)]);
    }
    if (demand_part == of_demand && shares_part == of_shares) return both;
  }
  return std::nullopt;
}

std::optional<Form> Forms::sum_of(const std::vector<Product>& products) const {
  Form sum = zero();
  // By the first path of a commodity: what its demand is multiplied with.
  std::map<std::size_t, Form> factors;
  for (const auto& [of_demands, of_shares, multiplier] : products) {
    if (!(*of_demands)[per_bound].is_zero() || !(*of_shares)[per_bound].is_zero()) return std::nullopt;
    for (std::size_t p = 0; p < paths(); ++p) {
      const Integer& slope = (*of_demands)[flow(p)];
      if (!(*of_demands)[share(p)].is_zero() || !(*of_shares)[flow(p)].is_zero()) return std::nullopt;
      if (!is_first(p) && slope != (*of_demands)[flow(p - 1)]) return std::nullopt;
      if (is_first(p))
        add_multiple(factors.try_emplace(p, sum.size()).first->second, multiplier * slope, *of_shares);
    }
    add_multiple(sum, multiplier * (*of_demands)[constant], *of_shares);
  }
  for (const auto& [first, factor] : factors) {
    for (std::size_t p = 0; p < paths(); ++p) {
      if (owners_[p] == owners_[first]) sum[flow(p)] = factor[constant] + factor[share(p)];
      if (owners_[p] != owners_[first] && !factor[share(p)].is_zero()) return std::nullopt;
    }
  }
  return sum;
}

void add_multiple(Form& sum, const Integer& factor, const Form& form) {
  for (std::size_t i = 0; i < sum.size(); ++i) {
    if (!form[i].is_zero())
      mpz_addmul(sum[i].backend().data(), factor.backend().data(), form[i].backend().data());
  }
}

}  // namespace spflow::checking
