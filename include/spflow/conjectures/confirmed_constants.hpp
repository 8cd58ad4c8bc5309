/// `critical` and then `check`, under one limit on time. This is part of the target spflow::campaign.
#pragma once

#include "spflow/check/check.hpp"
#include "spflow/critical/critical.hpp"

namespace spflow {

struct ConfirmedConstants {
  /// The checker has accepted all of it. After a limit, some values are missing.
  CriticalCertificate certificate;
  /// The verdicts on its parts, as one.
  Verdict verdict{};
  /// The limit that was reached; empty if none was.
  std::string limit{};
  /// After a limit: a line for each value that has a bound, which says whether the checker has confirmed it.
  std::vector<std::string> bounds{};
};

/// The limits are those of `options.limits`.
[[nodiscard]] ConfirmedConstants confirmed_constants(const Instance& instance,
                                                     const CriticalOptions& options);

/// The values that a certificate has, in the order in which they are printed.
template <class Visit>
void for_each_constant(const CriticalCertificate& found, Visit visit) {
  for (const ConstantView& one : constants_in(found)) {
    visit(name_of(one.asked).c_str(), one.value(),
          one.hull != nullptr    ? "x is in no convex hull of routings"
          : one.asked.keeps_cost ? "every routing costs more than x"
                                 : "there is no routing");
  }
}

}  // namespace spflow
