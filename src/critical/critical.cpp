#include "spflow/critical/critical.hpp"

#include <chrono>

#include "critical/hull.hpp"
#include "model/text.hpp"

namespace spflow {

CriticalCertificate critical(const Instance& instance, const CriticalOptions& options) {
  validate(instance);
  require_flow(instance);
  const std::optional<std::uint64_t> routings = constants::count_routings(instance, options.max_routings);
  if (!routings)
    raise<LimitError>("the instance has more than {} routings; --max-routings raises this limit",
                      options.max_routings);
  CriticalCertificate result;
  result.routings = *routings;
  const bool with_costs = options.cost_overload && !instance.costs.empty();
  if (!options.best_deviation && !options.best_overload && !with_costs && !options.hull_overload &&
      !options.hull_deviation)
    return result;

  const constants::PathChoices choices = constants::simple_paths(instance);
  std::string state;
  const auto start = std::chrono::steady_clock::now();
  const auto require_time = [&] {
    if (options.cancelled && options.cancelled()) raise<LimitError>("interrupted");
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
    if (options.seconds && spent.count() >= *options.seconds) raise<LimitError>("the time is up");
  };
  const auto tell = [&](const std::string& line) {
    require_time();
    if (options.progress) options.progress(line);
  };
  const auto search_for = [&](std::string_view value, Measure measure) {
    require_time();
    state = value;
    return constants::make_search(instance, choices, measure, [&](std::uint64_t nodes) {
      tell(fmt::format("{}; {} nodes searched", state, nodes));
    });
  };
  const auto best = [&](std::string_view value, Measure measure, const ArcValues& costs) {
    std::optional<Routing> routing = search_for(value, measure)->least_measure(costs);
    if (!routing) return BestRouting{};
    return BestRouting{constants::measure_of(instance, *routing, measure), std::move(*routing)};
  };
  const auto hull = [&](std::string_view value, Measure measure) {
    return constants::hull_value(
        instance, *search_for(value, measure), measure, [&](const Rational& bound, std::size_t columns) {
          require_time();
          if (!options.progress) return;
          state = fmt::format("{}: at least {:.6f}, {}", value, bound.convert_to<double>(),
                              counted(columns, "column"));
          tell(state);
        });
  };
  if (options.best_deviation) result.best_deviation = best("best_deviation", Measure::deviation, {});
  if (options.best_overload) result.best_overload = best("best_overload", Measure::overload, {});
  if (with_costs) result.cost_overload = best("cost_overload", Measure::overload, instance.costs);
  if (options.hull_overload) result.hull_overload = hull("hull_overload", Measure::overload);
  if (options.hull_deviation) result.hull_deviation = hull("hull_deviation", Measure::deviation);
  return result;
}

}  // namespace spflow
