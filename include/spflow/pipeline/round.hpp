/// One term of an accepted certificate. The time is near-linear in the certificate: no other term is
/// expanded.
#pragma once

#include <cstdint>

#include "spflow/model/any_certificate.hpp"

namespace spflow {

struct Rounding {
  std::size_t index = 0;  ///< in the certificate's terms
  Rational weight;
  Routing routing;
  ArcValues totals;
  Rational cost;
};

/// The first term of least cost. As the terms average to x, it costs no more than x.
[[nodiscard]] Rounding cheapest_term(const Instance& instance, const UnsplittableCertificate& certificate);

/// A term drawn with exactly its weight as probability, given uniform random bits.
[[nodiscard]] Rounding random_term(const Instance& instance, const UnsplittableCertificate& certificate,
                                   std::uint64_t seed);

/// That term of that certificate as a witness of its own, which is what `spflow round` prints.
[[nodiscard]] RoutingCertificate routing_certificate(const Instance& instance,
                                                     const UnsplittableCertificate& certificate,
                                                     const Rounding& rounding);

}  // namespace spflow
