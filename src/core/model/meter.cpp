#include "core/model/meter.hpp"

#include "core/model/text.hpp"

namespace spflow {

void Meter::admit_routings(const Integer& count) const {
  if (limits_.max_routings == no_limit || count <= limits_.max_routings) return;
  raise<LimitError>("the instance has more than {}; --max-routings raises this limit",
                    counted(limits_.max_routings, "routing"));
}

void Meter::look() {
  constexpr std::uint64_t steps_between_looks = 4096;
  constexpr double seconds_between_lines = 0.05;
  if (steps_ > limits_.max_steps)
    raise<LimitError>("this takes more than {}; --max-steps raises this limit",
                      counted(limits_.max_steps, "step"));
  next_look_ = steps_ + 1 + std::min(steps_between_looks, limits_.max_steps - steps_);
  if (limits_.cancelled && limits_.cancelled()) raise<LimitError>("{}", was_interrupted);
  if (!limits_.seconds && !limits_.progress) return;
  const double spent = std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  if (limits_.seconds && spent >= *limits_.seconds) raise<LimitError>("{}", time_is_up);
  if (!limits_.progress || !stage || spent < next_line_) return;
  next_line_ = spent + seconds_between_lines;
  limits_.progress(fmt::format("{}; {:.2g} steps", stage(), static_cast<double>(steps_)));
}

WorkLimits Meter::spare_limits() const {
  constexpr std::uint64_t least_bytes = std::uint64_t{16} << 20U;
  WorkLimits spare = limits_;
  spare.max_bytes = std::max(spare_bytes(), std::min(limits_.max_bytes, least_bytes));
  return spare;
}

void Reservation::add(std::uint64_t bytes) {
  if (bytes > meter_.spare_bytes()) {
    raise<LimitError>("this takes more than {:.4g} MiB; --max-memory raises this limit",
                      static_cast<double>(meter_.limits_.max_bytes) / (1U << 20U));
  }
  meter_.bytes_ += bytes;
  bytes_ += bytes;
}

}  // namespace spflow
