#include "spflow/critical/critical.hpp"

#include "core/model/text.hpp"
#include "study/critical/hull.hpp"

namespace spflow {
namespace {

WorkLimits all_limits(const CriticalOptions& options) {
  WorkLimits limits = options.limits;
  limits.max_routings = std::min(limits.max_routings, options.max_routings);
  if (options.seconds) limits.seconds = std::min(*options.seconds, limits.seconds.value_or(*options.seconds));
  if (options.cancelled) {
    limits.cancelled = [&options] {
      return options.cancelled() || (options.limits.cancelled && options.limits.cancelled());
    };
  }
  if (options.progress) {
    limits.progress = [&options](const std::string& line) {
      options.progress(line);
      if (options.limits.progress) options.limits.progress(line);
    };
  }
  return limits;
}

/// Computes values, and keeps `proved` up to date for the case that a limit cuts it short.
class Constants {
 public:
  Constants(const Instance& instance, Meter& meter, CriticalLimitError::Proved& proved)
      : meter_(meter), scaled_(instance, meter), found_(proved.finished), bounds_(proved.unfinished) {}

  void compute(const CriticalOptions& options) {
    Integer routings = 1;
    for (const critical_values::PathDiagram& diagram : scaled_.diagrams)
      meter_.admit_routings(routings *= diagram.paths);
    found_.routings = std::move(routings);
    // Each separator is a good first guess at the next.
    critical_values::WholeCosts costs = critical_values::in_whole_numbers(scaled_.instance.costs);
    if (options.best_deviation) found_.best_deviation = best("best_deviation", Measure::deviation, {});
    if (options.best_overload) found_.best_overload = best("best_overload", Measure::overload, {});
    if (options.cost_overload && !costs.empty())
      found_.cost_overload = best("cost_overload", Measure::overload, costs);
    if (options.hull_overload) found_.hull_overload = hull("hull_overload", Measure::overload, costs);
    if (!options.hull_deviation) return;
    if (found_.hull_overload) costs = critical_values::in_whole_numbers(found_.hull_overload->separator);
    found_.hull_deviation = hull("hull_deviation", Measure::deviation, costs);
  }

 private:
  [[nodiscard]] Rational in_d_max(const Integer& measure) const { return ratio(measure, scaled_.max_demand); }

  critical_values::RoutingSearch& begin(const char* name, Measure measure) {
    bounds_ = {name};
    std::optional<critical_values::RoutingSearch>& search =
        measure == Measure::overload ? overload_ : deviation_;
    if (!search) search.emplace(scaled_, measure, meter_);
    bounds_.lower = in_d_max(search->floor());
    return *search;
  }

  BestRouting best(const char* name, Measure measure, const critical_values::WholeCosts& costs) {
    critical_values::RoutingSearch& search = begin(name, measure);
    auto least =
        search.least_measure(costs, [&](const Integer& attained) { bounds_.upper = in_d_max(attained); });
    if (!least) return {std::nullopt, {}, search.order()};
    return {in_d_max(least->measure), std::move(least->routing), search.order()};
  }

  HullValue hull(const char* name, Measure measure, const critical_values::WholeCosts& guess) {
    return critical_values::hull_value(scaled_, begin(name, measure), guess, meter_,
                                       [&](const Integer& bound) { bounds_.lower = in_d_max(bound); });
  }

  Meter& meter_;
  critical_values::ScaledInstance scaled_;
  std::optional<critical_values::RoutingSearch> overload_, deviation_;
  CriticalCertificate& found_;
  ConstantBounds& bounds_;
};

std::string stage_text(const ConstantBounds& bounds) {
  if (bounds.name.empty()) return "counting the routings";
  if (bounds.upper) return fmt::format("{}: at most {:.6f}", bounds.name, bounds.upper->convert_to<double>());
  if (bounds.lower)
    return fmt::format("{}: at least {:.6f}", bounds.name, bounds.lower->convert_to<double>());
  return bounds.name;
}

}  // namespace

CriticalCertificate critical(const Instance& instance, const CriticalOptions& options) {
  validate(instance);
  require_flow(instance);
  CriticalLimitError::Proved proved;
  Meter meter(all_limits(options));
  meter.stage = [&] { return stage_text(proved.unfinished); };
  try {
    Constants(instance, meter, proved).compute(options);
  } catch (const LimitError& limit) {
    throw CriticalLimitError(limit.what(), std::move(proved));
  }
  return std::move(proved.finished);
}

}  // namespace spflow
