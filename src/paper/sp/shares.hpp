/// Demand shares z and the sets I and Ī (Definition 1), on dense matrices.
#pragma once

#include <optional>
#include <vector>

#include "spflow/sp/tree.hpp"

namespace spflow::sp {

/// X, as flow[commodity][arc].
using FlowMatrix = Table<CommodityId, ArcValues>;
/// The vector z^ω.
using ShareVector = Table<CommodityId, Rational>;
using Shares = Table<ComponentId, ShareVector>;
using CommoditySet = std::vector<CommodityId>;

[[nodiscard]] FlowMatrix dense(const Digraph& graph, const Multiflow& multiflow);
[[nodiscard]] Multiflow sparse(const FlowMatrix& flow);

/// Evaluates the definition of z as printed, without using Observation 1, so that claims can test it.
class ShareMeter {
 public:
  ShareMeter(const Instance& instance, const SpTree& tree);

  /// Whether a terminal of the commodity is an inner node of G_ω.
  [[nodiscard]] bool has_inner_terminal(ComponentId id, CommodityId commodity) const;
  [[nodiscard]] ShareVector at(ComponentId id, const FlowMatrix& flow) const;
  [[nodiscard]] Shares everywhere(const FlowMatrix& flow) const;
  /// z_{ω,i} of a routing that sends the commodity along `path`.
  [[nodiscard]] bool crosses(ComponentId id, CommodityId commodity, const Path& path) const;

 private:
  const Instance& instance_;
  const SpTree& tree_;
  Table<ArcId, ComponentId> leaf_of_;
  Table<NodeId, ComponentId> leaf_at_;  ///< of any arc at the node
};

/// I_ω and Ī_ω, in ascending order.
[[nodiscard]] CommoditySet fractional(const ShareVector& shares);
[[nodiscard]] CommoditySet complete(const ShareVector& shares);
[[nodiscard]] CommoditySet intersection(const CommoditySet& one, const CommoditySet& other);

/// A component of a binary tree at which Definition 3 fails; none if the flow is almost unsplittable.
[[nodiscard]] std::optional<ComponentId> find_too_split(const SpTree& tree, const Shares& shares);

}  // namespace spflow::sp
