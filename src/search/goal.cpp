#include "search/goal.hpp"

#include <algorithm>

#include "claims/instance_under_test.hpp"
#include "generators/family.hpp"
#include "model/value.hpp"

namespace spflow::searching {

using conjectures::Quantity;

Goal::Goal(const SearchPlan& plan) : plan_(plan) {
  const ClaimSettings& settings = plan.settings;
  if (std::ranges::count(
          std::array{!plan.maximize.empty(), !settings.conjecture.empty(), plan.score != nullptr}, true) != 1)
    raise("search takes exactly one of --maximize and --conjecture");
  if (!plan.maximize.empty()) expression_ = conjectures::parse_expression(plan.maximize, "--maximize");
  if (!settings.conjecture.empty())
    expression_ = excess_of(conjecture_ = conjectures::parse_statement(settings.conjecture, "--conjecture"));
  if (!settings.where.empty()) where_ = conjectures::parse_statement(settings.where, "--where");
  if (settings.bound || !settings.command.empty() || !settings.solver.empty() || settings.integer ||
      settings.predicate)
    raise("a search takes no bound, command, solver or predicate");
  engines_ = claims::value_engines(settings, plan.maximize);
  const bool family_has_costs =
      std::ranges::any_of(generators::parse_family(plan.family).costs,
                          [](generators::Costs costs) { return costs != generators::Costs::none; });
  needs_costs_ = family_has_costs ||
                 names(plan.maximize + settings.conjecture + settings.where, Quantity::cost_overload);
}

std::optional<Goal::Reached> Goal::evaluate_for(Engine engine, const Instance& instance) const {
  conjectures::Quantities quantities(instance, plan_.settings.limits, engine);
  if (quantities.test(where_).holds != true) return std::nullopt;
  if (const auto& condition = plan_.settings.condition;
      condition && !claims::ask("condition", condition, instance))
    return std::nullopt;
  const conjectures::Quantities::Truth truth = quantities.test(conjecture_);
  std::optional<Rational> value = truth.excess;
  if (conjecture_.empty())
    value = plan_.score ? claims::ask("score", plan_.score, instance) : quantities.evaluate(expression_);
  if (!value) return std::nullopt;
  return Reached{{std::move(*value), instance, quantities.certificate()}, truth.holds == false};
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
  conjectures::Statement conditions = where_;
  std::erase_if(conditions, [](const conjectures::Relation& relation) {
    const std::vector<Quantity> named = relation.excess().quantities();
    return named.empty() || std::ranges::any_of(named, [](Quantity quantity) {
             return quantity != Quantity::d_max && quantity != Quantity::d_min;
           });
  });
  return conditions;
}

bool Goal::rises_with(Quantity quantity) const {
  const auto value_at = [&](const Rational& others, const Rational& own) {
    return expression_.evaluate([&](Quantity asked) {
      const bool is_ratio = value_named(name_of(asked)) || asked == Quantity::worst_deviation;
      return asked == quantity ? own : (is_ratio ? others : Rational(5 + static_cast<int>(asked)));
    });
  };
  for (const Rational& others : {ratio(1, 3), ratio(9, 10), ratio(3, 2)}) {
    const std::optional<Rational> low = value_at(others, ratio(6, 7));
    const std::optional<Rational> high = value_at(others, ratio(10, 7));
    if (low && high && *high > *low) return true;
  }
  return false;
}

std::vector<climbing::Target> Goal::targets() const {
  using Costs = climbing::Target::Costs;
  const bool costs_are_given = plan_.digraph && !plan_.digraph->instance.costs.empty();
  std::vector<climbing::Target> targets;
  for (const Quantity quantity : expression_.quantities()) {
    const std::optional<Value> value = value_named(name_of(quantity));
    if (!value || !rises_with(quantity)) continue;
    Costs costs = value->is_hull() || value->keeps_cost ? Costs::free : Costs::none;
    if (value->keeps_cost && costs_are_given) costs = Costs::fixed;
    targets.push_back({value->below.has_value(), costs});
  }
  return targets;
}

bool Goal::is_one_value() const {
  return expression_.operations.size() == 1 && !targets().empty() && where_.empty() &&
         !plan_.settings.condition;
}

std::string Goal::name() const {
  if (plan_.score) return "score";
  const std::vector<Quantity> named = expression_.quantities();
  return expression_.operations.size() == 1 && named.size() == 1 ? std::string(name_of(named.front()))
                                                                 : "value";
}

}  // namespace spflow::searching
