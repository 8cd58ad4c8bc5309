/// Section 3: a multiflow instance as a single-commodity transshipment, and back (Lemma 1).
#pragma once

#include <optional>

#include "spflow/sp/tree.hpp"

namespace spflow::paper {

/// An equivalent instance. It keeps the original arcs under their indices, and has totals but no multiflow.
struct Reduced {
  Instance instance;
  Table<CommodityId, CommodityId> origin;
};

/// The aligned instance (Definition 2) for a flattened tree. A commodity comes before those whose
/// component contains its own, which is the order that Lemma 1 needs.
[[nodiscard]] Reduced subdivide(const Instance& instance, const SpTree& tree);

/// Splits each node that is both a source and a sink, with an unbounded arc between its halves. That arc's
/// total comes out negative if more demand ends at the node than flow enters it.
[[nodiscard]] Reduced split_nodes(Reduced aligned);

/// A cheapest b-transshipment within the capacities of an acyclic instance, by successive shortest
/// paths; none if there is none. It takes no notice of the sp-tree and is meant for small instances.
[[nodiscard]] std::optional<ArcValues> cheapest_transshipment(const Instance& instance);

/// Lemma 1: a multiflow of `original` with the totals `flow`, a transshipment of the split instance.
/// None if the peeling gets stuck, which by the lemma means that `flow` is no transshipment.
[[nodiscard]] std::optional<Multiflow> peel_commodities(const Instance& original, const Reduced& split,
                                                        ArcValues flow);

/// All three steps on the instance's totals; none if they belong to no multiflow.
[[nodiscard]] std::optional<Multiflow> multiflow_from_totals(const Instance& instance, const SpTree& tree);

}  // namespace spflow::paper
