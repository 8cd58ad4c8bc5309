#include "core/model/value.hpp"

#include <algorithm>

namespace spflow {

std::span<const NamedValue> named_values() {
  using enum Value::Kind;
  static const std::vector<NamedValue> all{{"best_deviation", {best, 1, 1}},
                                           {"best_overload", {best, std::nullopt, 1}},
                                           {"cost_overload", {best, std::nullopt, 1, true}},
                                           {"hull_overload", {hull, std::nullopt, 1}},
                                           {"hull_deviation", {hull, 1, 1}}};
  return all;
}

std::vector<std::string> value_names() {
  std::vector<std::string> names;
  for (const NamedValue& named : named_values()) names.emplace_back(named.name);
  return names;
}

std::optional<Value> value_named(std::string_view name) {
  const std::span<const NamedValue> all = named_values();
  const auto found = std::ranges::find(all, name, &NamedValue::name);
  return found == all.end() ? std::nullopt : std::optional(found->value);
}

Value value_of(BoundedValue bounded) { return value_named(name_of(bounded)).value(); }

}  // namespace spflow
