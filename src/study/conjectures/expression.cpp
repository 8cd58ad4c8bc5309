#include "study/conjectures/expression.hpp"

#include <algorithm>

namespace spflow::conjectures {
namespace {

using OperationKind = Expression::Operation::Kind;

Expression joined(Expression left, OperationKind kind, const Expression& right) {
  left.operations.insert(left.operations.end(), right.operations.begin(), right.operations.end());
  left.operations.push_back({kind});
  return left;
}

}  // namespace

Quantity::Quantity(Name own) : name(own), value(value_named(quantity_names.at(own))) {}

Quantity::Quantity(const Value& asked) : value(asked) {
  const std::string text = spflow::name_of(asked);
  name = static_cast<Name>(std::ranges::find(quantity_names, text.substr(0, text.find('('))) -
                           quantity_names.begin());
}

std::string name_of(const Quantity& quantity) {
  return quantity.value ? spflow::name_of(*quantity.value) : std::string(quantity_names.at(quantity.name));
}

std::optional<Value> Expression::value() const {
  return operations.size() == 1 ? operations.front().quantity.value : std::nullopt;
}

std::optional<Rational> Expression::evaluate(const Lookup& lookup) const {
  using enum OperationKind;
  std::vector<Rational> stack;
  for (const Operation& operation : operations) {
    if (operation.kind == number || operation.kind == quantity) {
      std::optional<Rational> value =
          operation.kind == number ? operation.number : lookup(operation.quantity);
      if (!value) return std::nullopt;
      stack.push_back(std::move(*value));
      continue;
    }
    const Rational right = std::move(stack.back());
    stack.pop_back();
    Rational& left = stack.back();
    if (operation.kind == divide && right == 0) return std::nullopt;
    if (operation.kind == add) left += right;
    if (operation.kind == subtract) left -= right;
    if (operation.kind == multiply) left *= right;
    if (operation.kind == divide) left /= right;
    if (operation.kind == min ? right < left : operation.kind == max && right > left) left = right;
  }
  return stack.back();
}

std::vector<Quantity> Expression::quantities() const {
  std::vector<Quantity> named;
  for (const Operation& operation : operations) {
    if (operation.kind == OperationKind::quantity && std::ranges::count(named, operation.quantity) == 0)
      named.push_back(operation.quantity);
  }
  return named;
}

bool Relation::holds(const Rational& left_value, const Rational& right_value) const {
  if (left_value == right_value) return sign.ends_with('=') && sign != "!=";
  return sign == "!=" || sign.starts_with(left_value < right_value ? '<' : '>');
}

Expression Relation::excess() const {
  Expression above = joined(left, OperationKind::subtract, right);
  Expression below = joined(right, OperationKind::subtract, left);
  if (sign.starts_with('<')) return above;
  if (sign.starts_with('>')) return below;
  return joined(std::move(above), sign == "=" ? OperationKind::max : OperationKind::min, below);
}

bool names(std::string_view text, Quantity::Name name) {
  // No name is part of another.
  return text.find(quantity_names.at(name)) != std::string_view::npos;
}

Expression excess_of(const Statement& statement) {
  Expression largest = statement.front().excess();
  for (std::size_t i = 1; i < statement.size(); ++i)
    largest = joined(std::move(largest), OperationKind::max, statement[i].excess());
  return largest;
}

}  // namespace spflow::conjectures
