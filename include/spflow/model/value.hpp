/// What is asked of an instance. With d_max as the unit, a routing y is *within t* of x if
/// −t · below ≤ y − x ≤ t · above on every arc.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "spflow/model/rational.hpp"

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
  /// The least t that admits this y − x on one arc, in its unit. With one limit only, that may be negative.
  [[nodiscard]] Rational size_of(const Rational& excess) const;
  friend bool operator==(const Value&, const Value&) = default;
};

struct NamedValue {
  std::string_view name;
  Value value;
};

/// Those with a name of their own, in the order in which `critical` prints them.
[[nodiscard]] std::span<const NamedValue> named_values();
[[nodiscard]] std::vector<std::string> value_names();
/// Its own name if it has one, and otherwise such as "best_within(1, 2)".
[[nodiscard]] std::string name_of(const Value& value);
/// None if the text names no value. Throws InputError for a `best_within` or `hull_within` with bad limits.
[[nodiscard]] std::optional<Value> value_named(std::string_view name);

/// Which demands a question speaks of. By default, all positive real numbers.
struct FixedDemands {
  /// Each demand is one of these. They are positive, and rise.
  std::vector<Rational> among{};
  /// Each commodity keeps the demand that its instance gives it.
  bool given = false;

  [[nodiscard]] bool is_fixed() const { return given || !among.empty(); }
  friend bool operator==(const FixedDemands&, const FixedDemands&) = default;
};

/// Reads "given", or a list such as "1,2,3". Throws InputError, with the cause, for anything else.
[[nodiscard]] FixedDemands parse_demands(std::string_view text);
/// The reverse. Empty if they are not fixed.
[[nodiscard]] std::string to_string(const FixedDemands& demands);

}  // namespace spflow
