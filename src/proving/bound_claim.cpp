#include "proving/bound_claim.hpp"

#include <algorithm>

#include "bounds/premises.hpp"
#include "model/text.hpp"

namespace spflow::proving {
namespace {

using conjectures::Expression;
using conjectures::Quantity;
using conjectures::Relation;

constexpr std::string_view fixed_names = "arcs, nodes, commodities, paths, routings and depth";

std::optional<Rational> size_named(Quantity quantity, const Sizes& sizes) {
  if (quantity == Quantity::arcs) return sizes.arcs;
  if (quantity == Quantity::nodes) return sizes.nodes;
  if (quantity == Quantity::commodities) return sizes.commodities;
  if (quantity == Quantity::paths) return sizes.paths;
  if (quantity == Quantity::routings) return Rational(sizes.routings);
  if (quantity == Quantity::depth) return sizes.depth;
  return std::nullopt;
}

std::optional<Rational> value_for(const Expression& expression, const Sizes& sizes) {
  return expression.evaluate([&](Quantity quantity) { return size_named(quantity, sizes); });
}

bool is_fixed(const Expression& expression) {
  return std::ranges::all_of(expression.quantities(),
                             [](Quantity one) { return size_named(one, {}).has_value(); });
}

BoundedValue bounded_value(const Expression& expression, std::string_view option) {
  const std::vector<Quantity> named = expression.quantities();
  const std::string_view text =
      expression.operations.size() == 1 && !named.empty() ? name_of(named.front()) : "";
  const auto* found = std::ranges::find(bounded_value_names, text);
  if (text == "cost_overload")
    raise("{}: over all costs, the largest cost_overload is hull_overload; bound that instead", option);
  if (found == bounded_value_names.end())
    raise("{}: what is bounded must be one of {}, on its own", option, fmt::join(bounded_value_names, ", "));
  return static_cast<BoundedValue>(found - bounded_value_names.begin());
}

/// constant + per_least · d_min + per_most · d_max
struct Affine {
  Rational constant{}, per_least{}, per_most{};

  [[nodiscard]] bool is_number() const { return per_least == 0 && per_most == 0; }
  [[nodiscard]] Affine times(const Rational& factor) const {
    return {constant * factor, per_least * factor, per_most * factor};
  }
  [[nodiscard]] Affine plus(const Affine& other) const {
    return {constant + other.constant, per_least + other.per_least, per_most + other.per_most};
  }
};

[[noreturn]] void refuse_condition() {
  raise(
      "--where: a proof can heed conditions on {}, a floor such as d_min >= d_max / 2 or d_min = d_max, and "
      "a scale such as d_max = 1. Write a floor in that form; any other condition would cut the demands in a "
      "way that the certificate cannot state",
      fixed_names);
}

Affine affine_of(const Expression& expression) {
  using enum Expression::Operation::Kind;
  std::vector<Affine> stack;
  for (const Expression::Operation& operation : expression.operations) {
    if (operation.kind == number) {
      stack.push_back({operation.number});
    } else if (operation.kind == quantity) {
      if (operation.quantity != Quantity::d_min && operation.quantity != Quantity::d_max) refuse_condition();
      stack.push_back(operation.quantity == Quantity::d_min ? Affine{0, 1, 0} : Affine{0, 0, 1});
    } else {
      const Affine right = stack.back();
      stack.pop_back();
      Affine& left = stack.back();
      if (operation.kind == add || operation.kind == subtract) {
        left = left.plus(right.times(operation.kind == add ? 1 : -1));
      } else if (operation.kind == multiply && (left.is_number() || right.is_number())) {
        left = left.is_number() ? right.times(left.constant) : left.times(right.constant);
      } else if (operation.kind == divide && right.is_number() && right.constant != 0) {
        left = left.times(1 / right.constant);
      } else {
        refuse_condition();
      }
    }
  }
  return stack.back();
}

/// Both sides times d_max, if one of them is d_min / d_max.
Affine difference_of(const Relation& relation) {
  const auto is_ratio = [](const Expression& side) {
    return side.operations.size() == 3 &&
           side.operations.back().kind == Expression::Operation::Kind::divide &&
           side.quantities() == std::vector{Quantity::d_min, Quantity::d_max};
  };
  const auto side_of = [&](const Expression& side, const Expression& other) -> Affine {
    if (is_ratio(side)) return {0, 1, 0};
    const Affine own = affine_of(side);
    if (is_ratio(other) && !own.is_number()) refuse_condition();
    return is_ratio(other) ? Affine{0, 0, own.constant} : own;
  };
  return side_of(relation.left, relation.right).plus(side_of(relation.right, relation.left).times(-1));
}

}  // namespace

BoundClaim::BoundClaim(const BoundPlan& plan) {
  if (plan.conjecture.empty()) {
    value = bounded_value(conjectures::parse_expression(plan.value, "--of"), "--of");
  } else {
    read_conjecture(plan.conjecture);
  }
  if (!plan.where.empty()) read_condition(plan.where);
  precision = plan.precision.value_or(precision);
  if (precision.sign() <= 0 || precision >= 1) raise("--precision must lie between 0 and 1");
  if (is_hull(value) && precision < ratio(1, 100'000'000))
    raise("--precision: floating point guides the proof, and resolves a hull value only to 1e-8");
}

void BoundClaim::read_conjecture(const std::string& text) {
  const conjectures::Statement statement = conjectures::parse_statement(text, "--conjecture");
  if (statement.size() != 1)
    raise("--conjecture: a certificate is for one bound; prove each part on its own");
  const auto& [left, sign, right] = statement.front();
  const bool reversed = sign.starts_with('>');
  if ((!reversed && !sign.starts_with('<')) || !is_fixed(reversed ? left : right))
    raise("--conjecture: only an upper bound VALUE <= C or VALUE < C can be proved, where C may use {}",
          fixed_names);
  value = bounded_value(reversed ? right : left, "--conjecture");
  bound_ = reversed ? left : right;
  strict = !sign.ends_with('=');
}

void BoundClaim::raise_floor(const DemandFloor& other) {
  if (std::tie(other.ratio, other.strict) > std::tie(floor.ratio, floor.strict)) floor = other;
  if (floor.ratio > 1 || (floor.ratio == 1 && floor.strict)) raise("--where: no instance has such demands");
}

void BoundClaim::read_condition(const std::string& text) {
  std::vector<std::pair<Affine, std::string>> on_demands;
  for (const Relation& relation : conjectures::parse_statement(text, "--where")) {
    if (is_fixed(relation.left) && is_fixed(relation.right)) {
      conditions_.push_back(relation);
      continue;
    }
    const Affine difference = difference_of(relation).times(relation.sign.starts_with('<') ? -1 : 1);
    const bool sets_scale =
        relation.sign == "=" && difference.per_least == 0 && difference.per_most != 0 && !d_max;
    if (sets_scale) d_max = -difference.constant / difference.per_most;
    if (!sets_scale) on_demands.emplace_back(difference, relation.sign);
  }
  if (d_max && d_max->sign() <= 0) raise("--where: no instance has such demands");
  for (const auto& [difference, sign] : on_demands) {
    if ((difference.constant != 0 && !d_max) || difference.per_least == 0 || sign == "!=") refuse_condition();
    const Rational least =
        -(difference.per_most + (difference.constant / d_max.value_or(1))) / difference.per_least;
    if (sign == "=" ? least < 1 : difference.per_least < 0) refuse_condition();
    raise_floor({least, !sign.ends_with('=')});
  }
  if (denominator(floor.ratio) > bounds::finest_floor)
    raise("--where: the floor on d_min / d_max may have a denominator up to {}", bounds::finest_floor);
}

bool BoundClaim::names(Quantity quantity) const {
  const auto uses = [&](const Expression& expression) {
    return std::ranges::count(expression.quantities(), quantity) > 0;
  };
  return (bound_ && uses(*bound_)) || std::ranges::any_of(conditions_, [&](const Relation& one) {
           return uses(one.left) || uses(one.right);
         });
}

bool BoundClaim::admits(const Sizes& sizes) const {
  return std::ranges::all_of(conditions_, [&](const Relation& relation) {
    const std::optional<Rational> left = value_for(relation.left, sizes);
    const std::optional<Rational> right = value_for(relation.right, sizes);
    return left && right && relation.holds(*left, *right);
  });
}

std::optional<Rational> BoundClaim::bound_for(const Sizes& sizes) const {
  if (!bound_) return std::nullopt;
  std::optional<Rational> bound = value_for(*bound_, sizes);
  if (!bound)
    raise("--conjecture: the bound {} for {}, {} and {}; --where can leave those out",
          names(Quantity::depth) && !sizes.depth ? "needs an sp-tree, and there is none" : "divides by 0",
          counted(sizes.arcs, "arc"), counted(sizes.nodes, "node"), counted(sizes.commodities, "commodity"));
  return bound;
}

}  // namespace spflow::proving
