#include "core/check/family_claim.hpp"

#include <algorithm>

#include "core/model/text.hpp"

namespace spflow::checking {
namespace {

/// The sum of c · d_min^i · d_max^j over its entries {(i, j), c}. No c is 0, and i and j may be negative.
using Polynomial = std::map<std::pair<int, int>, Rational>;

Polynomial plus_product(Polynomial sum, const Polynomial& one, const Polynomial& other) {
  for (const auto& [powers, c] : one) {
    for (const auto& [more, d] : other)
      sum[{powers.first + more.first, powers.second + more.second}] += c * d;
  }
  std::erase_if(sum, [](const auto& term) { return term.second.is_zero(); });
  return sum;
}

Polynomial monomial(const Rational& c, int i = 0, int j = 0) { return {{{i, j}, c}}; }

[[noreturn]] void refuse_condition(const std::string& origin) {
  raise(
      "{}: \"where\" can have conditions on the family's sizes, a floor such as d_min >= d_max / 2, and a "
      "scale such as d_max = 1",
      origin);
}

Polynomial polynomial_of(const Formula& formula, const std::string& origin) {
  const auto& [head, parts, number] = formula;
  if (head.empty()) return plus_product({}, monomial(number), monomial(1));
  if (head == "d_min") return monomial(1, 1, 0);
  if (head == "d_max") return monomial(1, 0, 1);
  if (parts.empty()) refuse_condition(origin);
  const Polynomial left = polynomial_of(parts[0], origin);
  const Polynomial right = polynomial_of(parts[1], origin);
  if (head == "+" || head == "-") return plus_product(left, right, monomial(head == "+" ? 1 : -1));
  if (head == "*") return plus_product({}, left, right);
  if (head != "/" || right.size() != 1) refuse_condition(origin);
  const auto& [powers, c] = *right.begin();
  return plus_product({}, left, monomial(1 / c, -powers.first, -powers.second));
}

/// 0 `sign` constant + per_least · d_min + per_most · d_max
struct DemandCondition {
  std::string sign;
  Rational constant, per_least, per_most;
};

/// Demands are positive, so both sides may be multiplied by those that they divide by.
DemandCondition linear_form(const Comparison& comparison, const std::string& origin) {
  const Polynomial gap = polynomial_of({"-", {comparison.right, comparison.left}}, origin);
  int i = 0;
  int j = 0;
  for (const auto& [powers, c] : gap) {
    i = std::max(i, -powers.first);
    j = std::max(j, -powers.second);
  }
  Polynomial whole = plus_product({}, gap, monomial(1, i, j));
  DemandCondition condition{comparison.sign, whole[{0, 0}], whole[{1, 0}], whole[{0, 1}]};
  if (whole.size() > 3 || comparison.sign == "!=") refuse_condition(origin);
  return condition;
}

bool admits_fewer(const DemandFloor& one, const DemandFloor& other) {
  return std::tie(one.ratio, one.strict) > std::tie(other.ratio, other.strict);
}

}  // namespace

ClaimedBound::ClaimedBound(const FamilyClaim& claim) : words(claim) {
  Sizes known{{"commodities", 0}, {"paths", 0}, {"routings", 0}};
  if (claim.family == "two-terminal") {
    words.max_arcs = claim.max_arcs.value_or(4);
    known.insert({{"arcs", 0}, {"nodes", 0}, {"depth", 0}});
  } else if (claim.family != "two-paths" && claim.family != "intervals" && !is_list()) {
    raise("{}: the family must be two-paths, intervals, two-terminal or list, not {}", claim.origin,
          quote(claim.family));
  } else if (claim.max_arcs) {
    raise("{}: the family {} has digraphs of every size, and so no \"max_arcs\"", claim.origin, claim.family);
  }
  if (is_list()) known.insert({{"arcs", 0}, {"nodes", 0}});
  read_terminals_and_demands();
  read_conjecture(known);
  if (claim.where.empty()) return;
  std::vector<Comparison> on_demands;
  for (const Comparison& one : read_comparisons(claim.where, claim.origin + ": \"where\""))
    (one.left.uses_only(known) && one.right.uses_only(known) ? on_sizes_ : on_demands).push_back(one);
  read_floor(on_demands);
  if (demands.given && !on_demands.empty())
    raise("{}: \"where\" cannot speak of demands that are given", claim.origin);
}

void ClaimedBound::read_terminals_and_demands() {
  const std::string& kind = words.terminals;
  if (!is_list() && (!kind.empty() || !words.graphs.empty()))
    raise("{}: only a list has \"graphs\" and \"terminals\"", words.origin);
  if (!kind.empty() && kind != "any-pairs" && kind != "one-source" && kind != "one-pair")
    raise("{}: the terminals must be any-pairs, one-source or one-pair, not {}", words.origin, quote(kind));
  const bool has_own_terminals = is_list() && kind.empty();
  if (has_own_terminals && words.max_commodities != 0)
    raise("{}: a list has \"max_commodities\" only together with \"terminals\"", words.origin);
  try {
    if (!words.demands.empty()) demands = parse_demands(words.demands);
  } catch (const InputError& error) {
    raise("{}: \"demands\": {}", words.origin, error.what());
  }
  if (demands.given && !has_own_terminals)
    raise("{}: only graphs with commodities have given demands", words.origin);
}

void ClaimedBound::read_conjecture(const Sizes& known) {
  const std::vector<Comparison> all = read_comparisons(words.conjecture, words.origin + ": \"conjecture\"");
  const auto& [left, sign, right] = all.front();
  std::optional<Value> named;
  try {
    named = value_named(left.head);
  } catch (const InputError& error) {
    raise("{}: \"conjecture\": {}", words.origin, error.what());
  }
  if (all.size() != 1 || !named || named->keeps_cost || sign.front() != '<' || !right.uses_only(known))
    raise("{}: \"conjecture\" must be VALUE <= C or VALUE < C, where C may use the family's sizes",
          words.origin);
  value = *named;
  strict_ = sign == "<";
  bound_ = right;
}

void ClaimedBound::read_floor(const std::vector<Comparison>& on_demands) {
  std::optional<Rational> d_max;
  std::vector<DemandCondition> floors;
  for (const Comparison& comparison : on_demands) {
    const DemandCondition one = linear_form(comparison, words.origin);
    if (one.sign == "=" && one.per_least.is_zero() && !one.per_most.is_zero() && !d_max) {
      d_max = -one.constant / one.per_most;
    } else {
      floors.push_back(one);
    }
  }
  if (d_max && d_max->sign() <= 0) raise("{}: no instance has such demands", words.origin);
  for (const auto& [sign, constant, per_least, per_most] : floors) {
    if (per_least.is_zero() || (!constant.is_zero() && !d_max)) refuse_condition(words.origin);
    const DemandFloor floor{-(per_most + (constant / d_max.value_or(1))) / per_least, sign == "<"};
    if (sign == "=" ? floor.ratio < 1 : per_least.sign() < 0) refuse_condition(words.origin);
    if (admits_fewer(floor, floor_)) floor_ = floor;
  }
  if (admits_fewer(floor_, {1, false})) raise("{}: no instance has such demands", words.origin);
}

std::optional<Rational> ClaimedBound::bound_for(const Sizes& sizes) const {
  if (!std::ranges::all_of(on_sizes_, [&](const Comparison& one) { return one.holds_for(sizes); }))
    return std::nullopt;
  std::optional<Rational> bound = bound_.value_for(sizes);
  if (!bound)
    raise("{}: the bound divides by 0 for a digraph that \"where\" does not leave out", words.origin);
  return bound;
}

bool ClaimedBound::is_addressed_by(const UpperBoundCertificate& proof) const {
  return value_of(proof) == value && proof.demands == demands && !admits_fewer(proof.floor, floor_);
}

bool ClaimedBound::is_shown_by(const UpperBoundCertificate& proof, const Rational& bound) const {
  return is_addressed_by(proof) && (strict_ && !proof.strict ? proof.bound < bound : proof.bound <= bound);
}

}  // namespace spflow::checking
