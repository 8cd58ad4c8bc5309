/// The checks behind the public template `check`. Each validates the instance first.
#pragma once

#include "spflow/check/check.hpp"

namespace spflow::checking {

[[nodiscard]] Verdict verdict_on(const Instance& instance, const RoutingCertificate& certificate);
[[nodiscard]] Verdict verdict_on(const Instance& instance, const SeriesParallelCertificate& certificate);
[[nodiscard]] Verdict verdict_on(const Instance& instance, const ObstructionCertificate& certificate);
[[nodiscard]] Verdict verdict_on(const Instance& instance, const NoMultiflowCertificate& certificate);

}  // namespace spflow::checking
