#include "spflow/critical/critical.hpp"

#include <algorithm>
#include <map>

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
    const critical_values::WholeCosts own_costs = costs;
    for (const Value& asked : options.wanted(scaled_.instance)) {
      if (!asked.is_hull()) {
        add_constant(found_,
                     {asked, best(asked, asked.keeps_cost ? own_costs : critical_values::WholeCosts())});
        continue;
      }
      HullValue found = hull(asked, costs);
      costs = critical_values::in_whole_numbers(found.separator);
      add_constant(found_, {asked, std::move(found)});
    }
  }

 private:
  critical_values::RoutingSearch& begin(const Value& asked) {
    bounds_ = {name_of(asked)};
    critical_values::RoutingSearch& search =
        searches_.try_emplace({asked.below, asked.above}, scaled_, asked, meter_).first->second;
    bounds_.lower = search.value_of(search.floor());
    return search;
  }

  BestRouting best(const Value& asked, const critical_values::WholeCosts& costs) {
    critical_values::RoutingSearch& search = begin(asked);
    auto least = search.least_measure(
        costs, [&](const Integer& attained) { bounds_.upper = search.value_of(attained); });
    if (!least) return {std::nullopt, {}, search.order()};
    return {search.value_of(least->measure), std::move(least->routing), search.order()};
  }

  HullValue hull(const Value& asked, const critical_values::WholeCosts& guess) {
    critical_values::RoutingSearch& search = begin(asked);
    return critical_values::hull_value(scaled_, search, guess, meter_,
                                       [&](const Integer& bound) { bounds_.lower = search.value_of(bound); });
  }

  Meter& meter_;
  critical_values::ScaledInstance scaled_;
  /// By the limits below and above.
  std::map<std::array<std::optional<Rational>, 2>, critical_values::RoutingSearch> searches_;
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

CriticalOptions CriticalOptions::only(std::vector<Value> values, WorkLimits limits) {
  return {.best_deviation = false,
          .cost_overload = false,
          .hull_overload = false,
          .hull_deviation = false,
          .limits = std::move(limits),
          .values = std::move(values)};
}

std::vector<Value> CriticalOptions::wanted(const Instance& instance) const {
  std::vector<Value> all;
  const auto add = [&](const Value& asked) {
    if (value_named(name_of(asked)) != asked) raise("of the values, only cost_overload keeps the cost");
    if (std::ranges::count(all, asked) == 0 && (!asked.keeps_cost || !instance.costs.empty()))
      all.push_back(asked);
  };
  auto named = named_values().begin();
  for (const bool is_set : {best_deviation, best_overload, cost_overload, hull_overload, hull_deviation}) {
    if (is_set) add(named->value);
    ++named;
  }
  std::ranges::for_each(values, add);
  std::ranges::stable_sort(all, {}, &Value::kind);
  return all;
}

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
