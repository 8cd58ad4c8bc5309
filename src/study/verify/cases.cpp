#include "study/verify/cases.hpp"

#include <algorithm>

#include "core/model/text.hpp"
#include "study/claims/claim.hpp"
#include "study/conjectures/expression.hpp"
#include "study/generators/family.hpp"
#include "study/question/asked.hpp"

namespace spflow::verifying {
namespace {

std::ptrdiff_t count_reading(const Plan& plan, claims::Reads what) {
  return std::ranges::count(plan.claims, what,
                            [](const std::string& name) { return claims::find_claim(name).reads; });
}

std::string default_family(const Plan& plan) {
  if (plan.settings.integer) return "unit,integer,huge";
  const claims::Claim& first = claims::find_claim(plan.claims.front());
  if (plan.claims.size() == 1 && !first.family.empty()) return first.family;
  if (names(plan.settings.conjecture + plan.settings.where, conjectures::Quantity::cost_overload))
    return "two-terminal,costs,negative-costs";
  // A user's claim gets only what the paper speaks of, unless it asks for more.
  return count_reading(plan, claims::Reads::anything) > 0 ? "two-terminal" : "any";
}

void refuse_random_options(const Plan& plan) {
  if (plan.box && !plan.instances.empty()) raise("a plan has instances or a box, not both");
  for (const auto& [name, is_given] :
       {std::pair("family", !plan.generator.family.empty()), std::pair("first", plan.first != 0),
        std::pair("cases", plan.cases && plan.cases != Plan().cases),
        std::pair("exact_size", plan.generator.exact_size),
        std::pair("edge_digits", plan.generator.edge_digits != GeneratorOptions().edge_digits)}) {
    if (is_given)
      raise("{} is for random cases, and does not go with {}", name, plan.box ? "a box" : "given instances");
  }
}

/// The generator and the box always have sizes, so one counts as given if it is none of the defaults.
std::optional<std::size_t> size_given(const Plan& plan, std::size_t GeneratorOptions::* size,
                                      std::size_t Box::* in_box, std::string_view name) {
  const std::size_t drawn = plan.generator.*size;
  const bool is_set = drawn != GeneratorOptions().*size;
  if (plan.is_random()) return is_set ? std::optional(drawn) : std::nullopt;
  if (is_set && drawn != usual_sizes(plan.settings).*size && (!plan.box || drawn != *plan.box.*in_box))
    raise("{} is for random cases, and does not go with {}", name, plan.box ? "a box" : "given instances");
  return plan.box && *plan.box.*in_box != Box().*in_box ? std::optional(*plan.box.*in_box) : std::nullopt;
}

Question take_question(Plan& plan) {
  const std::optional<std::size_t> arcs =
      size_given(plan, &GeneratorOptions::max_arcs, &Box::max_arcs, "max_arcs");
  const std::optional<std::size_t> commodities =
      size_given(plan, &GeneratorOptions::max_commodities, &Box::max_commodities, "max_commodities");
  Question asked = std::move(plan.question);
  question::adopt(asked.given, std::move(plan.instances));
  question::adopt(asked.family, plan.generator.family, "a family");
  question::adopt(asked.max_arcs, arcs, "max_arcs");
  question::adopt(asked.max_commodities, commodities, "max_commodities");
  question::adopt(asked.where, plan.settings.where, "a condition");
  question::adopt(asked.conjecture, plan.settings.conjecture, "a conjecture");
  return asked;
}

}  // namespace

void hand_down(Question question, Plan& plan) {
  plan.instances = std::exchange(question.given, {});
  plan.settings.conjecture = question.conjecture;
  plan.settings.where = question.where;
  plan.generator.family = question.family;
  std::size_t& arcs = plan.box ? plan.box->max_arcs : plan.generator.max_arcs;
  std::size_t& commodities = plan.box ? plan.box->max_commodities : plan.generator.max_commodities;
  if (plan.instances.empty()) {
    question.max_arcs = arcs = question.max_arcs.value_or(arcs);
    question.max_commodities = commodities = question.max_commodities.value_or(commodities);
  }
  plan.question = std::move(question);
}

bool settle(Plan& plan) {
  // Released programs ask for the smaller sizes themselves.
  const GeneratorOptions usual =
      usual_sizes({.conjecture = plan.question.conjecture, .where = plan.question.where});
  question::Asked asked(take_question(plan), question::Command::verify);
  if (asked.given.empty() && !plan.box) {
    asked.max_arcs = asked.max_arcs.value_or(usual.max_arcs);
    asked.max_commodities = asked.max_commodities.value_or(usual.max_commodities);
  }
  hand_down(std::move(static_cast<Question&>(asked)), plan);
  if (!plan.is_random()) refuse_random_options(plan);
  plan.claims = claims::selected_claims(plan.claims, plan.settings);
  const bool named = !plan.claims.empty();
  if (!named) plan.claims = claims::default_claims(plan.settings.engines);
  if (plan.cases == 0) raise("a run needs at least one case");
  for (const GivenInstance& given : plan.instances) validate(given.instance);
  if (!plan.instances.empty()) plan.settings.thorough = true;
  if (std::optional<Box>& box = plan.box) {
    if (std::min(box->max_demand, box->grid) == 0) raise("the box is empty");
    const std::ptrdiff_t on_capacities = count_reading(plan, claims::Reads::capacities);
    box->with_flows = on_capacities < std::ssize(plan.claims);
    box->with_capacities = on_capacities > 0;
  }
  GeneratorOptions& generator = plan.generator;
  if (generator.family.empty()) generator.family = default_family(plan);
  if (plan.is_random()) {
    plan.question.family = generator.family;
    generators::require_drawable(generator);
  }
  if (std::ranges::count(generators::parse_family(generator.family).classes, generators::GraphClass::ring) >
          0 &&
      count_reading(plan, claims::Reads::anything) < std::ssize(plan.claims))
    raise("--family ring is undirected, and the built-in claims are about digraphs; give a --conjecture");
  fit_edge_to_bound(plan);
  return named;
}

void fit_edge_to_bound(Plan& plan) {
  const Rational bound = plan.settings.bound.value_or(1);
  if (bound >= 1) return;
  const auto digits = static_cast<unsigned>(to_string(round_up(1 / (1 - bound))).size());
  plan.generator.edge_digits = std::max(plan.generator.edge_digits, digits);
}

Cases::Cases(const Plan& plan, const std::function<void(const std::string&)>& pulse) : plan_(plan) {
  if (plan.box) box_.emplace(*plan.box, pulse);
}

std::optional<std::uint64_t> Cases::size() const {
  std::optional<std::uint64_t> all = plan_.cases;
  if (box_) all = box_->size();
  if (!plan_.instances.empty()) all = plan_.instances.size();
  if (!all) return all;
  return plan_.shard.share_of(*all);
}

std::uint64_t Cases::index_at(std::uint64_t position) const {
  return plan_.first + plan_.shard.index + (position * plan_.shard.count);
}

bool Cases::has(std::uint64_t index) const {
  const std::uint64_t position = (index - index_at(0)) / plan_.shard.count;
  return index >= index_at(0) && index == index_at(position) && position < size().value_or(position + 1);
}

Instance Cases::instance(std::uint64_t index) {
  if (!plan_.instances.empty()) return plan_.instances[index].instance;
  return box_ ? box_->at(index) : random_instance(plan_.generator, plan_.seed, index);
}

std::optional<std::uint64_t> Cases::digraph_count() const {
  return box_ ? std::optional(box_->digraph_count()) : std::nullopt;
}

std::string Cases::command(const std::string& claim, std::uint64_t index) const {
  if (claim == "predicate" || (!plan_.instances.empty() && plan_.instances[index].arguments.empty()))
    return {};
  const std::string selection = claim_arguments(claim, plan_.settings);
  if (!plan_.instances.empty())
    return fmt::format("spflow verify {} {}", selection, plan_.instances[index].arguments);
  if (const std::optional<Box>& box = plan_.box) {
    return fmt::format(
        "spflow verify {} --exhaustive --max-arcs {} --max-commodities {} --max-demand {} --grid {}",
        selection, box->max_arcs, box->max_commodities, box->max_demand, box->grid);
  }
  const GeneratorOptions& generator = plan_.generator;
  // The bound also sets how near to the edge the shares go.
  const bool bound_matters = claim != "bound" && generator.edge_digits != GeneratorOptions().edge_digits;
  return fmt::format(
      "spflow verify {}{} --seed {} --first {} --cases 1 --max-arcs {} --max-commodities {} --family {}",
      selection, bound_matters ? " --bound " + to_string(plan_.settings.bound.value_or(1)) : "", plan_.seed,
      index, generator.max_arcs, generator.max_commodities, shell_word(generator.family));
}

std::string claim_arguments(const std::string& claim, const ClaimSettings& settings, Quoting quoting) {
  const std::string timeout =
      settings.timeout == ClaimSettings().timeout ? "" : fmt::format(" --timeout {}", settings.timeout);
  const std::string where = (claims::value_engines(settings).size() > 1 ? " --engine both" : "") +
                            (settings.where.empty() ? "" : " --where " + quoting(settings.where));
  if (claim == "command") return "--command " + quoting(settings.command) + timeout + where;
  if (claim == "solver")
    return "--solver " + quoting(settings.solver) + (settings.integer ? " --integer" : "") + timeout + where;
  const std::string rest =
      (settings.engines.size() == 1 ? " --engine " + claims::engines_name(settings.engines) : "") + where;
  if (claim == "conjecture") return "--conjecture " + quoting(settings.conjecture) + rest;
  return (claim == "bound" ? "--bound " + to_string(settings.bound.value_or(1)) : "--claim " + claim) + rest;
}

}  // namespace spflow::verifying

spflow::GeneratorOptions spflow::usual_sizes(const ClaimSettings& settings) {
  for (const auto& [text, option] :
       {std::pair(settings.conjecture, "--conjecture"), std::pair(settings.where, "--where")}) {
    if (!text.empty() &&
        std::ranges::any_of(excess_of(conjectures::parse_statement(text, option)).quantities(),
                            conjectures::is_from_critical))
      return {.max_arcs = 10, .max_commodities = 4};
  }
  return {};
}
