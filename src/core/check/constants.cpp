/// The certificate of `spflow critical`. Each value is checked from above by its routings, and from below
/// against every routing.
#include <algorithm>

#include "core/check/all_routings.hpp"

namespace spflow::checking {
namespace {

class ConstantsCheck {
 public:
  ConstantsCheck(const Instance& instance, Meter& meter)
      : instance_(instance), meter_(meter), all_(instance, meter), paths_(instance) {}

  Verdict run(const CriticalCertificate& certificate) {
    if (certificate.routings != all_.count())
      reject("critical-count", {}, "there are {} routings, not {}", all_.count().str(),
             certificate.routings.str());
    std::string shown = all_.count().str() + (all_.count() == 1 ? " routing" : " routings");
    for (const ConstantView& claimed : constants_in(certificate)) {
      require_value(claimed);
      const std::string key = name_of(claimed.asked);
      meter_.stage = [key] { return fmt::format("checking {}", key); };
      try {
        claimed.hull != nullptr ? require_hull(*claimed.hull, claimed.asked)
                                : require_best(*claimed.best, claimed.asked);
      } catch (Fault& fault) {
        fault.message = fmt::format("{}: {}", key, fault.message);
        throw;
      } catch (const LimitError& limit) {
        raise<LimitError>("checking {}: {}", key, limit.what());
      }
      shown += fmt::format(", {} {}", key, claimed.value() ? to_string(*claimed.value()) : "none");
    }
    return accept(shown);
  }

 private:
  /// A file cannot say such a thing, but a program can.
  static void require_value(const ConstantView& claimed) {
    if (value_named(name_of(claimed.asked)) != claimed.asked ||
        claimed.asked.is_hull() != (claimed.hull != nullptr))
      raise("the certificate has a witness for something that is no value of its kind");
  }

  /// The least t with −t · below ≤ excess ≤ t · above.
  static Rational size_of(const Rational& excess, const Value& measure) {
    if (!measure.below) return excess / *measure.above;
    if (!measure.above) return -excess / *measure.below;
    return std::max(excess / *measure.above, -excess / *measure.below);
  }

  /// Returns y − x.
  ArcValues require_within(const Routing& routing, const Value& measure, const Rational& value,
                           std::size_t term) {
    ArcValues excess = paths_.require_routing(term, routing);
    const Rational unit = max_demand(instance_);
    for (const ArcId arc : excess.ids()) {
      excess[arc] -= instance_.totals[arc];
      const Rational size = size_of(excess[arc] / unit, measure);
      if (size > value)
        reject("critical-within", {term, arc}, "{} is {} of {} away from x, more than {}",
               name(instance_, arc), size,
               measure.below.value_or(1) == 1 && measure.above.value_or(1) == 1 ? "d_max" : "its limit",
               value);
    }
    return excess;
  }

  /// An order that left out a commodity, or had one twice, would speak of other routings.
  [[nodiscard]] std::vector<CommodityId> require_order(const std::vector<CommodityId>& hint) const {
    std::vector<CommodityId> all;
    for (const CommodityId id : instance_.commodities.ids()) all.push_back(id);
    if (hint.empty()) return all;
    std::vector<CommodityId> sorted = hint;
    std::ranges::sort(sorted);
    if (sorted != all) reject("critical-order", {}, "the order must list each commodity once");
    return hint;
  }

  void require_none_below(const ArcValues& costs, const Value& measure, const std::optional<Rational>& value,
                          const std::vector<CommodityId>& hint) const {
    const std::optional<Routing> better = all_.find(costs, measure, value, require_order(hint));
    if (!better) return;
    std::vector<std::string> paths;
    for (const CommodityId id : better->ids()) {
      std::vector<std::string> arcs;
      for (const ArcId arc : (*better)[id]) arcs.push_back(quote(instance_.graph.arcs[arc].id));
      paths.push_back(fmt::format("{} on {}", name(instance_, id), fmt::join(arcs, " ")));
    }
    reject("critical-least", {}, "a routing{} costs no more than x: {}",
           value ? " below " + to_string(*value) : "", fmt::join(paths, "; "));
  }

  void require_best(const BestRouting& best, const Value& measure) {
    const ArcValues costs = measure.keeps_cost ? instance_.costs : ArcValues();
    if (best.value) {
      const ArcValues excess = require_within(best.routing, measure, *best.value, 0);
      Rational extra;
      for (const ArcId arc : costs.ids()) extra += costs[arc] * excess[arc];
      if (extra > 0) reject("critical-cost", {}, "the routing costs {} more than x", extra);
    }
    require_none_below(costs, measure, best.value, best.order);
  }

  void require_hull(const HullValue& hull, const Value& measure) {
    if (hull.separator.size() != instance_.graph.arcs.size())
      reject("hull-separator-size", {}, "the separator needs one cost for each arc");
    if (hull.value) {
      weight_sums(hull.terms);
      ArcValues average(instance_.graph.arcs.size());
      for (std::size_t j = 0; j < hull.terms.size(); ++j) {
        const ArcValues excess = require_within(hull.terms[j].routing, measure, *hull.value, j + 1);
        for (const ArcId arc : excess.ids()) average[arc] += hull.terms[j].weight * excess[arc];
      }
      for (const ArcId arc : average.ids()) {
        if (average[arc].is_zero()) continue;
        reject("hull-average", {0, arc}, "the terms average to {} on {}, but the instance has x = {}",
               instance_.totals[arc] + average[arc], name(instance_, arc), instance_.totals[arc]);
      }
    }
    require_none_below(hull.separator, measure, hull.value, hull.order);
  }

  const Instance& instance_;
  Meter& meter_;
  AllRoutings all_;
  PathTest paths_;
};

}  // namespace
}  // namespace spflow::checking

spflow::Verdict spflow::check(const Instance& instance, const CriticalCertificate& certificate,
                              const WorkLimits& limits) {
  require_flow(instance);
  Meter meter(limits);
  meter.stage = [] { return "checking the number of routings"; };
  return checking::judge_any_graph(
      instance, [&] { return checking::ConstantsCheck(instance, meter).run(certificate); });
}

spflow::Verdict spflow::check(const Instance& instance, const CriticalCertificate& certificate,
                              std::uint64_t max_routings) {
  return check(instance, certificate, WorkLimits{.max_routings = max_routings});
}
