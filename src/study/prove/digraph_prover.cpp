#include "study/prove/digraph_prover.hpp"

#include <map>

#include "core/model/text.hpp"
#include "spflow/campaign/search.hpp"
#include "study/conjectures/quantities.hpp"
#include "study/prove/solver/fixed_ascent.hpp"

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

solver::DemandChoices choices_of(const Member& member, const BoundClaim& claim) {
  const FixedDemands& fixed = claim.asked.fixed_demands;
  solver::DemandChoices choices{{}, claim.floor};
  for (const Commodity& commodity : member.digraph.commodities) {
    if (fixed.is_fixed())
      choices.options.push_back(fixed.given ? std::vector{commodity.demand} : fixed.among);
  }
  return choices;
}

std::vector<Integer> coefficients_of(const solver::Row& row, std::size_t paths) {
  std::vector<Integer> coefficients(paths);
  for (const std::size_t p : row.plus) coefficients[p] = 1;
  for (const std::size_t p : row.minus) coefficients[p] = -1;
  return coefficients;
}

/// The factor that makes them the least whole numbers.
Rational whole_scale(const std::vector<Rational>& numbers) {
  Integer top;
  Integer bottom = 1;
  for (const Rational& number : numbers) {
    top = gcd(top, numerator(number));
    bottom = lcm(bottom, denominator(number));
  }
  return ratio(bottom, top);
}

std::vector<Integer> as_whole_numbers(const std::vector<Rational>& numbers) {
  const Rational scale = whole_scale(numbers);
  std::vector<Integer> whole;
  whole.reserve(numbers.size());
  for (const Rational& number : numbers) whole.push_back(numerator(number * scale));
  return whole;
}

}  // namespace

LowerBound confirmed_value(Instance instance, const Value& value, const WorkLimits& limits) {
  conjectures::Quantities quantities(instance, limits);
  std::optional<Rational> found =
      quantities.evaluate(conjectures::parse_expression(name_of(value), "the value"));
  if (!found) raise("the instance has no {}", name_of(value));
  Certificate certificate = quantities.certificate().value();
  return {std::move(*found), std::move(instance), std::move(certificate)};
}

DigraphProver::DigraphProver(const Member& member, const BoundClaim& claim, const WorkLimits& limits,
                             solver::Division::Use use)
    : member_(member),
      claim_(claim),
      limits_(limits),
      meter_(limits),
      paths_(paths_within_limits(member.digraph, meter_)),
      problem_(paths_, claim.value, meter_, claim.asked.fixed_demands.is_fixed()),
      division_(problem_, choices_of(member, claim), use),
      d_max_(claim.d_max) {
  if (division_.classes.empty())
    raise("--where: the given demands do not meet it, so there is nothing to prove");
  if (claim.value.is_hull() && !problem_.is_fixed()) ascent_.emplace(problem_, claim.floor);
  meter_.stage = [] { return "proving"; };
}

void DigraphProver::drop_symmetry() {
  division_ = {problem_, choices_of(member_, claim_), solver::Division::Use::release_0_2};
}

UpperBoundCertificate DigraphProver::outline(std::size_t first, std::size_t last) const {
  UpperBoundCertificate certificate{.strict = claim_.strict,
                                    .floor = claim_.floor,
                                    .paths = paths_,
                                    .demands = claim_.asked.fixed_demands,
                                    .symmetries = division_.symmetries,
                                    .classes = {}};
  set_value(certificate, claim_.value);
  if (certificate.demands.given) certificate.given_demands = division_.classes.front().demands;
  for (const solver::Row& split : division_.splits)
    certificate.splits.push_back(coefficients_of(split, problem_.paths()));
  for (const solver::Row& leaning : division_.leanings)
    certificate.leanings.push_back(coefficients_of(leaning, problem_.paths()));
  for (std::size_t index = first; index < last; ++index) {
    const solver::Division::Class& own = division_.class_of(index);
    if (index > first && &own == &division_.class_of(index - 1)) continue;
    certificate.classes.push_back(
        {own.demands.empty() ? std::vector<Integer>() : as_whole_numbers(own.demands), own.sides});
  }
  return certificate;
}

void DigraphProver::enter_class_of(std::size_t case_index) {
  if (!problem_.is_fixed()) return;
  const std::vector<Rational>& demands = division_.class_of(case_index).demands;
  problem_.fix_demands(as_whole_numbers(demands));
  d_max_ = std::ranges::max(demands);
}

void DigraphProver::offer_point_of(const solver::Region& region) {
  if (is_refuted()) return;
  if (const std::optional<Flows> point = region.exact_point()) offer(problem_.flows_at(*point));
}

void DigraphProver::offer(const Flows& flows) {
  if (!is_instance(problem_, flows, claim_.floor)) return;
  const std::vector<Rational> demands = demands_of(problem_, flows);
  const Rational scale = d_max_ ? *d_max_ / std::ranges::max(demands) : whole_scale(flows);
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
  LowerBound found = confirmed_value(std::move(instance), claim_.value, meter_.spare_limits());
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
    const std::optional<Flows> flows = ascent_->on_grid(peak, grid, needed);
    if (flows) offer(*flows);
    if (flows && (!member_.bound || is_refuted())) break;
  }
  if (highest.value().value < needed && !is_refuted()) offer_searched();
}

/// If simple fractions give its demands, the supremum for these is rational, and flows come as near as
/// needed.
void DigraphProver::offer_exact_peak(const solver::HullPoint& peak) {
  const Rational& bound = member_.bound.value();
  if (std::abs(peak.value - bound.convert_to<double>()) > 1e-6) return;
  solver::Problem fixed(paths_, claim_.value, meter_, true);
  for (const int fineness : {100, 1'000, 10'000}) {
    std::vector<Rational> demands;
    for (const double demand : peak.demands) {
      const Rational low = Rational(demand) - ratio(1, fineness);
      demands.push_back(low.sign() <= 0 ? Rational(0) : simplest_between(low, low + ratio(2, fineness)));
    }
    if (std::ranges::max(demands) == 0) continue;
    const std::vector<Integer> whole = as_whole_numbers(demands);
    if (std::ranges::max(whole) > 1'000'000) return;
    fixed.fix_demands(whole);
    const std::optional<solver::FixedPeak> exact = fixed_peak_above(fixed, peak.free_shares);
    if (!exact || exact->value <= bound) continue;
    const Rational least = claim_.floor.ratio * Rational(std::ranges::max(whole));
    const Rational part = exact->part_above(fixed, (exact->value + bound) / 2);
    Flows flows = exact->moved(part);
    for (std::size_t i = 0; i < whole.size(); ++i) {
      if (claim_.floor.strict && Rational(whole[i]) == least)
        flows[problem_.first_path[i]] += part * part / 1'000;
    }
    offer(flows);
    if (is_refuted()) return;
  }
}

void DigraphProver::offer_searched() {
  if (std::exchange(has_searched_, true)) return;
  const std::string floor =
      fmt::format("d_min {} {} * d_max", claim_.floor.strict ? ">" : ">=", claim_.floor.ratio);
  const SearchResult found = spflow::search(
      {.maximize = name_of(claim_.value),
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
  enter_class_of(0);
  Flows unsplit(problem_.paths());
  for (std::size_t i = 0; i < problem_.commodities(); ++i)
    unsplit[problem_.first_path[i]] = problem_.is_fixed() ? problem_.demands[i] : 1;
  offer(unsplit);
  if (!climbing || !ascent_ || is_refuted()) return;
  solver::HullPoint best;
  for (std::size_t seed = 0;
       seed < std::min<std::size_t>(500, problem_.routings.size() * problem_.commodities()); ++seed) {
    meter_.work(1'000 * problem_.routings.size());
    solver::HullPoint peak = ascent_->climb_from_random(seed);
    if (peak.value > best.value) best = std::move(peak);
  }
  if (best.value > 0) offer_peak(best);
  if (best.value > 0 && member_.bound && !is_refuted()) offer_exact_peak(best);
}

solver::CaseSearch DigraphProver::search(const Attempt& attempt,
                                         std::vector<solver::Inequality> premises) const {
  std::ranges::move(floors_of(problem_, claim_.floor, !attempt.strict), std::back_inserter(premises));
  return {problem_, attempt.bound, attempt.strict, premises, attempt.ties};
}

std::optional<DigraphProver::Attempt> DigraphProver::after_best_point(const solver::Region& region,
                                                                      const Attempt& attempt) {
  const std::optional<Flows> vertex = highest_vertex(problem_, region.point(), claim_.floor);
  Rational reached = vertex ? best_value(problem_, *vertex) : 0;
  if (!member_.bound) {
    if (reached <= attempt.bound) give_up_near(attempt.bound);
    has_risen_ = true;
    offer_near(*vertex, [&](const Rational& value) { return value >= reached - claim_.precision; });
    return Attempt{reached};
  }
  const Rational& bound = *member_.bound;
  if (reached > bound) offer_near(*vertex, [&](const Rational& value) { return value > bound; });
  offer_point_of(region);
  if (is_refuted()) return std::nullopt;
  // The bound is a hair above a vertex, so a proof of that vertex's value will do.
  if (reached >= bound || (!attempt.strict && reached <= attempt.bound)) give_up_near(bound);
  return Attempt{reached};
}

std::optional<DigraphProver::Attempt> DigraphProver::after_hull_point(const solver::Region& region,
                                                                      const Attempt& attempt) {
  const solver::HullPoint peak = ascent_->climb_from(region.point());
  offer_peak(peak);
  if (!member_.bound) {
    const Rational from = std::max(Rational(peak.value), attempt.bound);
    return Attempt{simplest_between(from + (claim_.precision / 4), from + (claim_.precision / 2))};
  }
  offer_point_of(region);
  if (!is_refuted()) offer_exact_peak(peak);
  if (is_refuted()) return std::nullopt;
  if (!attempt.ties) return Attempt{attempt.bound, attempt.strict, true};
  if (peak.value < attempt.bound + ratio(1, 100'000'000)) give_up_near(attempt.bound);
  raise<LimitError>("{}", totals_leave_room);
}

std::optional<DigraphProver::Attempt> DigraphProver::after_fixed_hull_point(const solver::Region& region,
                                                                            const Attempt& attempt) {
  const std::optional<solver::FixedPeak> peak = fixed_peak_above(problem_, region.point());
  if (peak && peak->value > member_.bound.value_or(attempt.bound)) {
    const Rational needed = member_.bound.value_or(peak->value - claim_.precision);
    offer(peak->moved(peak->part_above(problem_, needed)));
    has_risen_ = !member_.bound;
    if (has_risen_) return Attempt{peak->value};
  }
  offer_point_of(region);
  if (is_refuted()) return std::nullopt;
  // The bound is a hair above a peak, so a proof of that peak's value will do.
  if (!peak || !member_.bound || peak->value >= *member_.bound ||
      (!attempt.strict && peak->value <= attempt.bound))
    give_up_near(attempt.bound);
  return Attempt{peak->value};
}

/// A vertex with a demand of 0 is no instance, and one on a facet has a lower hull value. Another point may
/// attain the supremum.
void DigraphProver::offer_witness_of(const Rational& supremum, std::uint64_t conflicts) {
  if (highest && highest->value == supremum) return;
  solver::CaseSearch attaining = search({supremum, true}, {});
  if (attaining.run((2 * conflicts) + 1'000) == Outcome::open) offer_point_of(attaining.region());
}

DigraphProver::Attempt DigraphProver::first_attempt(const Rational& known) const {
  // No y − x exceeds the number of commodities.
  const Value& value = claim_.value;
  const Rational tighter = std::min(value.above.value_or(1), value.below.value_or(1));
  Attempt attempt{std::min<Rational>(member_.bound.value_or(known), (problem_.commodities() + 1) / tighter)};
  attempt.strict = claim_.strict && attempt.bound == member_.bound;
  const bool encloses = !member_.bound && ascent_;
  if (encloses && highest && highest->value + (claim_.precision / 4) > known && problem_.routings.size() > 1)
    attempt.bound = simplest_between(highest->value + (claim_.precision / 2),
                                     highest->value + (3 * claim_.precision / 4));
  if (attempt.bound < 0 || (attempt.strict && attempt.bound == 0))
    raise<LimitError>("only a bound above 0, or 0 itself, can be proved");
  return attempt;
}

std::optional<BoundCase> DigraphProver::close(std::size_t case_index, const Rational& known) {
  if (is_refuted()) return std::nullopt;
  enter_class_of(case_index);
  const std::vector<solver::Inequality> sides = division_.premises(problem_, case_index);
  Attempt attempt = first_attempt(known);
  has_risen_ = false;
  for (int restarts = 0; restarts < 1'000; ++restarts) {
    solver::CaseSearch running = search(attempt, sides);
    for (bool goes_on = true; goes_on;) {
      if (running.run() == Outcome::closed) {
        if (has_risen_) offer_witness_of(attempt.bound, running.conflicts());
        BoundCase closed = running.steps();
        closed.bound = attempt.bound;
        closed.ties = attempt.ties;
        return closed;
      }
      const solver::Region& region = running.region();
      const std::optional<Attempt> next = !claim_.value.is_hull() ? after_best_point(region, attempt)
                                          : ascent_               ? after_hull_point(region, attempt)
                                                                  : after_fixed_hull_point(region, attempt);
      if (!next) return std::nullopt;
      goes_on = !attempt.strict && !ascent_ && running.raise_bound(next->bound);
      attempt = *next;
    }
  }
  give_up_near(attempt.bound);
}

}  // namespace spflow::proving
