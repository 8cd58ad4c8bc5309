#include "core/model/counts.hpp"

#include <charconv>

#include "core/model/text.hpp"

namespace spflow {

std::uint64_t parse_count(std::string_view text, std::string_view what) {
  std::uint64_t value = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || stop != text.data() + text.size())
    raise("{} must be a whole number below 2^64, not {}", what, quote(text));
  return value;
}

std::string duration_text(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", seconds);
  if (seconds < 6'000) return fmt::format("{:.0f} min", seconds / 60);
  return seconds < 360'000 ? fmt::format("{:.1f} h", seconds / 3'600)
                           : fmt::format("{:.0f} days", seconds / 86'400);
}

std::string pace_text(std::uint64_t done, double seconds, std::optional<std::uint64_t> left,
                      std::optional<double> seconds_allowed) {
  if (done == 0 || seconds <= 0) return {};
  const double rate = static_cast<double>(done) / seconds;
  std::optional<double> remaining;
  if (left) remaining = static_cast<double>(*left) / rate;
  if (seconds_allowed) {
    const double allowed = std::max(*seconds_allowed - seconds, 0.0);
    remaining = std::min(remaining.value_or(allowed), allowed);
  }
  return fmt::format(", {:.{}f}/s{}", rate, rate < 10 ? 1 : 0,
                     remaining ? ", " + duration_text(*remaining) + " left" : "");
}

}  // namespace spflow
