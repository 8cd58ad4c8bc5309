/// The two questions about all routings that the constants come from. "Affordable" means costing no more than
/// x. Measures and limits are whole numbers; `value_of` gives them in units of d_max.
#pragma once

#include <deque>
#include <functional>

#include "study/critical/depth_first.hpp"

namespace spflow::critical_values {

/// Empty costs are 0.
using WholeCosts = Table<ArcId, Integer>;

/// The same direction in coprime integers.
[[nodiscard]] WholeCosts in_whole_numbers(const ArcValues& costs);

struct MeasuredRouting {
  Integer measure;
  Routing routing;
};

class RoutingSearch {
 public:
  /// The instance and the meter must outlive the search.
  RoutingSearch(const ScaledInstance& scaled, const Value& measure, Meter& meter, const Tuning& tuning = {});

  /// No routing has a smaller measure.
  [[nodiscard]] const Integer& floor() const { return packing_.floor; }

  [[nodiscard]] Rational value_of(const Integer& measure) const { return measure / packing_.measure_of_one; }

  /// An affordable routing of least measure. `improved` hears of each measure that is attained on the way.
  [[nodiscard]] std::optional<MeasuredRouting> least_measure(
      const WholeCosts& costs, const std::function<void(const Integer&)>& improved = {});

  /// A few affordable routings within `limit`, as cheap as a short search finds, and the cheapest first. The
  /// list is empty only if there are none. Requires a limit of at least `floor()`.
  [[nodiscard]] std::vector<Routing> cheap_within(const WholeCosts& costs, const Integer& limit);

  /// The order of the commodities in which the last question was settled.
  [[nodiscard]] std::vector<CommodityId> order() const;

 private:
  class Race;

  [[nodiscard]] Prices prices_for(const WholeCosts& costs) const;
  [[nodiscard]] Routing routing_of(const DepthFirst::Choices& choices) const;
  [[nodiscard]] Integer measure_by(const DepthFirst::Choices& choices) const;

  const ScaledInstance& scaled_;
  Meter& meter_;
  Tuning tuning_;
  Packing packing_;
  std::deque<Schedule> schedules_;
  bool has_all_schedules_ = false;
  std::size_t favourite_ = 0;
  std::uint64_t head_start_;
};

}  // namespace spflow::critical_values
