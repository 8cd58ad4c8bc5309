/// All routings of an instance on any digraph, and whether x is a mixture of those that you allow. This is
/// part of the target spflow::critical.
#pragma once

#include <functional>
#include <vector>

#include "spflow/model/certificate.hpp"

namespace spflow {

/// Steps through the routings: one simple path for each commodity. Paths are listed only as they are needed.
///
///     for (RoutingCursor cursor(instance); cursor.next();) use(cursor.routing());
class RoutingCursor {
 public:
  /// The instance must outlive it, and needs no flow. Throws InputError if it is malformed.
  explicit RoutingCursor(const Instance& instance);

  /// Moves to the first routing, and then to each next one. False after the last.
  [[nodiscard]] bool next();
  [[nodiscard]] const Routing& routing() const { return routing_; }

 private:
  struct Choice {
    std::vector<Path> first_paths;
    bool has_all = false;
    std::size_t at = 0;
  };
  bool choose(CommodityId id, std::size_t position);

  const Instance& instance_;
  Table<CommodityId, Choice> choices_;
  Routing routing_;
  bool is_over_ = false;
};

/// It has one of the two witnesses.
struct HullAnswer {
  /// Allowed routings whose totals average to x.
  std::vector<WeightedRouting> terms;
  /// Arc costs under which each allowed routing costs more than x.
  ArcValues separator;

  [[nodiscard]] bool inside() const { return !terms.empty(); }
};

/// Decides exactly whether the totals x are a convex combination of the allowed routings. `allowed` is asked
/// at most once for each, and for no more than the answer needs. Throws InputError for a malformed instance
/// or one without flow, and LimitError at a limit.
[[nodiscard]] HullAnswer in_hull(const Instance& instance, const std::function<bool(const Routing&)>& allowed,
                                 const WorkLimits& limits = {});

}  // namespace spflow
