/// Claims that are decided by reasoning over all routings, with no engine involved.
#include <algorithm>

#include "core/model/simple_paths.hpp"
#include "core/model/traversal.hpp"
#include "spflow/critical/critical.hpp"
#include "study/claims/expectations.hpp"
#include "study/critical/linear_program.hpp"

namespace spflow::claims {
namespace {

CriticalCertificate confirmed_values(InstanceUnderTest& subject, CriticalOptions options) {
  options.limits = subject.settings().limits;
  CriticalCertificate found = critical(subject.input(), options);
  subject.expect_accepted(check(subject.input(), found, options.limits));
  return found;
}

/// The hull value, confirmed by the checker.
std::optional<Rational> hull_constant(InstanceUnderTest& subject, Measure measure) {
  const bool deviation = measure == Measure::deviation;
  const CriticalCertificate found = confirmed_values(subject, {.best_deviation = false,
                                                               .cost_overload = false,
                                                               .hull_overload = !deviation,
                                                               .hull_deviation = deviation});
  return (deviation ? found.hull_deviation : found.hull_overload).value().value;
}

Rational small_hull_deviation(InstanceUnderTest& subject) {
  subject.verdict(Engine::wrap);  // refuses what Theorem 2 does not speak of
  subject.blame({});
  const std::uint64_t small = subject.settings().thorough ? 500'000 : 100;
  if (subject.input().graph.arcs.size() > 60 || !count_routings(subject.input(), small)) {
    InstanceUnderTest::skip(
        fmt::format("the claim is about instances with at most {} routings and 60 arcs", small));
  }
  const std::optional<Rational> value = hull_constant(subject, Measure::deviation);
  subject.expect(value.has_value(), "x is in the hull of the routings");
  return value.value();
}

void hull_deviation(InstanceUnderTest& subject) {
  subject.expect(small_hull_deviation(subject), Is::below, 1, "hull_deviation < 1");
}

void hull_below_engines(InstanceUnderTest& subject) {
  const Rational least = small_hull_deviation(subject);
  for (const Engine engine : subject.settings().engines) {
    subject.expect(least, Is::at_most, subject.verdict(engine).worst_deviation,
                   "hull_deviation <= the engine's worst deviation");
  }
}

void require_acyclic_with_one_source(InstanceUnderTest& subject) {
  const Instance& input = subject.input();
  const NodeId source = input.commodities.begin()->source;
  if (!is_acyclic(input.graph) || !std::ranges::all_of(input.commodities, [&](const Commodity& commodity) {
        return commodity.source == source;
      })) {
    InstanceUnderTest::skip("the claim is about acyclic digraphs with one source");
  }
}

void goemans_general(InstanceUnderTest& subject) {
  require_acyclic_with_one_source(subject);
  // On an acyclic digraph, conserved totals from one source always decompose into paths.
  const Rational least = hull_constant(subject, Measure::overload).value();
  if (least <= 1) return;
  subject.refute({.text = fmt::format(
                      "Here hull_overload is {0}: every convex combination of routings that equals x has "
                      "a term that exceeds x by at least {0} of d_max on some arc.",
                      least),
                  .inequality = fmt::format("{} <= 1", least),
                  .why = "The conjecture allows no term to exceed x by more than d_max."});
}

void morell_skutella(InstanceUnderTest& subject) {
  require_acyclic_with_one_source(subject);
  const CriticalCertificate found =
      confirmed_values(subject, {.cost_overload = false, .hull_overload = false, .hull_deviation = false});
  const Rational least = found.best_deviation.value().value.value();
  if (least <= 1) return;
  subject.refute(
      {.text = fmt::format("Here best_deviation is {0}: each of the {1} routings is at least {0} of d_max "
                           "away from x on some arc.",
                           least, found.routings.str()),
       .inequality = fmt::format("{} <= 1", least),
       .why = "The conjecture asks for one routing that is within d_max of x on every arc."});
}

/// The routings within the bound that use only entries where X is positive. No other can have weight.
std::vector<Routing> admissible_routings(InstanceUnderTest& subject) {
  const Instance& instance = subject.instance();
  const std::size_t most = subject.settings().thorough ? 20'000 : 1'000;
  std::vector<Routing> routings(1);
  for (const CommodityId id : instance.commodities.ids()) {
    Instance support{{instance.graph.nodes, {}}, {}, {}, {}, {}, {}};
    Table<ArcId, ArcId> origin;
    for (const ArcId arc : instance.graph.arcs.ids()) {
      if (subject.proof().input[id][arc] == 0) continue;
      support.graph.arcs.add(instance.graph.arcs[arc]);
      origin.add(arc);
    }
    const CommodityId only = support.commodities.add(instance.commodities[id]);
    if (!count_routings(support, most / routings.size()))
      raise<LimitError>("more than {} routings lie in the flow's support", most);
    std::vector<Routing> longer;
    PathChoices choices = simple_paths(support);
    for (Path& path : choices[only]) {
      for (ArcId& arc : path) arc = origin[arc];
      for (const Routing& routing : routings) longer.emplace_back(routing).add(path);
    }
    routings = std::move(longer);
  }
  std::erase_if(routings, [&](const Routing& routing) {
    const ArcValues totals = totals_of(instance, routing);
    for (const ArcId arc : totals.ids()) {
      if (abs(totals[arc] - instance.totals[arc]) >= subject.d_max()) return true;
    }
    return false;
  });
  return routings;
}

void identity_9_input(InstanceUnderTest& subject) {
  const Instance& instance = subject.instance();
  const std::vector<Routing> routings = admissible_routings(subject);
  if (routings.empty()) {
    subject.refute(
        {.text = "Here every routing that keeps each commodity on its own arcs of X is at least d_max away "
                 "from x on some arc.",
         .inequality = "0 < 0",  // the number of routings that are left should be positive
         .why =
             "A combination that averages to X can use no other routings, so none stays within the bound."});
  }
  std::vector<std::pair<CommodityId, ArcId>> entries;
  critical_values::lp::Program program{.target = {1}};
  for (const CommodityId id : instance.commodities.ids()) {
    for (const ArcId arc : instance.graph.arcs.ids()) {
      Rational share = subject.proof().input[id][arc] / instance.commodities[id].demand;
      if (is_integer(share)) continue;
      entries.emplace_back(id, arc);
      program.target.push_back(std::move(share));
    }
  }
  Meter meter(subject.settings().limits);
  for (const Routing& routing : routings) {
    meter.work(entries.size());
    critical_values::lp::SparseVector& column = program.columns.emplace_back();
    column.emplace_back(0, 1);
    for (std::size_t i = 0; i < entries.size(); ++i) {
      if (std::ranges::count(routing[entries[i].first], entries[i].second) > 0) column.emplace_back(i + 1, 1);
    }
  }
  const critical_values::lp::Membership membership = critical_values::lp::cone_membership(program, meter);
  if (membership.inside) return;
  std::vector<std::string> summands;
  Rational at_input;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const Rational& factor = membership.separator[i + 1];
    if (factor == 0) continue;
    at_input += factor * program.target[i + 1];
    summands.push_back(fmt::format("{} z({}, {})", factor, instance.commodities[entries[i].first].id,
                                   instance.graph.arcs[entries[i].second].id));
  }
  subject.refute({.text = fmt::format(
                      "Write z(i, e) for the share of commodity i on arc e. Here every routing within the "
                      "bound that keeps to the arcs of X has {} <= {}, but for X that sum is {}.",
                      fmt::join(summands, " + "), -membership.separator[0], at_input),
                  .inequality = fmt::format("{} <= {}", at_input, -membership.separator[0]),
                  .why = "An average of such routings obeys the same inequality, so X is not one."});
}

}  // namespace

std::vector<Claim> hull_claims() {
  return {
      {"hull-deviation", "on small instances hull_deviation < 1, by exact search over all routings",
       hull_deviation},
      {"hull-below-engines", "no engine's worst term beats hull_deviation", hull_below_engines},
      {.name = "identity-9-input",
       .statement = "the input matrix X itself is a convex combination of routings within the bound",
       .test = identity_9_input,
       .expectation = Expectation::fails,
       .family = "balanced,one-pair,unit,ties"},
      {.name = "goemans-general",
       .statement = "on every acyclic digraph with one source, x is a convex combination of routings with y "
                    "<= x + d_max (Goemans' conjecture; refuted by D. Rybin, 2026)",
       .test = goemans_general,
       .expectation = Expectation::fails,
       .family = "one-source",
       .example = "goemans-16-15"},
      {.name = "morell-skutella",
       .statement =
           "on every acyclic digraph with one source, some routing has x - d_max <= y <= x + d_max (Morell "
           "and Skutella's conjecture; refuted by Bérczi, Liu, Reis and Tarnawski, arXiv:2608.13983)",
       .test = morell_skutella,
       .expectation = Expectation::fails,
       .family = "one-source",
       .example = "morell-skutella"},
  };
}

}  // namespace spflow::claims
