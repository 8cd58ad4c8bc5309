/// Sends each kind of certificate to its check.
#include "core/check/kinds.hpp"

namespace spflow {
namespace {

template <class Variant>
Verdict check_alternative(const Instance& instance, const Variant& certificate, const WorkLimits& limits) {
  if (const auto* critical = std::get_if<CriticalCertificate>(&certificate))
    return check(instance, *critical, limits);
  return std::visit([&](const auto& kind) { return check(instance, kind); }, certificate);
}

}  // namespace

Verdict check(const Instance& instance, const Certificate& certificate, std::uint64_t max_routings) {
  return check_alternative(instance, certificate, {.max_routings = max_routings});
}

Verdict check(const Instance& instance, const AnyCertificate& certificate, const WorkLimits& limits) {
  return check_alternative(instance, certificate, limits);
}

template <BeyondCertificate Kind>
Verdict check(const Instance& instance, const Kind& certificate,
              [[maybe_unused]] std::uint64_t max_routings) {
  if constexpr (std::same_as<Kind, AnyCertificate>) {
    return check_alternative(instance, certificate, {.max_routings = max_routings});
  } else {
    return checking::verdict_on(instance, certificate);
  }
}

template Verdict check(const Instance&, const RoutingCertificate&, std::uint64_t);
template Verdict check(const Instance&, const SeriesParallelCertificate&, std::uint64_t);
template Verdict check(const Instance&, const ObstructionCertificate&, std::uint64_t);
template Verdict check(const Instance&, const NoMultiflowCertificate&, std::uint64_t);
template Verdict check(const Instance&, const AnyCertificate&, std::uint64_t);

}  // namespace spflow
