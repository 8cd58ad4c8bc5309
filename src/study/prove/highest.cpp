#include "study/prove/highest.hpp"

#include <algorithm>

#include "core/system/files.hpp"
#include "spflow/io/write.hpp"
#include "study/claims/claim.hpp"
#include "study/prove/digraph_prover.hpp"
#include "study/saved/paths.hpp"

namespace spflow::proving {
namespace {

bool has_same_digraph(const Instance& one, const Instance& other) {
  const auto ends = [](const Instance& instance) {
    std::vector<std::string_view> names;
    for (const Arc& arc : instance.graph.arcs)
      names.insert(names.end(), {instance.graph.nodes[arc.from], instance.graph.nodes[arc.to]});
    for (const Commodity& commodity : instance.commodities)
      names.insert(names.end(),
                   {instance.graph.nodes[commodity.source], instance.graph.nodes[commodity.sink]});
    return std::tuple(instance.graph.directed, instance.graph.nodes.size(), instance.graph.arcs.size(),
                      names);
  };
  return ends(one) == ends(other);
}

bool has_demands(const Instance& instance, const FixedDemands& fixed, const Instance& given) {
  if (fixed.given)
    return std::ranges::equal(instance.commodities, given.commodities, {}, &Commodity::demand,
                              &Commodity::demand);
  return !fixed.is_fixed() || std::ranges::all_of(instance.commodities, [&](const Commodity& one) {
    return std::ranges::binary_search(fixed.among, one.demand);
  });
}

}  // namespace

std::string in_file_name(const Value& value) {
  std::string name = name_of(value);
  std::erase_if(name, [](char letter) { return letter == ' ' || letter == ')'; });
  for (char& letter : name) letter = letter == '/' ? '_' : letter == '(' || letter == ',' ? '-' : letter;
  return name;
}

LowerBound confirmed_on_paths(Instance instance, const Value& value, const WorkLimits& limits) {
  // Only such a flow has a hull value.
  if (!value.is_hull()) (void)confirmed_value(instance, value_of(BoundedValue::hull_overload), limits);
  return confirmed_value(std::move(instance), value, limits);
}

std::string why_ends_stay_apart(const BoundClaim& claim) {
  return fmt::format("the two ends stay further apart than {}: {}", claim.precision,
                     claim.value.is_hull() ? totals_leave_room : "no instance was found near the upper one");
}

const Member* Highest::member_of(const Instance& instance) const {
  const auto found = std::ranges::find_if(members_, [&](const Member& one) {
    return has_same_digraph(one.digraph, instance) &&
           has_demands(instance, claim_.asked.fixed_demands, one.digraph);
  });
  if (found == members_.end()) return nullptr;
  const Rational most = max_demand(instance);
  const Rational least = std::ranges::min_element(instance.commodities, {}, &Commodity::demand)->demand;
  const Rational floor = claim_.floor.ratio * most;
  return (claim_.floor.strict ? least > floor : least >= floor) && claim_.d_max.value_or(most) == most
             ? &*found
             : nullptr;
}

void Highest::offer(LowerBound found) {
  const Member* member = member_of(found.instance);
  if (member == nullptr) throw std::logic_error("an instance has left its family");
  const bool refutes = member->bound && claim_.is_broken_by(found.value, *member->bound);
  // A proof starts from a flow that is not split, which is no find.
  const bool is_trivial = claim_.is_conjecture() && found.value == 0;
  if (refutes_ || (!refutes && (is_trivial || (found_ && found.value <= found_->value)))) return;
  refutes_ = refutes;
  found_ = std::move(found);
}

/// As `verify` and `replay` judge it.
std::string Highest::counterexample_text(const Instance& instance, const jobs::Run& run,
                                         std::uint64_t max_bytes) const {
  using Kind = claims::Outcome::Kind;
  const ClaimSettings settings{
      .conjecture = claim_.asked.conjecture,
      .where = claim_.asked.where,
      .limits = {.max_bytes = max_bytes, .cancelled = [&run] { return run.must_stop(); }}};
  const claims::Outcome outcome = judge(claims::find_claim("conjecture"), instance, settings);
  if (outcome.kind == Kind::fails)
    return counterexample_json(instance, {"conjecture", settings, outcome.violation, {}});
  if (outcome.kind != Kind::undecided)
    throw std::logic_error("a counterexample is none: " + outcome.violation.text);
  run.note("the counterexample is saved as a plain instance: " + run.reason_for(outcome.violation.text));
  return to_json(instance);
}

std::string Highest::save(const jobs::Run& run, std::uint64_t max_bytes) const {
  if (!found_ || (claim_.is_conjecture() && !refutes_)) return {};
  const auto& [value, instance, certificate] = *found_;
  const std::string text = refutes_ ? counterexample_text(instance, run, max_bytes) : to_json(instance);
  const std::filesystem::path& out = run.options().out;
  if (out.empty()) return {};
  std::filesystem::path path;
  try {
    path = saved::save(out, refutes_ ? "conjecture" : in_file_name(claim_.value), text);
    system::save_new(out / "certificates", path.stem(), ".json", to_json(instance, certificate));
  } catch (const InputError& error) {
    run.note(fmt::format("{}; here is the instance:\n{}", error.what(), text));
  }
  return path;
}

}  // namespace spflow::proving
