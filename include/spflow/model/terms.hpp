/// Reading the terms of a convex combination that is written as swaps.
#pragma once

#include <cstdint>
#include <set>

#include "spflow/model/certificate.hpp"

namespace spflow {

/// Steps through the terms of an accepted certificate, holding one routing at a time.
///
///     for (TermCursor term(instance, certificate); term.next();) use(term.weight(), term.routing());
///
/// A step costs what the term's swaps name. Both arguments must outlive the cursor.
class TermCursor {
 public:
  TermCursor(const Instance& instance, const UnsplittableCertificate& certificate);

  /// Moves to the first or the next term; false when there is none.
  bool next();
  /// The current term's position, from 0.
  [[nodiscard]] std::size_t index() const { return visited_ - 1; }
  [[nodiscard]] const Rational& weight() const { return certificate_->terms[index()].weight; }
  /// The current term's arc totals y, and their cost.
  [[nodiscard]] const ArcValues& totals() const { return totals_; }
  [[nodiscard]] const Rational& cost() const { return cost_; }
  [[nodiscard]] Path path(CommodityId commodity) const;
  [[nodiscard]] Routing routing() const;

 private:
  void add(CommodityId commodity, ArcId arc);
  void drop(CommodityId commodity, ArcId arc);

  const Instance* instance_;
  const UnsplittableCertificate* certificate_;
  std::size_t visited_ = 0;
  Table<CommodityId, std::set<std::pair<NodeId, ArcId>>> arcs_by_tail_;
  ArcValues totals_;
  Rational cost_;
};

/// The same combination with every path listed in every term.
[[nodiscard]] UnsplittableCertificate expand(const Instance& instance,
                                             const UnsplittableCertificate& certificate);

/// Writes routings as a first term and swaps.
[[nodiscard]] std::vector<Term> as_swaps(const std::vector<WeightedRouting>& routings);

}  // namespace spflow
