/// When `critical`, and the check of its certificate, give up. Each call has the whole of every limit, and
/// ends in a LimitError if it reaches one.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>

namespace spflow {

/// As `max_routings`, it admits any number of routings, even beyond 2^64.
inline constexpr std::uint64_t no_limit = std::numeric_limits<std::uint64_t>::max();

struct WorkLimits {
  std::uint64_t max_routings = no_limit;
  /// For the tables that grow faster than the instance. Remembered states are dropped to stay below it.
  std::uint64_t max_bytes = std::uint64_t{2} << 30U;
  /// A step is about the work of trying one path for one commodity. The count is the same in every run.
  std::uint64_t max_steps = 10'000'000'000;
  /// Wall-clock time.
  std::optional<double> seconds{};
  /// If set, it is asked every few thousand steps whether to stop.
  std::function<bool()> cancelled{};
  /// If set, it is called now and then with a line on the state of the work.
  std::function<void(const std::string&)> progress{};
};

}  // namespace spflow
