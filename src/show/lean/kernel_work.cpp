#include "show/lean/kernel_work.hpp"

#include "core/model/text.hpp"
#include "spflow/lean/package.hpp"

namespace spflow::lean {
namespace {

/// The count goes on to this many times the limit, and one theorem may have this fraction of it.
constexpr std::uint64_t margin = 10;

std::uint64_t at_least_usual(std::uint64_t max_steps) {
  return std::clamp(max_steps, default_max_kernel_steps, std::uint64_t{1} << 56U);
}

[[noreturn]] void too_large(const std::string& count, std::uint64_t limit) {
  raise<LimitError>(
      "too large for Lean's kernel, so nothing is exported: it would take {}, and the limit is {}; "
      "--max-kernel-steps raises this limit",
      count, limit);
}

}  // namespace

KernelWork::KernelWork(const WorkLimits& limits, std::uint64_t max_steps)
    : meter(limits), max_steps_(max_steps), last_look_(at_least_usual(max_steps) * margin * looks_per_step) {}

void KernelWork::add(std::uint64_t count, std::uint64_t weight) {
  meter.work();
  if (count > (last_look_ - looks_) / weight)
    too_large(fmt::format("more than {} steps", last_look_ / looks_per_step), max_steps_);
  looks_ += count * weight;
}

void KernelWork::end_theorem() { end_theorems(steps() - steps_before_); }

void KernelWork::end_theorems(std::uint64_t largest) {
  largest_theorem_ = std::max(largest_theorem_, largest);
  steps_before_ = steps();
}

void KernelWork::require_within_limit() const {
  if (steps() > max_steps_) too_large(counted(steps(), "step"), max_steps_);
  // The kernel frees its memory only after each theorem.
  if (const std::uint64_t most = at_least_usual(max_steps_) / margin; largest_theorem_ > most)
    too_large(fmt::format("{} steps, {} of them in one theorem", steps(), largest_theorem_), most);
}

}  // namespace spflow::lean
