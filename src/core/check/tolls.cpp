/// The certificate that a feasible multiflow is cheapest. For tolls w ≥ 0, no feasible multiflow costs less
/// than Σ d_i · dist_{c+w}(s_i, t_i) − Σ w_e · capacity_e, so one that costs exactly that is optimal.
#include "core/check/distances.hpp"

namespace spflow::checking {
namespace {

Verdict check_tolls(const Instance& instance, const ArcValues& tolls) {
  if (tolls.size() != instance.graph.arcs.size())
    reject("toll-size", {}, "there must be one toll for each arc");
  ArcValues lengths;
  Rational bound;
  for (const ArcId arc : tolls.ids()) {
    if (tolls[arc] < 0)
      reject("toll-sign", {0, arc}, "the toll {} on {} is negative", tolls[arc], name(instance, arc));
    if (const Rational* capacity = capacity_of(instance, arc)) {
      if (instance.totals[arc] > *capacity) {
        reject("toll-capacity", {0, arc}, "{} carries {}, above its capacity {}", name(instance, arc),
               instance.totals[arc], *capacity);
      }
      bound -= tolls[arc] * *capacity;
    } else if (tolls[arc] > 0) {
      reject("toll-unbounded", {0, arc}, "{} is unbounded, but has the toll {}", name(instance, arc),
             tolls[arc]);
    }
    lengths.add(cost_of(instance, arc) + tolls[arc]);
  }
  // The validated multiflow reaches every sink. Another may circulate anywhere, so no cycle may be negative.
  const std::optional<Rational> shortest = shortest_routing(instance, std::move(lengths)).cost;
  if (!shortest) reject("toll-cycle", {}, "cost plus toll is negative on a cycle");
  bound += *shortest;
  const Rational cost = price_of(instance, instance.totals);
  if (cost != bound)
    reject("toll-gap", {}, "the flow costs {}, but the tolls prove only the lower bound {}", cost, bound);
  return accept(fmt::format("the multiflow is feasible, and none costs less than its {}", cost));
}

}  // namespace
}  // namespace spflow::checking

spflow::Verdict spflow::check(const Instance& instance, const TollCertificate& certificate) {
  validate(instance);
  if (instance.multiflow.empty())
    raise("tolls speak of the flows per commodity that `spflow solve` writes; the instance has none");
  return checking::judge(instance, [&] { return checking::check_tolls(instance, certificate.tolls); });
}
