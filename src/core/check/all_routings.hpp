/// The checker's own reasoning about all routings at once.
#pragma once

#include "core/check/all_paths.hpp"

namespace spflow::checking {

class AllRoutings {
 public:
  AllRoutings(const Instance& instance, Meter& meter);

  [[nodiscard]] const Integer& count() const { return count_; }

  /// A routing that costs no more than x and, if `below` is given, has a smaller measure. Empty costs are 0.
  /// `order` lists each commodity once, and changes only the time that this takes.
  [[nodiscard]] std::optional<Routing> find(const ArcValues& costs, const Value& measure,
                                            const std::optional<Rational>& below,
                                            const std::vector<CommodityId>& order) const;

 private:
  const Instance& instance_;
  Meter& meter_;
  Reservation memory_;
  Table<CommodityId, AllPaths> paths_;
  Integer count_ = 1;
};

}  // namespace spflow::checking
