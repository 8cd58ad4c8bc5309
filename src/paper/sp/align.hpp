/// Alignment (Definition 2, Observation 2): commodities cut at the nodes that all their paths visit.
#pragma once

#include <vector>

#include "core/model/buckets.hpp"
#include "spflow/sp/tree.hpp"

namespace spflow::sp {

/// Finds segments on a flattened tree in time proportional to their number.
class Aligner {
 public:
  Aligner(const SpTree& tree, std::size_t node_count);

  /// Appends the p-nodes and arcs that every path from `source` to `sink` crosses from end to end, in
  /// order. False if there is no path.
  bool append_segments(NodeId source, NodeId sink, std::vector<ComponentId>& segments) const;

 private:
  struct Joint {
    ComponentId before;  ///< holds all arcs that enter the node
    ComponentId after;   ///< holds all arcs that leave it
  };

  const SpTree& tree_;
  Table<NodeId, Joint> joints_;
};

/// For each component of a flattened tree, the commodities that have a segment across it.
using Owned = Buckets<ComponentId, CommodityId>;

/// Throws InputError for a commodity without a path.
[[nodiscard]] Owned align(const Instance& instance, const SpTree& tree);

/// Where a component lies, in the instance's names.
[[nodiscard]] std::string describe(const Instance& instance, const SpTree& tree, ComponentId id);

}  // namespace spflow::sp
