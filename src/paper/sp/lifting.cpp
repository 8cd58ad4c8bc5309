/// Statements about the row of blocks, restated in the user's own arcs and commodities.
#include <algorithm>

#include "paper/sp/embedding.hpp"

namespace spflow::sp {

Multiflow Embedding::lift(Multiflow multiflow) const {
  if (!row_) return multiflow;
  Multiflow lifted(original_->commodities.size());
  for (const CommodityId leg : multiflow.ids()) {
    for (ArcFlow& entry : multiflow[leg])
      lifted[commodity_origin_[leg]].push_back({lift(entry.arc), std::move(entry.amount)});
  }
  return lifted;
}

ArcValues Embedding::lift(ArcValues values) const {
  if (!row_) return values;
  ArcValues lifted(original_->graph.arcs.size());
  for (const ArcId arc : values.ids()) {
    if (lift(arc).valid()) lifted[lift(arc)] = std::move(values[arc]);
  }
  return lifted;
}

UnsplittableCertificate Embedding::lift(UnsplittableCertificate certificate) const {
  if (!row_) return certificate;
  const auto append = [&](std::vector<ArcId>& lifted, const std::vector<ArcId>& arcs) {
    for (const ArcId arc : arcs) lifted.push_back(lift(arc));
  };
  // The entry for the commodity that a leg belongs to; legs come in ascending order.
  const auto entry_for = [&](auto& entries, CommodityId leg) -> auto& {
    if (entries.empty() || entries.back().commodity != commodity_origin_[leg])
      entries.emplace_back().commodity = commodity_origin_[leg];
    return entries.back();
  };
  certificate.multiflow = lift(std::move(certificate.multiflow));
  for (Term& term : certificate.terms) {
    Term lifted{std::move(term.weight), {}, {}};
    for (const WholePath& path : term.paths) append(entry_for(lifted.paths, path.commodity).arcs, path.arcs);
    for (const Swap& swap : term.swaps) {
      Swap& merged = entry_for(lifted.swaps, swap.commodity);
      append(merged.drop, swap.drop);
      append(merged.add, swap.add);
    }
    term = std::move(lifted);
  }
  return certificate;
}

IntegerCertificate Embedding::lift(IntegerCertificate certificate) const {
  if (!row_) return certificate;
  for (IntegerTerm& term : certificate.terms) {
    for (FlowEntry& entry : term.flows) {
      entry.commodity = commodity_origin_[entry.commodity];
      entry.arc = lift(entry.arc);
    }
  }
  return certificate;
}

CutCertificate Embedding::lift(CutCertificate certificate) const {
  if (!row_) return certificate;
  for (ArcId& arc : certificate.arcs) arc = lift(arc);
  for (CommodityId& commodity : certificate.commodities) commodity = commodity_origin_[commodity];
  return certificate;
}

}  // namespace spflow::sp
