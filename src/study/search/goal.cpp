#include "study/search/goal.hpp"

#include <algorithm>

#include "core/model/traversal.hpp"
#include "study/claims/instance_under_test.hpp"

namespace spflow::searching {

using conjectures::Quantity;

namespace {

question::Asked take_question(SearchPlan& plan) {
  Question asked = std::move(plan.question);
  question::adopt(asked.given, std::exchange(plan.digraph, {}));
  question::adopt(asked.family, plan.family == usual_family ? "" : plan.family, "a family");
  question::adopt(asked.max_arcs, plan.max_arcs, "max_arcs");
  if (plan.min_commodities != 1)
    question::adopt(asked.min_commodities, {plan.min_commodities}, "min_commodities");
  question::adopt(asked.max_commodities, plan.max_commodities, "max_commodities");
  question::adopt(asked.where, plan.settings.where, "a condition");
  question::adopt(asked.conjecture, plan.settings.conjecture, "a conjecture");
  question::adopt(asked.value, plan.maximize, "a value");
  // A given digraph need not be in the usual family.
  if (asked.family.empty() || asked.family == usual_family)
    asked.family = asked.given.empty() ? usual_family : "";
  plan.settings.where = asked.where;
  plan.settings.conjecture = asked.conjecture;
  return {std::move(asked), plan.score ? question::Command::search_by_score : question::Command::search};
}

}  // namespace

Goal::Goal(SearchPlan plan)
    : plan_(std::move(plan)),
      asked_(take_question(plan_)),
      expression_(asked_.statement.empty() ? asked_.expression : excess_of(asked_.statement)) {
  const ClaimSettings& settings = plan_.settings;
  if (settings.bound || !settings.command.empty() || !settings.solver.empty() || settings.integer ||
      settings.predicate)
    raise("a search takes no bound, command, solver or predicate");
  engines_ = claims::value_engines(settings, asked_.value);
  const bool family_has_costs = std::ranges::any_of(
      asked_.traits.costs, [](generators::Costs costs) { return costs != generators::Costs::none; });
  needs_costs_ =
      family_has_costs || names(asked_.value + settings.conjecture + settings.where, Quantity::cost_overload);
  const std::vector<Quantity> named = expression_.quantities();
  std::ranges::copy_if(named, std::back_inserter(rising_),
                       [&](const Quantity& quantity) { return quantity.value && rises_with(quantity); });
  if (named.size() == 1 && rising_.size() == 1) sole_value_ = named.front();
}

std::optional<Goal::Reached> Goal::evaluate_for(Engine engine, const Instance& instance) const {
  conjectures::Quantities quantities(instance, plan_.settings.limits, engine);
  if (quantities.test(asked_.condition).holds != true) return std::nullopt;
  if (const auto& condition = plan_.settings.condition;
      condition && !claims::ask("condition", condition, instance))
    return std::nullopt;
  const conjectures::Quantities::Truth truth = quantities.test(asked_.statement);
  std::optional<Rational> value = truth.excess;
  if (asked_.statement.empty())
    value = plan_.score ? claims::ask("score", plan_.score, instance) : quantities.evaluate(expression_);
  if (!value) return std::nullopt;
  std::optional<Rational> lower = value;
  if (!asked_.statement.empty()) lower = sole_value_ ? quantities.value(*sole_value_) : std::nullopt;
  return Reached{
      {std::move(*value), instance, quantities.certificate()}, truth.holds == false, std::move(lower)};
}

std::optional<Goal::Reached> Goal::evaluate(const Instance& instance, Tally& tally) const {
  try {
    std::optional<Reached> best;
    for (const Engine engine : engines_) {
      std::optional<Reached> one = evaluate_for(engine, instance);
      if (one &&
          (!best || std::tie(one->refutes, one->best.value) > std::tie(best->refutes, best->best.value)))
        best = std::move(one);
    }
    if (best) {
      ++tally.cases;
      return best;
    }
    ++tally.skipped;
    if (tally.reason.empty()) tally.reason = "it is excluded, or has no value";
  } catch (const LimitError& limit) {
    if (tally.undecided++ == 0) tally.reason = limit.what();
  } catch (const InputError& error) {
    if (!plan_.score && !plan_.settings.condition) throw;
    throw ScoreFailure{error.what(), instance};
  }
  return std::nullopt;
}

conjectures::Statement Goal::conditions_on_scale() const {
  conjectures::Statement conditions = asked_.condition;
  std::erase_if(conditions, [](const conjectures::Relation& relation) {
    const std::vector<Quantity> named = relation.excess().quantities();
    return named.empty() || std::ranges::any_of(named, [](const Quantity& quantity) {
             return quantity != Quantity::d_max && quantity != Quantity::d_min;
           });
  });
  return conditions;
}

bool Goal::rises_with(const Quantity& quantity) const {
  const auto value_at = [&](const Rational& others, const Rational& own) {
    return expression_.evaluate([&](const Quantity& asked) {
      const bool is_ratio = asked.value || asked == Quantity::worst_deviation;
      return asked == quantity ? own : (is_ratio ? others : Rational(5 + static_cast<int>(asked.name)));
    });
  };
  for (const Rational& others : {ratio(1, 3), ratio(9, 10), ratio(3, 2)}) {
    const std::optional<Rational> low = value_at(others, ratio(6, 7));
    const std::optional<Rational> high = value_at(others, ratio(10, 7));
    if (low && high && *high > *low) return true;
  }
  return false;
}

std::vector<climbing::Target> Goal::targets(const Instance* graph) const {
  using Costs = climbing::Target::Costs;
  // Without cycles, a potential makes any costs positive.
  const bool has_cycles = graph != nullptr
                              ? !graph->graph.directed || !is_acyclic(graph->graph)
                              : std::ranges::any_of(asked_.traits.classes, generators::has_cycles);
  std::vector<climbing::Target> targets;
  for (const Quantity& quantity : rising_) {
    const Value& value = quantity.value.value();
    Costs costs = value.is_hull() || value.keeps_cost ? Costs::free : Costs::none;
    if (value.is_hull() && has_cycles && !needs_costs_) costs = Costs::witness;
    if (value.keeps_cost && graph != nullptr && !graph->costs.empty()) costs = Costs::fixed;
    const Rational under = value.below ? 1 / *value.below : 0;
    const Rational over = value.above ? 1 / *value.above : 0;
    const Rational scale = std::max(under, over);
    targets.push_back({(under / scale).convert_to<double>(), (over / scale).convert_to<double>(), costs,
                       std::clamp(scale.convert_to<double>(), 1e-100, 1e100)});
  }
  return targets;
}

std::optional<double> Goal::refuting_value() const {
  const auto refutes = [&](const Rational& value) {
    const auto lookup = [&](const Quantity& /*sole*/) { return std::optional(value); };
    return std::ranges::any_of(asked_.statement, [&](const conjectures::Relation& relation) {
      const std::optional<Rational> left = relation.left.evaluate(lookup);
      const std::optional<Rational> right = relation.right.evaluate(lookup);
      return left && right && !relation.holds(*left, *right);
    });
  };
  Rational low;
  Rational high = 1 << 20;
  if (!sole_value_ || !refutes(high)) return std::nullopt;
  for (int round = 0; round < 64; ++round) (refutes((low + high) / 2) ? high : low) = (low + high) / 2;
  const Rational boundary = nearest_fraction(high, 1'000'000);
  return boundary.convert_to<double>() + (refutes(boundary) ? -1e-9 : 1e-9);
}

bool Goal::is_one_value() const {
  return expression_.operations.size() == 1 && !rising_.empty() && asked_.condition.empty() &&
         !plan_.settings.condition;
}

std::string Goal::name() const {
  if (plan_.score) return "score";
  const std::vector<Quantity> named = expression_.quantities();
  return expression_.operations.size() == 1 && named.size() == 1 ? name_of(named.front()) : "value";
}

}  // namespace spflow::searching
