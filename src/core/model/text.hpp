/// Formatting of model values for messages.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>  // fmt::join, from fmt 11 on

#include <span>
#include <string>
#include <string_view>

#include "spflow/model/errors.hpp"
#include "spflow/model/instance.hpp"

template <>
struct fmt::formatter<spflow::Rational> : fmt::formatter<std::string_view> {
  template <class Context>
  auto format(const spflow::Rational& value, Context& context) const {
    return fmt::formatter<std::string_view>::format(spflow::to_string(value), context);
  }
};

namespace spflow {

/// Throws an `Error` with a formatted message.
template <class Error = InputError, class... Args>
[[noreturn]] void raise(fmt::format_string<Args...> format, Args&&... args) {
  throw Error(fmt::format(format, std::forward<Args>(args)...));
}

/// User text in quotes, cut short and without control characters, so that it is safe on a terminal.
[[nodiscard]] std::string quote(std::string_view text);
[[nodiscard]] std::string name(const Instance& instance, ArcId arc);
[[nodiscard]] std::string name(const Instance& instance, NodeId node);
[[nodiscard]] std::string name(const Instance& instance, CommodityId commodity);

/// "1 arc", "2 arcs", "3 commodities".
[[nodiscard]] std::string counted(std::uint64_t count, std::string_view noun);

/// The exact value, and for a fraction also a rounded decimal for the eye.
[[nodiscard]] std::string with_decimal(const Rational& value);

/// The text with a decimal after each long fraction that stands on its own, and so not in a name or a path.
[[nodiscard]] std::string with_decimals(std::string_view text);

}  // namespace spflow
