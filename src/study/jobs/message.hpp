/// What a worker returns is a struct whose members are listed with NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE. Its
/// strings may hold any bytes.
#pragma once

#include <nlohmann/json.hpp>
#include <optional>

namespace spflow::jobs {
using Message = nlohmann::json;
}

template <class Value>
struct nlohmann::adl_serializer<std::optional<Value>> {
  static void to_json(json& message, const std::optional<Value>& value) {
    message = value ? json(*value) : json();
  }
  static void from_json(const json& message, std::optional<Value>& value) {
    value = message.is_null() ? std::nullopt : std::optional(message.get<Value>());
  }
};
