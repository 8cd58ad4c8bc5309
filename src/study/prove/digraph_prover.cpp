#include "study/prove/digraph_prover.hpp"

#include <map>

#include "core/model/text.hpp"
#include "spflow/campaign/search.hpp"
#include "study/conjectures/quantities.hpp"
#include "study/prove/solver/premises.hpp"

namespace spflow::proving {
namespace {

using solver::Flows;
using Outcome = solver::CaseSearch::Outcome;

/// The fraction with the least denominator from `low` to `high`, which are positive.
Rational simplest_between(const Rational& low, const Rational& high) {
  std::vector<Rational> wholes;
  Rational from = low;
  for (Rational to = high; round_up(from) > to;) {
    const Rational& whole = wholes.emplace_back(round_down(from));
    from = 1 / (std::exchange(to, 1 / (from - whole)) - whole);
  }
  Rational simplest = round_up(from);
  for (; !wholes.empty(); wholes.pop_back()) simplest = wholes.back() + (1 / simplest);
  return simplest;
}

[[noreturn]] void give_up_near(const Rational& bound) {
  raise<LimitError>(
      "some flows come closer to {} than floating point can tell; a supremum that is not attained can often "
      "be proved only with room to spare",
      with_decimal(bound));
}

}  // namespace

LowerBound confirmed_value(Instance instance, BoundedValue value, const WorkLimits& limits) {
  conjectures::Quantities quantities(instance, limits);
  std::optional<Rational> found =
      quantities.evaluate(conjectures::parse_expression(name_of(value), "the value"));
  if (!found) raise("the instance has no {}", name_of(value));
  Certificate certificate = quantities.certificate().value();
  return {std::move(*found), std::move(instance), std::move(certificate)};
}

DigraphProver::DigraphProver(const Member& member, const BoundClaim& claim, const WorkLimits& limits)
    : member_(member),
      claim_(claim),
      limits_(limits),
      meter_(limits),
      paths_(paths_within_limits(member.digraph, meter_)),
      problem_(paths_, claim.value, meter_),
      splits_(splits_of(problem_)),
      ascent_(problem_, claim.floor) {
  meter_.stage = [] { return "proving"; };
}

UpperBoundCertificate DigraphProver::outline() const {
  UpperBoundCertificate certificate{
      .value = claim_.bounded, .strict = claim_.strict, .floor = claim_.floor, .paths = paths_};
  for (const solver::Form& split : splits_) {
    const auto on_flows = std::span(split.coefficients).first(problem_.paths());
    certificate.splits.emplace_back(on_flows.begin(), on_flows.end());
  }
  return certificate;
}

void DigraphProver::offer(const Flows& flows) {
  if (!is_instance(problem_, flows, claim_.floor)) return;
  const std::vector<Rational> demands = demands_of(problem_, flows);
  // Whole numbers, unless the condition fixes the scale.
  Integer top;
  Integer bottom = 1;
  for (const Rational& flow : flows) {
    top = gcd(top, numerator(flow));
    bottom = lcm(bottom, denominator(flow));
  }
  const Rational scale = claim_.d_max ? *claim_.d_max / std::ranges::max(demands) : ratio(bottom, top);
  Instance instance = member_.digraph;
  auto flow = flows.begin();
  for (const CommodityId id : paths_.ids()) {
    instance.commodities[id].demand = demands[id.value] * scale;
    std::map<ArcId, Rational> amounts;
    for (const Path& path : paths_[id]) {
      for (std::size_t i = 0; i < path.size() && *flow > 0; ++i) amounts[path[i]] += *flow * scale;
      ++flow;
    }
    std::vector<ArcFlow>& own = instance.multiflow[instance.multiflow.add({})];
    for (const auto& [arc, amount] : amounts) own.push_back({arc, amount});
  }
  instance.totals = totals_of(instance.graph, instance.multiflow);
  offer(std::move(instance));
}

void DigraphProver::offer(Instance instance) {
  LowerBound found = confirmed_value(std::move(instance), claim_.bounded, meter_.spare_limits());
  if (!highest || found.value > highest->value) highest = std::move(found);
}

void DigraphProver::offer_near(const Flows& flows, const std::function<bool(const Rational&)>& suffices) {
  const std::vector<Rational> demands = demands_of(problem_, flows);
  const Rational most = std::ranges::max(demands);
  const Rational least = claim_.floor.ratio * most;
  if (is_instance(problem_, flows, claim_.floor)) return offer(flows);
  // The value moves by at most what is added, so a few hundred digits reach any sensible bound.
  Rational extra = most - least;
  for (int digits = 0; digits < 300; ++digits) {
    meter_.work(problem_.routings.size());
    extra /= 10;
    Flows near = flows;
    for (std::size_t i = 0; i < demands.size(); ++i) {
      if (demands[i] <= least) near[problem_.first_path[i]] += extra;
    }
    if (suffices(best_value(problem_, near))) return offer(near);
  }
}

void DigraphProver::offer_peak(const solver::HullPoint& peak) {
  const double needed = member_.bound ? member_.bound->convert_to<double>() + (claim_.strict ? -1e-13 : 1e-13)
                                      : peak.value - (claim_.precision.convert_to<double>() / 4);
  if (peak.value < needed || (!member_.bound && highest && highest->value >= needed)) return;
  for (std::int64_t grid = 12; grid < 1'000'000'000'000; grid *= 10) {
    const std::optional<Flows> flows = ascent_.on_grid(peak, grid, needed);
    if (flows) offer(*flows);
    if (flows && (!member_.bound || is_refuted())) break;
  }
  if (highest.value().value < needed && !is_refuted()) offer_searched();
}

void DigraphProver::offer_searched() {
  if (std::exchange(has_searched_, true)) return;
  const std::string floor =
      fmt::format("d_min {} {} * d_max", claim_.floor.strict ? ">" : ">=", claim_.floor.ratio);
  const SearchResult found = spflow::search(
      {.maximize = std::string(name_of(claim_.bounded)),
       .settings = {.where = claim_.floor.ratio > 0 ? floor : "", .limits = meter_.spare_limits()},
       .digraph = GivenInstance{member_.digraph},
       .precision = claim_.precision / 8,
       .steps = 300},
      {.watcher = {limits_.cancelled}});
  for (const auto& [commodities, best] : found.best) {
    Instance instance = best.instance;
    const Rational scale = claim_.d_max ? *claim_.d_max / max_demand(instance) : 1;
    for (Commodity& commodity : instance.commodities) commodity.demand *= scale;
    for (Rational& total : instance.totals) total *= scale;
    for (std::vector<ArcFlow>& own : instance.multiflow) {
      for (ArcFlow& entry : own) entry.amount *= scale;
    }
    offer(std::move(instance));
  }
}

void DigraphProver::start(bool climbing) {
  Flows unsplit(problem_.paths());
  for (std::size_t i = 0; i < problem_.commodities(); ++i) unsplit[problem_.first_path[i]] = 1;
  offer(unsplit);
  if (!climbing || !claim_.value.is_hull() || is_refuted()) return;
  solver::HullPoint best;
  for (std::size_t seed = 0;
       seed < std::min<std::size_t>(500, problem_.routings.size() * problem_.commodities()); ++seed) {
    meter_.work(1'000 * problem_.routings.size());
    solver::HullPoint peak = ascent_.climb_from_random(seed);
    if (peak.value > best.value) best = std::move(peak);
  }
  if (best.value > 0) offer_peak(best);
}

solver::CaseSearch DigraphProver::search(const Attempt& attempt,
                                         std::vector<solver::Inequality> premises) const {
  std::ranges::move(floors_of(problem_, claim_.floor, !attempt.strict), std::back_inserter(premises));
  return {problem_, attempt.bound, attempt.strict, premises};
}

std::optional<Rational> DigraphProver::after_best_point(const solver::Region& region,
                                                        const Attempt& attempt) {
  const std::optional<Flows> vertex = highest_vertex(problem_, region.point(), claim_.floor);
  Rational reached = vertex ? best_value(problem_, *vertex) : 0;
  if (!member_.bound) {
    if (reached <= attempt.bound) give_up_near(attempt.bound);
    has_risen_ = true;
    offer_near(*vertex, [&](const Rational& value) { return value >= reached - claim_.precision; });
    return reached;
  }
  const Rational& bound = *member_.bound;
  if (reached > bound) offer_near(*vertex, [&](const Rational& value) { return value > bound; });
  if (const std::optional<Flows> point = is_refuted() ? std::nullopt : region.exact_point()) offer(*point);
  if (is_refuted()) return std::nullopt;
  // The bound is a hair above a vertex, so a proof of that vertex's value will do.
  if (reached >= bound || (!attempt.strict && reached <= attempt.bound)) give_up_near(bound);
  return reached;
}

std::optional<Rational> DigraphProver::after_hull_point(const solver::Region& region,
                                                        const Attempt& attempt) {
  const solver::HullPoint peak = ascent_.climb_from(region.point());
  offer_peak(peak);
  if (!member_.bound) {
    const Rational from = std::max(Rational(peak.value), attempt.bound);
    return simplest_between(from + (claim_.precision / 4), from + (claim_.precision / 2));
  }
  if (std::optional<Flows> point = is_refuted() ? std::nullopt : region.exact_point()) {
    point->resize(problem_.paths());
    offer(*point);
  }
  if (is_refuted()) return std::nullopt;
  if (peak.value < attempt.bound + ratio(1, 100'000'000)) give_up_near(attempt.bound);
  raise<LimitError>("{}", totals_leave_room);
}

/// A vertex with a demand of 0 is no instance. Another point may have the same value with all demands.
void DigraphProver::offer_witness_of(const Rational& supremum, std::uint64_t conflicts) {
  if (highest && highest->value == supremum) return;
  solver::CaseSearch attaining = search({supremum, true}, {});
  if (attaining.run((2 * conflicts) + 1'000) != Outcome::open) return;
  if (const std::optional<Flows> point = attaining.region().exact_point()) offer(*point);
}

std::optional<BoundCase> DigraphProver::close(std::size_t case_index, const Rational& known) {
  if (is_refuted()) return std::nullopt;
  const std::vector<solver::Inequality> sides = sides_of(splits_, case_index);
  // No row exceeds the number of commodities.
  Attempt attempt{std::min<Rational>(member_.bound.value_or(known), problem_.commodities() + 1)};
  attempt.strict = claim_.strict && attempt.bound == member_.bound;
  const bool encloses = !member_.bound && claim_.value.is_hull();
  if (encloses && highest && highest->value + (claim_.precision / 4) > known && problem_.routings.size() > 1)
    attempt.bound = simplest_between(highest->value + (claim_.precision / 2),
                                     highest->value + (3 * claim_.precision / 4));
  if (attempt.bound < 0 || (attempt.strict && attempt.bound == 0))
    raise<LimitError>("only a bound above 0, or 0 itself, can be proved");
  has_risen_ = false;
  for (int restarts = 0; restarts < 1'000; ++restarts) {
    solver::CaseSearch running = search(attempt, sides);
    for (bool goes_on = true; goes_on;) {
      if (running.run() == Outcome::closed) {
        if (has_risen_) offer_witness_of(attempt.bound, running.conflicts());
        return BoundCase{attempt.bound, running.steps()};
      }
      const std::optional<Rational> next = claim_.value.is_hull()
                                               ? after_hull_point(running.region(), attempt)
                                               : after_best_point(running.region(), attempt);
      if (!next) return std::nullopt;
      goes_on = !attempt.strict && !encloses && running.raise_bound(*next);
      attempt = {*next};
    }
  }
  give_up_near(attempt.bound);
}

}  // namespace spflow::proving
