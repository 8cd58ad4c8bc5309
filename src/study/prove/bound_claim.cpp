#include "study/prove/bound_claim.hpp"

#include <algorithm>
#include <map>

#include "core/model/text.hpp"
#include "study/prove/solver/division.hpp"

namespace spflow::proving {
namespace {

using conjectures::Expression;
using conjectures::Quantity;
using conjectures::Relation;

constexpr std::string_view fixed_names = "arcs, nodes, commodities, paths, routings and depth";

std::optional<Rational> size_named(const Quantity& quantity, const Sizes& sizes) {
  if (quantity == Quantity::arcs) return sizes.arcs;
  if (quantity == Quantity::nodes) return sizes.nodes;
  if (quantity == Quantity::commodities) return sizes.commodities;
  if (quantity == Quantity::paths) return sizes.paths;
  if (quantity == Quantity::routings) return Rational(sizes.routings);
  if (quantity == Quantity::depth) return sizes.depth;
  return std::nullopt;
}

std::optional<Rational> value_for(const Expression& expression, const Sizes& sizes) {
  return expression.evaluate([&](const Quantity& quantity) { return size_named(quantity, sizes); });
}

bool is_fixed(const Expression& expression) {
  return std::ranges::all_of(expression.quantities(),
                             [](const Quantity& one) { return size_named(one, {}).has_value(); });
}

Value bounded_value(const Expression& expression, std::string_view option) {
  const std::optional<Value> value = expression.value();
  if (!value)
    raise(
        "{}: what is bounded must be one of best_deviation, best_overload, best_underload and "
        "best_within(A, B), or the same with hull_, on its own",
        option);
  if (value->keeps_cost)
    raise("{}: over all costs, the largest cost_overload is hull_overload; bound that instead", option);
  return *value;
}

/// constant + per_least · d_min + per_most · d_max
struct Affine {
  Rational constant{}, per_least{}, per_most{};

  [[nodiscard]] Affine times(const Rational& factor) const {
    return {constant * factor, per_least * factor, per_most * factor};
  }
};

[[noreturn]] void refuse_condition() {
  raise(
      "--where: a proof can heed conditions on {}, a floor such as d_min >= d_max / 2 or d_min = d_max, and "
      "a scale such as d_max = 1. Write a floor in that form; any other condition would cut the demands in a "
      "way that the certificate cannot state",
      fixed_names);
}

/// A sum of terms c · d_min^i · d_max^j, where i and j may be negative. It has no c of 0.
using Powers = std::pair<int, int>;
using Polynomial = std::map<Powers, Rational>;

/// sum + factor · d_min^i · d_max^j · more
void add_multiple(Polynomial& sum, const Polynomial& more, const Rational& factor, Powers powers = {}) {
  for (const auto& [own, coefficient] : more)
    sum[{own.first + powers.first, own.second + powers.second}] += factor * coefficient;
  std::erase_if(sum, [](const auto& term) { return term.second == 0; });
}

Polynomial combined(Polynomial left, Expression::Operation::Kind kind, const Polynomial& right) {
  using enum Expression::Operation::Kind;
  if (kind == add || kind == subtract) {
    add_multiple(left, right, kind == add ? 1 : -1);
    return left;
  }
  if (kind != multiply && (kind != divide || right.size() != 1)) refuse_condition();
  Polynomial product;
  for (const auto& [powers, coefficient] : right) {
    add_multiple(product, left, kind == multiply ? coefficient : 1 / coefficient,
                 kind == multiply ? powers : Powers(-powers.first, -powers.second));
  }
  return product;
}

Polynomial polynomial_of(const Expression& expression) {
  using enum Expression::Operation::Kind;
  std::vector<Polynomial> stack;
  for (const Expression::Operation& operation : expression.operations) {
    if (operation.kind == number) {
      add_multiple(stack.emplace_back(), {{Powers(), 1}}, operation.number);
    } else if (operation.kind == quantity) {
      if (operation.quantity != Quantity::d_min && operation.quantity != Quantity::d_max) refuse_condition();
      stack.push_back({{operation.quantity == Quantity::d_min ? Powers(1, 0) : Powers(0, 1), 1}});
    } else {
      const Polynomial right = std::move(stack.back());
      stack.pop_back();
      stack.back() = combined(std::move(stack.back()), operation.kind, right);
    }
  }
  return stack.back();
}

/// Left less right, times the demands that it divides by. Those are positive, so its sign stays.
Affine difference_of(const Relation& relation) {
  const Polynomial difference = combined(polynomial_of(relation.left), Expression::Operation::Kind::subtract,
                                         polynomial_of(relation.right));
  Powers factor;
  for (const auto& [powers, coefficient] : difference)
    factor = {std::max(factor.first, -powers.first), std::max(factor.second, -powers.second)};
  Polynomial whole;
  add_multiple(whole, difference, 1, factor);
  Affine affine{whole[{0, 0}], whole[{1, 0}], whole[{0, 1}]};
  if (whole.size() > 3) refuse_condition();
  return affine;
}

Question question_of(const BoundPlan& plan) {
  Question asked = plan.question;
  question::adopt(asked.given, plan.digraph);
  question::adopt(asked.family, plan.family, "a family");
  question::adopt(asked.max_arcs, plan.max_arcs, "max_arcs");
  question::adopt(asked.max_commodities, plan.max_commodities, "max_commodities");
  question::adopt(asked.where, plan.where, "a condition");
  question::adopt(asked.conjecture, plan.conjecture, "a conjecture");
  question::adopt(asked.value, plan.value, "a value");
  return asked;
}

}  // namespace

BoundClaim::BoundClaim(const BoundPlan& plan)
    : BoundClaim(plan, plan.conjecture.empty() && plan.question.conjecture.empty()
                           ? question::Command::supremum
                           : question::Command::prove) {}

BoundClaim::BoundClaim(const BoundPlan& plan, question::Command command) : asked(question_of(plan), command) {
  if (asked.family == "two-terminal") asked.max_arcs = asked.max_arcs.value_or(Box().max_arcs);
  if (!asked.family.empty()) asked.max_commodities = asked.max_commodities.value_or(3);
  if (asked.statement.empty()) {
    value = bounded_value(asked.expression, "--of");
  } else {
    read_conjecture();
  }
  read_condition();
  precision = plan.precision.value_or(precision);
  if (precision.sign() <= 0 || precision >= 1) raise("--precision must lie between 0 and 1");
  if (value.is_hull() && !asked.fixed_demands.is_fixed() && precision < ratio(1, 100'000'000))
    raise("--precision: floating point guides the proof, and resolves a hull value only to 1e-8");
}

std::string BoundClaim::scope() const {
  if (const GivenInstance* given = asked.graph())
    return (given->instance.graph.directed ? "the digraph of " : "the undirected graph of ") + given->name;
  if (asked.family.empty()) return "the list";
  return fmt::format("every digraph of the family {} with at most {}{}", asked.family,
                     asked.max_arcs ? counted(*asked.max_arcs, "arc") + " and " : "",
                     counted(asked.max_commodities.value(), "commodity"));
}

void BoundClaim::read_conjecture() {
  if (asked.statement.size() != 1)
    raise("--conjecture: a certificate is for one bound; prove each part on its own");
  const auto& [left, sign, right] = asked.statement.front();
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

void BoundClaim::read_condition() {
  std::vector<std::pair<Affine, std::string>> on_demands;
  for (const Relation& relation : asked.condition) {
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
  if (d_max && asked.fixed_demands.is_fixed())
    raise(
        "--where: with --demands a proof can heed a floor such as d_min >= d_max / 2, but no value of d_max");
  if (d_max && d_max->sign() <= 0) raise("--where: no instance has such demands");
  for (const auto& [difference, sign] : on_demands) {
    if ((difference.constant != 0 && !d_max) || difference.per_least == 0 || sign == "!=") refuse_condition();
    const Rational least =
        -(difference.per_most + (difference.constant / d_max.value_or(1))) / difference.per_least;
    if (sign == "=" ? least < 1 : difference.per_least < 0) refuse_condition();
    raise_floor({least, !sign.ends_with('=')});
  }
  if (denominator(floor.ratio) > solver::finest_floor)
    raise("--where: the floor on d_min / d_max may have a denominator up to {}", solver::finest_floor);
}

bool BoundClaim::names(const Quantity& quantity) const {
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
