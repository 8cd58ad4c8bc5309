/// Whole numbers and times in text.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace spflow {

/// A whole number in base 10. Throws InputError, naming `what`, otherwise.
[[nodiscard]] std::uint64_t parse_count(std::string_view text, std::string_view what);

/// "45 s", "12 min" or "3.5 h".
[[nodiscard]] std::string duration_text(double seconds);

/// ", 850/s, 2 min left", or less where that is not known.
[[nodiscard]] std::string pace_text(std::uint64_t done, double seconds, std::optional<std::uint64_t> left,
                                    std::optional<double> seconds_allowed = {});

}  // namespace spflow
