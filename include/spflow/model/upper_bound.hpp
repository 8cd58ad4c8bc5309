/// The witness that a value is bounded for all demands and path flows on one digraph.
/// docs/bound-certificates.md states when it is accepted, and why that proves the bound.
#pragma once

#include <array>
#include <functional>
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
  product,
  forget,
  products
};

/// Each call gives the next bytes, which last until the call after it. At the end it gives none.
using StepStream = std::function<std::string_view()>;

/// Steps that stay in a file. Its streams throw InputError if that can no longer be read.
struct StoredSteps {
  std::uint64_t bytes = 0;
  std::function<StepStream()> open;
};

/// The proof for the flows of one class on one side of each split.
struct BoundCase {
  Rational bound;
  std::string steps;     ///< bytes
  bool forgets = false;  ///< whether it may have the step `forget`
  bool ties = false;  ///< whether it may have the step `products`, and mixtures that give shares only by arc
  std::optional<StoredSteps> stored{};  ///< in place of `steps`

  [[nodiscard]] std::uint64_t bytes() const { return stored ? stored->bytes : steps.size(); }
  /// The case must outlive it.
  [[nodiscard]] StepStream stream() const {
    if (stored) return stored->open();
    return [rest = std::string_view(steps)]() mutable { return std::exchange(rest, {}); };
  }
};

/// The points with a multiple of these demands, and on one side of each leaning.
struct BoundClass {
  std::vector<Integer> demands{};  ///< by commodity; none unless the demands are fixed
  std::vector<bool> sides{};       ///< whether the leaning is at least 0, or else at most 0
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
  /// With m splits, case c is of class c / 2^m. Split s is positive there if bit s of c is set, and otherwise
  /// at most 0.
  std::vector<BoundCase> cases{};

  /// In place of `value`, for one that it cannot name. Use `value_of` and `set_value`.
  std::optional<Value> other_value{};
  FixedDemands demands{};
  /// By commodity, if the demands are given.
  std::vector<Rational> given_demands{};
  /// Permutations of the paths' numbers.
  std::vector<std::vector<std::size_t>> symmetries{};
  /// Like splits, but both sides include 0, so that a symmetry can exchange them.
  std::vector<std::vector<Integer>> leanings{};
  std::vector<BoundClass> classes{BoundClass()};
};

[[nodiscard]] inline Value value_of(const UpperBoundCertificate& certificate) {
  return certificate.other_value ? *certificate.other_value : value_of(certificate.value);
}

inline void set_value(UpperBoundCertificate& certificate, const Value& value) {
  certificate.other_value = value;
  for (std::size_t i = 0; i < bounded_value_names.size(); ++i) {
    if (value_of(static_cast<BoundedValue>(i)) != value) continue;
    certificate.value = static_cast<BoundedValue>(i);
    certificate.other_value.reset();
  }
}

/// False if there is only the class of all points, and no symmetry.
[[nodiscard]] inline bool has_classes(const UpperBoundCertificate& certificate) {
  const std::vector<BoundClass>& classes = certificate.classes;
  return certificate.demands.is_fixed() || !certificate.symmetries.empty() || !certificate.leanings.empty() ||
         classes.size() != 1 || !classes[0].demands.empty() || !classes[0].sides.empty();
}

}  // namespace spflow
