/// The independent checker. It knows the plain model and nothing of sp-trees, engines or LP solvers, and it
/// works on any digraph. docs/certificates.md lists what it requires of each kind of certificate.
#pragma once

#include <cstdint>
#include <string>

#include "spflow/model/any_certificate.hpp"
#include "spflow/model/upper_bound.hpp"

namespace spflow {

struct Verdict {
  bool accepted = false;
  /// What was shown, or the first fault with its exact values.
  std::string message;
  /// For an accepted convex combination: its size, and max |y_e − x_e| / d_max over all terms and arcs.
  /// A single routing has only the deviation.
  std::size_t terms = 0;
  Rational worst_deviation;
  /// Where the fault or the worst deviation is, as far as that applies. Terms count from 1; 0 is none.
  std::size_t term = 0;
  ArcId arc;
  CommodityId commodity;
  /// The stable name of the rule that a rejected certificate breaks, such as "path-simple".
  std::string rule{};
};

/// These throw InputError if the instance is malformed or lacks the flows that the certificate speaks of.
[[nodiscard]] Verdict check(const Instance& instance, const UnsplittableCertificate& certificate);
[[nodiscard]] Verdict check(const Instance& instance, const IntegerCertificate& certificate);
[[nodiscard]] Verdict check(const Instance& instance, const CutCertificate& certificate);
[[nodiscard]] Verdict check(const Instance& instance, const TollCertificate& certificate);
/// For a `CriticalCertificate` these also throw LimitError past `max_routings` routings, or at another of the
/// default `WorkLimits`.
[[nodiscard]] Verdict check(const Instance& instance, const CriticalCertificate& certificate,
                            std::uint64_t max_routings = no_limit);
[[nodiscard]] Verdict check(const Instance& instance, const Certificate& certificate,
                            std::uint64_t max_routings = no_limit);
/// The other kinds, and `AnyCertificate`. Sp-trees and obstructions need no flow and no commodities.
template <BeyondCertificate Kind>
[[nodiscard]] Verdict check(const Instance& instance, const Kind& certificate,
                            std::uint64_t max_routings = no_limit);
/// The same under the given limits, which apply only to a `CriticalCertificate`.
[[nodiscard]] Verdict check(const Instance& instance, const CriticalCertificate& certificate,
                            const WorkLimits& limits);
[[nodiscard]] Verdict check(const Instance& instance, const AnyCertificate& certificate,
                            const WorkLimits& limits);
/// Of the instance it reads only the arcs and the terminals. docs/bound-certificates.md has its rules.
[[nodiscard]] Verdict check_upper_bound(const Instance& instance, const UpperBoundCertificate& certificate,
                                        const WorkLimits& limits = {});

}  // namespace spflow
