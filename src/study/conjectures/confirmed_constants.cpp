#include "spflow/conjectures/confirmed_constants.hpp"

#include <chrono>

#include "core/model/text.hpp"

namespace spflow {
namespace {

std::string bounds_line(const ConstantBounds& bounds, bool confirmed) {
  std::vector<std::string> parts;
  if (bounds.lower) parts.push_back("at least " + to_string(*bounds.lower));
  if (bounds.upper) parts.push_back("at most " + to_string(*bounds.upper));
  if (parts.empty()) parts.emplace_back("above every bound");
  return fmt::format("{} is {} ({}confirmed by the checker)", bounds.name, fmt::join(parts, " and "),
                     confirmed ? "" : "not ");
}

void add_bounds(std::vector<std::string>& lines, const CriticalCertificate& found, bool confirmed) {
  for_each_constant(found, [&](const char* name, const std::optional<Rational>& value, const char*) {
    lines.push_back(bounds_line({name, value, value}, confirmed));
  });
}

/// The hull values take far longer than the others, which are therefore confirmed first.
std::vector<CriticalOptions> stages_of(const Instance& instance, const CriticalOptions& options) {
  std::vector<CriticalOptions> stages;
  for (const Value& asked : options.wanted(instance)) {
    if (stages.empty() || stages.back().values.back().kind != asked.kind) {
      CriticalOptions& stage = stages.emplace_back(options);
      stage.best_deviation = stage.best_overload = stage.cost_overload = stage.hull_overload =
          stage.hull_deviation = false;
      stage.values.clear();
    }
    stages.back().values.push_back(asked);
  }
  if (stages.empty()) return {options};
  return stages;
}

}  // namespace

ConfirmedConstants confirmed_constants(const Instance& instance, const CriticalOptions& options) {
  const auto start = std::chrono::steady_clock::now();
  const auto limits_left = [&] {
    WorkLimits limits = options.limits;
    if (limits.seconds)
      *limits.seconds -= std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return limits;
  };
  ConfirmedConstants result;
  CriticalLimitError::Proved unconfirmed;
  try {
    for (CriticalOptions& stage : stages_of(instance, options)) {
      stage.limits = limits_left();
      CriticalCertificate& found = unconfirmed.finished = critical(instance, stage);
      Verdict verdict = check(instance, found, limits_left());
      if (!verdict.accepted) throw std::logic_error(verdict.message);
      // Both messages begin with the number of routings.
      if (result.verdict.accepted)
        verdict.message.replace(0, verdict.message.find(','), result.verdict.message);
      result.verdict = std::move(verdict);
      add_constants(result.certificate, std::exchange(found, {}));
    }
    return result;
  } catch (const CriticalLimitError& limit) {
    result.limit = limit.what();
    unconfirmed = limit.proved();
  } catch (const LimitError& limit) {
    result.limit = limit.what();
  }
  add_bounds(result.bounds, result.certificate, true);
  add_bounds(result.bounds, unconfirmed.finished, false);
  if (unconfirmed.unfinished.lower) result.bounds.push_back(bounds_line(unconfirmed.unfinished, false));
  return result;
}

}  // namespace spflow
