/// The little language of --conjecture, --where and --maximize: exact arithmetic on named values of an
/// instance.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "spflow/model/value.hpp"

namespace spflow::conjectures {

inline constexpr std::size_t max_expression_length = 1'000;
inline constexpr std::size_t max_expression_depth = 50;

/// What a name stands for.
struct Quantity {
  enum Name : std::uint8_t {
    arcs,
    nodes,
    commodities,
    d_max,
    d_min,
    routings,
    best_deviation,
    best_overload,
    cost_overload,
    hull_overload,
    hull_deviation,
    best_underload,
    hull_underload,
    best_within,
    hull_within,
    terms,
    worst_deviation,
    depth,
    paths,
    demands
  };

  /// Not for the two that take limits.
  Quantity(Name own = arcs);  // NOLINT(google-explicit-constructor)
  explicit Quantity(const Value& asked);

  Name name;
  /// For those that `critical` computes from routings.
  std::optional<Value> value;

  friend bool operator==(const Quantity&, const Quantity&) = default;
  friend bool operator==(const Quantity& one, Name other) { return one.name == other; }
};
inline constexpr std::array<std::string_view, 20> quantity_names{
    "arcs",           "nodes",           "commodities",    "d_max",         "d_min",
    "routings",       "best_deviation",  "best_overload",  "cost_overload", "hull_overload",
    "hull_deviation", "best_underload",  "hull_underload", "best_within",   "hull_within",
    "terms",          "worst_deviation", "depth",          "paths",         "demands"};

[[nodiscard]] std::string name_of(const Quantity& quantity);
[[nodiscard]] inline bool is_from_critical(const Quantity& quantity) {
  return quantity == Quantity::routings || quantity.value;
}

/// None for a value that does not exist on the instance.
using Lookup = std::function<std::optional<Rational>(const Quantity&)>;

struct Expression {
  struct Operation {
    enum class Kind : std::uint8_t { number, quantity, add, subtract, multiply, divide, min, max };
    Kind kind;
    Rational number{};
    Quantity quantity{};
  };
  /// In postfix order.
  std::vector<Operation> operations;

  /// None if a value is missing or a divisor is 0.
  [[nodiscard]] std::optional<Rational> evaluate(const Lookup& lookup) const;
  /// Each once, in the order in which they occur.
  [[nodiscard]] std::vector<Quantity> quantities() const;
  /// If it is nothing but one value, such as "hull_within(1, 2)".
  [[nodiscard]] std::optional<Value> value() const;
};

struct Relation {
  Expression left;
  std::string sign;  ///< <, <=, =, !=, >= or >
  Expression right;

  [[nodiscard]] bool holds(const Rational& left_value, const Rational& right_value) const;
  /// How far the relation is from holding: at least 0 where it fails, and at most 0 where it holds.
  [[nodiscard]] Expression excess() const;
};

/// Relations that are joined by `and`.
using Statement = std::vector<Relation>;

/// The largest excess of its relations.
[[nodiscard]] Expression excess_of(const Statement& statement);

/// Whether a text of the language, be it an expression or a statement, has this name in it.
[[nodiscard]] bool names(std::string_view text, Quantity::Name name);

/// These throw InputError, which names the option and points at the place.
[[nodiscard]] Expression parse_expression(std::string_view text, std::string_view option);
[[nodiscard]] Statement parse_statement(std::string_view text, std::string_view option);

}  // namespace spflow::conjectures
