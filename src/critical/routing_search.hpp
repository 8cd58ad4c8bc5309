/// Branch and bound over all routings, in integers that are scaled exactly from the instance's rationals.
#pragma once

#include <functional>
#include <memory>

#include "critical/simple_paths.hpp"
#include "spflow/model/certificate.hpp"

namespace spflow::constants {

/// "Affordable" below means costing no more than x. Empty costs are 0.
class RoutingSearch {
 public:
  RoutingSearch() = default;
  RoutingSearch(const RoutingSearch&) = delete;
  RoutingSearch& operator=(const RoutingSearch&) = delete;
  virtual ~RoutingSearch() = default;

  /// An affordable routing of least measure.
  [[nodiscard]] virtual std::optional<Routing> least_measure(const ArcValues& costs) = 0;
  /// The cheapest affordable routings whose measure is at most `limit`, up to `count` of them.
  [[nodiscard]] virtual std::vector<Routing> cheapest_within(const ArcValues& costs, const Rational& limit,
                                                             std::size_t count) = 0;
};

/// `instance` and `choices` must outlive the search. It calls `heartbeat` now and then with the nodes
/// visited.
[[nodiscard]] std::unique_ptr<RoutingSearch> make_search(const Instance& instance, const PathChoices& choices,
                                                         Measure measure,
                                                         std::function<void(std::uint64_t)> heartbeat);

[[nodiscard]] Rational measure_of(const Instance& instance, const Routing& routing, Measure measure);

}  // namespace spflow::constants
