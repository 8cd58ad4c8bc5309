/// One routing, as `spflow round` prints it: within the bound of Theorem 2, with the totals and costs stated.
#include "core/check/common.hpp"
#include "core/check/kinds.hpp"

namespace spflow::checking {
namespace {

/// The combination is not in the file, so this is all that can be told about it.
void require_possible(const TermOrigin& origin) {
  if (origin.term < 1 || origin.term > origin.terms)
    reject("routing-term", {}, "there is no term {} among {}", origin.term, counted(origin.terms, "term"));
  if (origin.terms == 1 ? origin.weight != 1 : origin.weight.sign() <= 0 || origin.weight >= 1) {
    reject("routing-weight", {}, "a term among {} cannot have the weight {}", counted(origin.terms, "term"),
           origin.weight);
  }
}

void require_totals(const Instance& instance, const ArcValues& stated, const ArcValues& totals) {
  if (stated.size() != totals.size())
    reject("routing-totals-size", {}, "there must be one total for each arc");
  for (const ArcId arc : totals.ids()) {
    if (stated[arc] == totals[arc]) continue;
    reject("routing-totals", {0, arc}, "the paths put {} on {}, but its total is given as {}", totals[arc],
           name(instance, arc), stated[arc]);
  }
}

Verdict check_routing(const Instance& instance, const RoutingCertificate& routing) {
  if (routing.origin) require_possible(*routing.origin);
  const ArcValues totals = PathTest(instance).require_routing(0, routing.paths);
  if (!routing.totals.empty()) require_totals(instance, routing.totals, totals);
  const Rational unit = max_demand(instance);
  Rational worst;
  ArcId worst_arc;
  for (const ArcId arc : totals.ids()) {
    const Rational size = abs(totals[arc] - instance.totals[arc]);
    if (size >= unit) reject_beyond_bound(instance, {0, arc}, totals[arc]);
    if (size <= worst) continue;
    worst = size;
    worst_arc = arc;
  }
  const Rational cost = price_of(instance, totals);
  const Rational fractional = price_of(instance, instance.totals);
  if (routing.cost && *routing.cost != cost)
    reject("routing-cost", {}, "the routing costs {}, not {}", cost, *routing.cost);
  if (routing.fractional_cost && *routing.fractional_cost != fractional)
    reject("routing-fractional-cost", {}, "x costs {}, not {}", fractional, *routing.fractional_cost);
  Verdict verdict = accept(fmt::format("one routing, worst deviation {} of d_max", worst / unit));
  if (!instance.costs.empty()) {
    verdict.message += fmt::format("; it costs {}, {} than the {} of x", cost,
                                   cost > fractional ? "more" : "no more", fractional);
  }
  if (routing.origin) verdict.message += "; its weight and place in a combination are not confirmed";
  verdict.worst_deviation = worst / unit;
  verdict.arc = worst_arc;
  return verdict;
}

}  // namespace

Verdict verdict_on(const Instance& instance, const RoutingCertificate& certificate) {
  require_flow(instance);
  return judge(instance, [&] { return check_routing(instance, certificate); });
}

}  // namespace spflow::checking
