/// Counts beforehand what Lean's kernel will have to do.
#pragma once

#include "core/model/meter.hpp"

namespace spflow::lean {

class KernelWork {
 public:
  KernelWork(const WorkLimits& limits, std::uint64_t max_steps);

  /// A step is about one path tried. These throw LimitError once the count is too far past the limit to go
  /// on.
  void step(std::uint64_t count = 1) { add(count, looks_per_step); }
  /// A look at one entry of a list.
  void look(std::uint64_t count = 1) { add(count, 1); }

  /// What was counted since the last call is one theorem, or several of which the largest has `largest`
  /// steps.
  void end_theorem();
  void end_theorems(std::uint64_t largest);

  [[nodiscard]] std::uint64_t steps() const { return (looks_ + looks_per_step - 1) / looks_per_step; }
  /// Throws LimitError, with the count, if the whole takes too long, or one theorem too much memory.
  void require_within_limit() const;

  /// For our own work.
  Meter meter;
  Reservation memory{meter};

 private:
  static constexpr std::uint64_t looks_per_step = 4;

  void add(std::uint64_t count, std::uint64_t weight);

  std::uint64_t max_steps_, last_look_;
  std::uint64_t looks_ = 0, steps_before_ = 0, largest_theorem_ = 0;
};

}  // namespace spflow::lean
