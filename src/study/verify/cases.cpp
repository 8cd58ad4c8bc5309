#include "study/verify/cases.hpp"

#include <algorithm>

#include "core/model/text.hpp"
#include "core/model/traversal.hpp"
#include "study/claims/claim.hpp"
#include "study/conjectures/expression.hpp"
#include "study/generators/drawing.hpp"
#include "study/question/placements.hpp"

namespace spflow::verifying {
namespace {

std::ptrdiff_t count_reading(const Plan& plan, claims::Reads what) {
  return std::ranges::count(plan.claims, what,
                            [](const std::string& name) { return claims::find_claim(name).reads; });
}

std::string default_family(const Plan& plan) {
  if (plan.settings.integer) return plan.generator.demands.empty() ? "unit,integer,huge" : "two-terminal";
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
        std::pair("cases", plan.cases && plan.cases != Plan().cases && !draws_on_given(plan)),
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
  question::adopt(asked.demands, to_string(FixedDemands{plan.generator.demands}), "demands");
  if (plan.box) question::adopt(asked.demands, to_string(FixedDemands{plan.box->demands}), "demands");
  question::adopt(asked.where, plan.settings.where, "a condition");
  question::adopt(asked.conjecture, plan.settings.conjecture, "a conjecture");
  return asked;
}

void require_testable(const GivenInstance& given, const Plan& plan) {
  const Instance& instance = given.instance;
  if (instance.commodities.empty()) {
    if (!instance.totals.empty()) raise("{}: it has a flow, so it needs its own commodities", given.name);
    return;
  }
  validate(instance);
  if (const auto pathless = gets_random_flows(instance, plan) ? find_pathless(instance) : std::nullopt)
    raise_no_path(instance, *pathless);
  if (!plan.generator.demands.empty() && !gets_random_flows(instance, plan))
    raise("{}: it is tested as it is, with its own demands: leave out --demands", given.name);
}

void fit_to_demands(Plan& plan) {
  const std::vector<Rational>& demands = plan.generator.demands;
  if (plan.settings.integer && !std::ranges::all_of(demands, is_integer))
    raise("--integer needs whole --demands");
  if (!plan.box) return;
  if (plan.box->max_demand != Box().max_demand) raise("give --max-demand or --demands, not both");
  if (count_reading(plan, claims::Reads::capacities) == 0) return;
  if (demands.back() > 1'000)
    raise("--demands: a box has capacities up to the largest demand, so at most 1000");
  plan.box->max_demand = round_up(demands.back()).convert_to<std::size_t>();
}

bool has_room_for_terminals(const Digraph& graph) {
  return std::ranges::any_of(graph.arcs, [](const Arc& arc) { return arc.from != arc.to; });
}

}  // namespace

bool gets_random_flows(const Instance& given, const Plan& plan) {
  if (!given.totals.empty()) return false;
  if (given.commodities.empty()) return true;
  if (count_reading(plan, claims::Reads::capacities) == std::ssize(plan.claims)) return false;
  return given.capacities.empty() || plan.claims == std::vector<std::string>{"conjecture"};
}

bool draws_on_given(const Plan& plan) {
  return std::ranges::any_of(plan.instances,
                             [&](const GivenInstance& one) { return gets_random_flows(one.instance, plan); });
}

void hand_down(Question question, Plan& plan) {
  plan.instances = std::exchange(question.given, {});
  plan.settings.conjecture = question.conjecture;
  plan.settings.where = question.where;
  plan.generator.family = question.family;
  if (!question.demands.empty()) plan.generator.demands = parse_demands(question.demands).among;
  if (plan.box) plan.box->demands = plan.generator.demands;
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
  if (asked.fixed_demands.is_fixed()) refuse_traits_beside_demands(asked.traits);
  hand_down(std::move(static_cast<Question&>(asked)), plan);
  plan.claims = claims::selected_claims(plan.claims, plan.settings);
  const bool named = !plan.claims.empty();
  if (!named) plan.claims = claims::default_claims(plan.settings.engines);
  if (!plan.is_random()) refuse_random_options(plan);
  if (plan.cases == 0) raise("a run needs at least one case");
  for (const GivenInstance& given : plan.instances) require_testable(given, plan);
  if (!plan.generator.demands.empty()) fit_to_demands(plan);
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
  if (std::ranges::any_of(generators::parse_family(generator.family).classes, generators::is_undirected) &&
      count_reading(plan, claims::Reads::anything) < std::ssize(plan.claims))
    raise("--family {} is undirected, and the built-in claims are about digraphs; give a --conjecture",
          generator.family);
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
  for (std::size_t i = 0; i < plan.instances.size(); ++i) {
    const Instance& instance = plan.instances[i].instance;
    // Such a graph has no instance, so no claim can fail on it.
    if (instance.commodities.empty() && !has_room_for_terminals(instance.graph)) continue;
    given_.push_back(i);
    if (gets_random_flows(instance, plan)) drawn_on_.push_back(i);
  }
  if (given_.empty() && !plan.instances.empty()) raise("no path joins two nodes of the given graphs");
}

std::optional<std::uint64_t> Cases::size() const {
  std::optional<std::uint64_t> all = plan_.cases;
  if (box_) all = box_->size();
  if (!given_.empty() && (drawn_on_.empty() || (all && all < given_.size()))) all = given_.size();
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

const GivenInstance& Cases::given(std::uint64_t index) const {
  return plan_.instances[index < given_.size() ? given_[index]
                                               : drawn_on_[(index - given_.size()) % drawn_on_.size()]];
}

Instance Cases::instance(std::uint64_t index) {
  if (!plan_.instances.empty()) {
    const Instance& graph = given(index).instance;
    if (!gets_random_flows(graph, plan_)) return graph;
    generators::FlowDrawing drawing{
        .options = plan_.generator,
        .keeps_demands = !graph.commodities.empty() && !given(index).lacks_demands};
    if (!plan_.question.terminals.empty()) {
      drawing.options.max_commodities = plan_.question.max_commodities.value();
      drawing.terminals = question::placement_named(plan_.question.terminals);
    }
    // By the graph's turn, so that the graph alone gets the same flows.
    return with_random_flow(graph, drawing, plan_.seed,
                            index < given_.size() ? 0 : 1 + ((index - given_.size()) / drawn_on_.size()));
  }
  return box_ ? box_->at(index) : random_instance(plan_.generator, plan_.seed, index);
}

std::optional<std::uint64_t> Cases::digraph_count() const {
  return box_ ? std::optional(box_->digraph_count()) : std::nullopt;
}

std::string Cases::command(const std::string& claim, std::uint64_t index) const {
  if (claim == "predicate" || (!plan_.instances.empty() && given(index).arguments.empty())) return {};
  const Question& asked = plan_.question;
  std::string selection = claim_arguments(claim, plan_.settings);
  if (!asked.demands.empty()) selection += " --demands " + asked.demands;
  if (!plan_.instances.empty()) {
    if (!asked.terminals.empty())
      selection +=
          fmt::format(" --terminals {} --max-commodities {}", asked.terminals, asked.max_commodities.value());
    if (gets_random_flows(given(index).instance, plan_))
      selection += fmt::format(" --seed {} --cases {}", plan_.seed, index + 1);
    return fmt::format("spflow verify {} {}", selection, given(index).arguments);
  }
  if (const std::optional<Box>& box = plan_.box) {
    return fmt::format("spflow verify {} --exhaustive --max-arcs {} --max-commodities {}{} --grid {}",
                       selection, box->max_arcs, box->max_commodities,
                       asked.demands.empty() ? fmt::format(" --max-demand {}", box->max_demand) : "",
                       box->grid);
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
