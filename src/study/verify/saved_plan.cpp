#include "study/verify/saved_plan.hpp"

#include <algorithm>

#include "core/model/counts.hpp"
#include "core/model/text.hpp"
#include "spflow/io/write.hpp"
#include "study/claims/claim.hpp"
#include "study/saved/paths.hpp"

namespace spflow::verifying {

using saved::count_in;
using saved::text_in;

std::string scope_of(const Plan& plan) {
  if (plan.box) return plan.box->describe();
  const std::string demands =
      plan.question.demands.empty() ? "" : ", with demands among " + plan.question.demands;
  if (plan.is_random()) {
    return fmt::format("random instances of the family {} with at most {} and {}{}{}", plan.generator.family,
                       counted(plan.generator.max_arcs, "arc"),
                       counted(plan.generator.max_commodities, "commodity"), demands,
                       plan.first == 0 ? "" : fmt::format(", from case {}", plan.first));
  }
  const bool draws = draws_on_given(plan);
  std::string given = plan.instances.size() == 1 ? plan.instances.front().name
                                                 : counted(plan.instances.size(), draws ? "graph" : "file");
  if (!draws) return given;
  if (plan.question.terminals.empty()) return fmt::format("random flows on {}{}", given, demands);
  return fmt::format("random flows of at most {} ({}) on {}{}",
                     counted(plan.question.max_commodities.value(), "commodity"), plan.question.terminals,
                     given, demands);
}

saved::PlanData data_of(const Plan& plan) {
  const ClaimSettings& settings = plan.settings;
  saved::PlanData data = saved::data_of(plan.question);
  data["claims"] = fmt::format("{}", fmt::join(plan.claims, " "));
  data["engine"] = claims::engines_name(settings.engines);
  data["scope"] = scope_of(plan);
  const auto tests = [&](const char* claim) { return std::ranges::count(plan.claims, claim) > 0; };
  if (tests("bound")) data["bound"] = to_string(settings.bound.value_or(1));
  // These are only compared.
  for (const char* claim : {"command", "solver"}) {
    if (tests(claim)) data[claim] = claim_arguments(claim, settings, single_quoted);
  }
  if (claims::value_engines(settings).size() > 1) data["values"] = "of each engine";
  if (settings.condition) data["condition"] = settings.condition_name;
  if (settings.predicate) data["predicate"] = settings.predicate_name;
  if (plan.generator.exact_size) data["sizes"] = "exact";
  if (plan.generator.edge_digits != GeneratorOptions().edge_digits && !settings.bound)
    data["edge_digits"] = std::to_string(plan.generator.edge_digits);
  if (plan.first != 0) data["first"] = std::to_string(plan.first);
  if (plan.is_random() || draws_on_given(plan))
    data["cases"] = plan.cases ? std::to_string(*plan.cases) : std::string(until_time_is_up);
  if (plan.box) data["max_demand"] = std::to_string(plan.box->max_demand);
  if (plan.box && plan.box->with_flows) data["grid"] = std::to_string(plan.box->grid);
  if (plan.box && plan.box->with_capacities) data["capacities"] = "all";
  for (const GivenInstance& file : plan.instances)
    data["files"] = saved::fingerprint(data["files"] + to_json(file.instance));
  return data;
}

Plan plan_of(const Summary& summary) {
  const saved::PlanData& data = summary.plan;
  Plan plan{
      .settings = settings_in(data), .seed = summary.seed, .cases = std::nullopt, .shard = summary.shard};
  for (const Tally& tally : summary.tallies) plan.claims.push_back(tally.claim);
  plan.settings.thorough = data.contains("files");
  if (plan.settings.thorough) return plan;
  if (!data.contains("max_arcs") || !data.contains("max_commodities")) raise("its plan has no sizes");
  if (const std::optional<std::size_t> max_demand = count_in(data, "max_demand")) {
    plan.box = {.max_demand = *max_demand,
                .grid = count_in(data, "grid").value_or(1),
                .with_flows = data.contains("grid"),
                .with_capacities = data.contains("capacities")};
  }
  hand_down(saved::question_in(data), plan);
  if (plan.box) return plan;
  plan.generator.exact_size = data.contains("sizes");
  plan.generator.edge_digits = static_cast<unsigned>(
      std::min<std::size_t>(count_in(data, "edge_digits").value_or(plan.generator.edge_digits), 100'000));
  fit_edge_to_bound(plan);
  plan.first = count_in(data, "first").value_or(0);
  if (text_in(data, "cases") != until_time_is_up)
    plan.cases = parse_count(text_in(data, "cases"), "the plan's cases");
  return plan;
}

ClaimSettings settings_in(const saved::PlanData& data) {
  ClaimSettings settings{
      .engines = claims::engines_named(data.contains("engine") ? data.at("engine") : "wrap"),
      .conjecture = text_in(data, "conjecture"),
      .where = text_in(data, "where")};
  if (data.contains("bound")) settings.bound = parse_rational(data.at("bound"));
  if (!data.contains("values")) settings.value_engine = settings.engines.front();
  return settings;
}

}  // namespace spflow::verifying

std::string spflow::arguments_of(const Summary& summary, const std::string& claim) {
  const std::string demands =
      summary.plan.contains("demands") ? " --demands " + shell_word(summary.plan.at("demands")) : "";
  if (claim == "command" || claim == "solver") return saved::text_in(summary.plan, claim) + demands;
  return verifying::claim_arguments(claim, verifying::settings_in(summary.plan), single_quoted) + demands;
}
