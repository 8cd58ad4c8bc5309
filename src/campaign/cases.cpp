#include "campaign/cases.hpp"

#include <algorithm>

#include "claims/claim.hpp"
#include "conjectures/expression.hpp"
#include "generators/family.hpp"
#include "model/text.hpp"

namespace spflow::campaign {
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
  const GeneratorOptions& given = plan.generator;
  const GeneratorOptions usual = usual_sizes(plan.settings);
  const GeneratorOptions unset;
  const auto is_unset = [&](std::size_t GeneratorOptions::* size, std::size_t Box::* in_box) {
    return given.*size == unset.*size || given.*size == usual.*size ||
           (plan.box && given.*size == *plan.box.*in_box);
  };
  for (const auto& [name, is_given] :
       {std::pair("family", !given.family.empty()), std::pair("first", plan.first != 0),
        std::pair("cases", plan.cases && plan.cases != Plan().cases),
        std::pair("exact_size", given.exact_size),
        std::pair("edge_digits", given.edge_digits != unset.edge_digits),
        std::pair("max_arcs", !is_unset(&GeneratorOptions::max_arcs, &Box::max_arcs)),
        std::pair("max_commodities", !is_unset(&GeneratorOptions::max_commodities, &Box::max_commodities))}) {
    if (is_given)
      raise("{} is for random cases, and does not go with {}", name, plan.box ? "a box" : "given instances");
  }
}

}  // namespace

bool settle(Plan& plan) {
  plan.claims = claims::selected_claims(plan.claims, plan.settings);
  const bool named = !plan.claims.empty();
  if (!named) plan.claims = claims::default_claims(plan.settings.engines);
  if (plan.cases == 0) raise("a run needs at least one case");
  for (const GivenInstance& given : plan.instances) validate(given.instance);
  if (!plan.instances.empty()) plan.settings.thorough = true;
  if (!plan.is_random()) refuse_random_options(plan);
  if (std::optional<Box>& box = plan.box) {
    if (std::min({box->max_arcs, box->max_commodities, box->max_demand, box->grid}) == 0)
      raise("the box is empty");
    const std::ptrdiff_t on_capacities = count_reading(plan, claims::Reads::capacities);
    box->with_flows = on_capacities < std::ssize(plan.claims);
    box->with_capacities = on_capacities > 0;
  }
  GeneratorOptions& generator = plan.generator;
  if (generator.family.empty()) generator.family = default_family(plan);
  if (plan.is_random()) generators::require_drawable(generator);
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

}  // namespace spflow::campaign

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
