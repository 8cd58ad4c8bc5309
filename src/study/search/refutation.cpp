#include "study/search/refutation.hpp"

#include "core/model/text.hpp"
#include "study/verify/recheck.hpp"

namespace spflow::searching {
namespace {

verifying::Bounds bounds_of(const Goal& goal) {
  const question::Asked& asked = goal.asked();
  std::string family = asked.family;
  if (!asked.terminals.empty()) family += (family.empty() ? "" : ",") + asked.terminals;
  return {family, asked.fixed_demands.among, goal.plan().whole_numbers, asked.fixed_demands.given,
          goal.refuting_value().has_value()};
}

std::tuple<Rational, std::size_t, std::size_t> size_of(const Instance& instance) {
  return {max_demand(instance), instance.commodities.size(), instance.graph.arcs.size()};
}

}  // namespace

Refutation::Refutation(const Goal& goal, const jobs::Run& run, const BestFiles& files, Summary& summary)
    : goal_(goal),
      run_(run),
      files_(files),
      summary_(summary),
      finds_(goal.plan().settings, bounds_of(goal), run) {}

void Refutation::reload(const std::string& checkpoint) {
  if (!ending() || ending()->kind != Ending::Kind::refuted) return;
  if (!goal_.asked().conjecture.empty() &&
      verifying::reload(*ending(), claims::find_claim("conjecture"), goal_.plan().settings, finds_.bounds,
                        checkpoint) == verifying::Reloaded::refutes)
    return;
  run_.note(fmt::format("its counterexample {} is missing or refutes nothing, so the search goes on",
                        quote(ending()->path)));
  ending().reset();
}

void Refutation::take(const Instance& instance, const GivenInstance* graph) {
  if (ending() && (!ending()->instance || size_of(instance) >= size_of(*ending()->instance))) return;
  const SearchPlan& plan = goal_.plan();
  const claims::Claim& claim = claims::find_claim("conjecture");
  claims::Outcome outcome = judge(claim, instance, plan.settings);
  if (outcome.kind != claims::Outcome::Kind::fails) return;
  const std::string outdone = is_unshrunk_ ? ending()->path : "";
  ending() = {.index = summary_.done,
              .violation = std::move(outcome.violation),
              .command = plan.command,
              .origin = fmt::format("step {}{}", summary_.done,
                                    goal_.asked().given.size() > 1 ? " on " + graph->name : "")};
  ending()->instance = instance;
  is_unshrunk_ = true;
  if (!plan.whole_numbers) {
    finish();
    return;
  }
  ending()->arcs = instance.graph.arcs.size();
  ending()->commodities = instance.commodities.size();
  ending()->path = finds_.save_or_tell(
      {}, claim.name,
      counterexample_json(instance, {claim.name, plan.settings, ending()->violation, plan.command}));
  run_.note(fmt::format("a counterexample has d_max {}, with {}", max_demand(instance),
                        counted(instance.commodities.size(), "commodity")));
  withdraw(outdone);
}

void Refutation::finish() {
  if (!std::exchange(is_unshrunk_, false) || ending()->kind != Ending::Kind::refuted) return;
  const claims::Claim& claim = claims::find_claim("conjecture");
  const Instance instance = ending()->instance.value();
  const std::string unshrunk = ending()->path;
  const bool is_given = !goal_.asked().given.empty();
  if (is_given) finds_.keep_unshrunk(claim, instance);
  finds_.shrink_and_keep(claim, instance, is_given ? verifying::Names::keep : verifying::Names::renumber,
                         *ending());
  files_.keep_certificate(*ending());
  withdraw(unshrunk);
}

void Refutation::withdraw(const std::string& path) const {
  std::error_code ignored;
  // Another shard may have found the very same instance, and count on its file.
  if (!ending()->path.empty() && path != ending()->path && goal_.plan().shard.count == 1)
    std::filesystem::remove(path, ignored);
}

void Refutation::keep_better(std::vector<double>& d_max, std::size_t commodities) const {
  if (!ending() || !ending()->instance) return;
  const auto known = max_demand(*ending()->instance).convert_to<double>();
  std::erase_if(d_max, [&](double one) {
    return one > known || (one == known && commodities >= ending()->instance->commodities.size());
  });
}

}  // namespace spflow::searching
