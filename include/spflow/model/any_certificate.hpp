/// Every witness that `check` judges. docs/certificates.md states when each is accepted.
#pragma once

#include <concepts>

#include "spflow/model/certificate.hpp"
#include "spflow/model/coverage.hpp"

namespace spflow {

/// Where a routing stands in the convex combination that it was taken from.
struct TermOrigin {
  std::size_t term = 0;  ///< from 1
  std::size_t terms = 0;
  Rational weight{};
};

/// One routing y with x − d_max < y < x + d_max. All but the paths may be left out.
struct RoutingCertificate {
  Routing paths;
  ArcValues totals{};  ///< y, or empty
  std::optional<Rational> cost{};
  std::optional<Rational> fractional_cost{};  ///< the cost of x
  std::optional<TermOrigin> origin{};
};

using AnyCertificate =
    std::variant<UnsplittableCertificate, IntegerCertificate, CutCertificate, TollCertificate,
                 CriticalCertificate, RoutingCertificate, SeriesParallelCertificate, ObstructionCertificate,
                 NoMultiflowCertificate>;

/// What a `Certificate` cannot hold. Functions take these as templates, which admit no conversion and no
/// braced list, so that they never compete with the overloads for `Certificate`.
template <class Kind>
concept BeyondCertificate =
    std::same_as<Kind, AnyCertificate> || std::same_as<Kind, RoutingCertificate> ||
    std::same_as<Kind, SeriesParallelCertificate> || std::same_as<Kind, ObstructionCertificate> ||
    std::same_as<Kind, NoMultiflowCertificate>;

}  // namespace spflow
