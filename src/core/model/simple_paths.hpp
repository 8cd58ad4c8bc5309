/// All simple paths of each commodity, derived from the arcs alone. The checker lists its own.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "core/model/traversal.hpp"

namespace spflow {

/// Johnson's method (1975): a node that led nowhere stays blocked until a node that it waits for is freed,
/// so the time between two paths is linear even among cycles.
class PathLister {
 public:
  /// The digraph must outlive it.
  explicit PathLister(const Digraph& graph);
  /// Depth first, in the order of the arcs. False if `visit` ended it by returning false.
  bool list(NodeId source, NodeId sink, const std::function<bool(const Path&)>& visit);

 private:
  struct Frame {
    NodeId node;
    std::size_t next = 0;
    bool found = false;
  };
  void wait_for_heads(NodeId node);
  void unblock(NodeId first);

  const Digraph& graph_;
  Adjacency leaving_;
  Table<NodeId, std::uint8_t> blocked_;
  Table<NodeId, std::vector<NodeId>> waiting_;
  std::vector<NodeId> freed_;
  std::vector<Frame> frames_;
  Path path_;
};

using PathChoices = Table<CommodityId, std::vector<Path>>;

/// The number of routings, or none if it exceeds `limit`.
/// Throws InputError if a commodity has no path. Among cycles the paths are listed, and each is shown to
/// `listed`.
[[nodiscard]] std::optional<std::uint64_t> count_routings(
    const Instance& instance, std::uint64_t limit, const std::function<void(const Path&)>& listed = {});

[[nodiscard]] PathChoices simple_paths(const Instance& instance);

}  // namespace spflow
