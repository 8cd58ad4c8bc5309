#include "spflow/pipeline/round.hpp"

#include <random>

#include "core/model/text.hpp"
#include "spflow/model/terms.hpp"

namespace spflow {
namespace {

Rounding term_at(const Instance& instance, const UnsplittableCertificate& certificate, std::size_t index) {
  for (TermCursor term(instance, certificate); term.next();) {
    if (term.index() == index) return {index, term.weight(), term.routing(), term.totals(), term.cost()};
  }
  raise("the certificate's weights do not sum to 1");
}

}  // namespace

Rounding cheapest_term(const Instance& instance, const UnsplittableCertificate& certificate) {
  std::size_t best = 0;
  Rational least;
  for (TermCursor term(instance, certificate); !instance.costs.empty() && term.next();) {
    if (term.index() > 0 && term.cost() >= least) continue;
    best = term.index();
    least = term.cost();
  }
  return term_at(instance, certificate, best);
}

Rounding random_term(const Instance& instance, const UnsplittableCertificate& certificate,
                     std::uint64_t seed) {
  // θ is uniform in [low, low + width). More digits are drawn only while a term's end lies inside.
  std::mt19937_64 digits(seed);
  const Rational base(Integer(1) << 64U);
  Rational low;
  Rational width = 1;
  Rational end;
  std::size_t index = 0;
  for (; index < certificate.terms.size(); ++index) {
    end += certificate.terms[index].weight;
    while (low < end && end < low + width) {
      width /= base;
      low += width * Rational(Integer(digits()));
    }
    if (low < end) break;
  }
  return term_at(instance, certificate, index);
}

RoutingCertificate routing_certificate(const Instance& instance, const UnsplittableCertificate& certificate,
                                       const Rounding& rounding) {
  return {rounding.routing, rounding.totals, rounding.cost, total_cost(instance, instance.totals),
          TermOrigin{rounding.index + 1, certificate.terms.size(), rounding.weight}};
}

}  // namespace spflow
