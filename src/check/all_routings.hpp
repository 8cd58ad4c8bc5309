/// The checker's own list of routings, made without the code that found the constants.
#pragma once

#include "check/common.hpp"

namespace spflow::checking {

class AllRoutings {
 public:
  /// Throws LimitError past `limit` routings.
  AllRoutings(const Instance& instance, std::uint64_t limit);

  [[nodiscard]] std::uint64_t count() const { return count_; }

  /// A routing that costs no more than x and, if `below` is given, has a smaller measure. Empty costs are 0.
  [[nodiscard]] std::optional<Routing> find(const ArcValues& costs, Measure measure,
                                            const std::optional<Rational>& below) const;

 private:
  const Instance& instance_;
  Table<CommodityId, std::vector<Path>> paths_;
  std::uint64_t count_ = 1;
};

}  // namespace spflow::checking
