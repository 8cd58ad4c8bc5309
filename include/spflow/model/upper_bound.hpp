/// The witness that a value is bounded for all demands and path flows on one digraph.
/// docs/bound-certificates.md states when it is accepted, and why that proves the bound.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "spflow/model/certificate.hpp"
#include "spflow/model/value.hpp"

namespace spflow {

enum class BoundedValue : std::uint8_t { best_deviation, best_overload, hull_deviation, hull_overload };

inline constexpr std::array<std::string_view, 4> bounded_value_names{"best_deviation", "best_overload",
                                                                     "hull_deviation", "hull_overload"};

[[nodiscard]] inline std::string_view name_of(BoundedValue value) {
  return bounded_value_names.at(static_cast<std::size_t>(value));
}
[[nodiscard]] inline bool is_hull(BoundedValue value) {
  return value == BoundedValue::hull_deviation || value == BoundedValue::hull_overload;
}
[[nodiscard]] inline bool is_deviation(BoundedValue value) {
  return value == BoundedValue::best_deviation || value == BoundedValue::hull_deviation;
}

[[nodiscard]] inline Value value_of(BoundedValue bounded) { return value_named(name_of(bounded)).value(); }

/// The instances with d_min > ratio · d_max, or with ≥ if it is not strict. By default, all.
struct DemandFloor {
  Rational ratio{};
  bool strict = true;
  friend bool operator==(const DemandFloor&, const DemandFloor&) = default;
};

/// The first number of each step in a `BoundCase`.
enum class BoundStep : std::uint8_t {
  inequality,
  routing,
  sum,
  resolve,
  unfold,
  premise,
  exchange,
  bad,
  mixture,
  product
};

/// The proof for the flows on one side of each split.
struct BoundCase {
  Rational bound;
  std::string steps;  ///< bytes
};

struct UpperBoundCertificate {
  BoundedValue value = BoundedValue::best_deviation;
  Rational bound{};
  bool strict = false;  ///< the value is below the bound, and not only at most the bound
  DemandFloor floor{};
  /// All simple paths. They are numbered through, commodity by commodity.
  Table<CommodityId, std::vector<Path>> paths{};
  /// Each has one coefficient for the flow on each path.
  std::vector<std::vector<Integer>> splits{};
  /// In case c, split s is positive if bit s of c is set, and otherwise at most 0.
  std::vector<BoundCase> cases{};
};

}  // namespace spflow
