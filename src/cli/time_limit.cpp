#include "cli/time_limit.hpp"

#include "core/system/signals.hpp"

namespace spflow::cli {

void TimeLimit::declare(Options& options, std::string help) {
  options.add({"--time", "SECONDS", std::move(help), Option::Form::value, [this](const std::string& given) {
                 seconds_ = seconds_of(given, "--time");
                 system::end_after(*seconds_ + jobs::grace_seconds);
               }});
}

std::optional<double> TimeLimit::seconds_left() const {
  if (!seconds_) return std::nullopt;
  return std::max(*seconds_ - clock_.seconds(), 0.0);
}

}  // namespace spflow::cli
