#include "study/critical/linear_program.hpp"

#include <algorithm>
#include <stdexcept>

#include "core/model/arithmetic.hpp"

namespace spflow::critical_values::lp {
namespace {

/// Numbers times their common denominator.
struct Scaled {
  explicit Scaled(const Vector& numbers) : whole(numbers.size()) {
    for (const Rational& number : numbers) {
      if (!is_integer(number)) scale = lcm(scale, denominator(number));
    }
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      if (!is_zero(numbers[i])) whole[i] = scale / denominator(numbers[i]) * numerator(numbers[i]);
    }
  }

  Integer scale = 1;
  WholeVector whole;
};

Rational dot(const Vector& one, const Vector& other) {
  Rational sum;
  Rational product;
  for (std::size_t i = 0; i < one.size(); ++i) {
    if (is_zero(one[i]) || is_zero(other[i])) continue;
    set_product(product, one[i], other[i]);
    add_to(sum, product);
  }
  return sum;
}

bool reaches_target(const Program& program, const Vector& weights) {
  Vector rest = program.target;
  for (std::size_t j = 0; j < weights.size(); ++j) {
    if (is_zero(weights[j])) continue;
    if (weights[j] < 0) return false;
    for (const auto& [row, entry] : program.columns[j])
      subtract_from(rest[row], weights[j] * Rational(entry));
  }
  return std::ranges::all_of(rest, is_zero);
}

/// Without costs, each is 0.
bool is_within_costs(const Program& program, const Vector& prices, const Vector& costs, Meter& meter) {
  const Scaled scaled(prices);
  for (std::size_t j = 0; j < program.columns.size(); ++j) {
    meter.work(program.columns[j].size());
    Integer worth;
    for (const auto& [row, entry] : program.columns[j]) worth += scaled.whole[row] * entry;
    if (costs.empty() ? worth > 0 : worth * denominator(costs[j]) > numerator(costs[j]) * scaled.scale)
      return false;
  }
  return true;
}

void require_confirmed(bool confirmed) {
  if (!confirmed) throw std::logic_error("the LP solver's answer could not be confirmed");
}

/// The program as `GrowingCone` takes it: in integers, and with each row of a negative target negated.
class SettledCone {
 public:
  SettledCone(const Program& program, Meter& meter)
      : program_(program),
        meter_(meter),
        target_(program.target),
        cone_(magnitudes(target_.whole), WholeVector(program.target.size(), Integer(1)), meter) {
    for (SparseVector column : program.columns) {
      meter.work(column.size());
      for (auto& [row, entry] : column) {
        if (target_.whole[row] < 0) entry = -entry;
      }
      cone_.store(std::move(column));
    }
    cone_.settle();
  }

  [[nodiscard]] bool contains_target() const { return cone_.contains_target(); }

  [[nodiscard]] Vector confirmed_weights() const {
    Vector weights(program_.columns.size());
    const Rational scale(target_.scale);
    for (const auto& [column, weight] : cone_.weights()) set_quotient(weights.at(column), weight, scale);
    require_confirmed(reaches_target(program_, weights));
    return weights;
  }

  /// In coprime integers.
  [[nodiscard]] Vector confirmed_separator() const {
    Integer divisor;
    for (const Integer& price : cone_.prices()) divisor = gcd(divisor, price);
    Vector separator = in_given_rows({cone_.prices().begin(), cone_.prices().end()}, divisor);
    require_confirmed(is_within_costs(program_, separator, {}, meter_) &&
                      dot(separator, program_.target) > 0);
    return separator;
  }

  [[nodiscard]] Optimum confirmed_optimum(const Vector& costs) {
    const Scaled scaled(costs);
    Vector prices = in_given_rows(cone_.minimize(scaled.whole), scaled.scale);
    Vector weights = confirmed_weights();
    Rational value = dot(costs, weights);
    require_confirmed(is_within_costs(program_, prices, costs, meter_) &&
                      dot(prices, program_.target) == value);
    return {std::move(value), std::move(weights), std::move(prices)};
  }

 private:
  static WholeVector magnitudes(WholeVector numbers) {
    for (Integer& number : numbers) number = abs(number);
    return numbers;
  }

  [[nodiscard]] Vector in_given_rows(Vector prices, const Integer& divisor) const {
    const Rational kept(divisor);
    const Rational negated = -kept;
    for (std::size_t i = 0; i < prices.size(); ++i)
      set_quotient(prices[i], prices[i], target_.whole[i] < 0 ? negated : kept);
    return prices;
  }

  const Program& program_;
  Meter& meter_;
  Scaled target_;
  GrowingCone cone_;
};

}  // namespace

Membership cone_membership(const Program& program, Meter& meter) {
  const SettledCone cone(program, meter);
  if (cone.contains_target()) return {.inside = true, .weights = cone.confirmed_weights()};
  return {.separator = cone.confirmed_separator()};
}

std::optional<Optimum> minimize(const Program& program, const Vector& costs, Meter& meter) {
  SettledCone cone(program, meter);
  if (cone.contains_target()) return cone.confirmed_optimum(costs);
  (void)cone.confirmed_separator();
  return std::nullopt;
}

}  // namespace spflow::critical_values::lp
