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
  constexpr const char* no_hull = "x is in no convex hull of routings";
  if (found.best_deviation) visit("best_deviation", found.best_deviation->value, "there is no routing");
  if (found.best_overload) visit("best_overload", found.best_overload->value, "there is no routing");
  if (found.cost_overload)
    visit("cost_overload", found.cost_overload->value, "every routing costs more than x");
  if (found.hull_overload) visit("hull_overload", found.hull_overload->value, no_hull);
  if (found.hull_deviation) visit("hull_deviation", found.hull_deviation->value, no_hull);
}

}  // namespace spflow
