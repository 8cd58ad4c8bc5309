/// What is asked of an instance. With d_max as the unit, a routing y is *within t* of x if
/// −t · below ≤ y − x ≤ t · above on every arc.
#pragma once

#include <optional>
#include <span>

#include "spflow/model/upper_bound.hpp"

namespace spflow {

struct Value {
  enum class Kind : std::uint8_t {
    best,  ///< the least t for which some routing is within t
    hull,  ///< the least t for which x is a mixture of such routings
  };
  Kind kind = Kind::best;
  /// None for no limit on that side.
  std::optional<Rational> below{}, above{};
  /// Only the routings that cost no more than x count.
  bool keeps_cost = false;

  [[nodiscard]] bool is_hull() const { return kind == Kind::hull; }
  /// Whether it stays the same if y − x changes its sign.
  [[nodiscard]] bool is_symmetric() const { return below == above; }
  friend bool operator==(const Value&, const Value&) = default;
};

struct NamedValue {
  std::string_view name;
  Value value;
};

/// In the order in which `critical` prints them.
[[nodiscard]] std::span<const NamedValue> named_values();
[[nodiscard]] std::vector<std::string> value_names();
[[nodiscard]] std::optional<Value> value_named(std::string_view name);
/// What a certificate of an upper bound speaks of.
[[nodiscard]] Value value_of(BoundedValue bounded);

}  // namespace spflow
