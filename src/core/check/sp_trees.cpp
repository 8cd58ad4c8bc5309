/// The certificate that every block is two-terminal series-parallel.
///
/// A tree whose parts meet end to end, and in no other node, is a two-terminal series-parallel digraph, and
/// so is each of its blocks. If the trees are glued like a forest, no cycle runs through two of them, so
/// their blocks are those of the whole digraph.
#include <ranges>

#include "core/check/common.hpp"
#include "core/check/kinds.hpp"

namespace spflow::checking {
namespace {

class TreesCheck {
 public:
  explicit TreesCheck(const Instance& instance)
      : instance_(instance), listed_(instance.graph.arcs.size()), seen_in_(instance.graph.nodes.size()) {
    for (const NodeId node : instance.graph.nodes.ids()) leader_.add(node);
  }

  Verdict run(const std::vector<FlatTree>& trees) {
    for (const FlatTree& tree : trees) {
      ++tree_;
      glue(nodes_of(tree));
    }
    for (const ArcId arc : listed_.ids()) {
      if (!listed_[arc] && in_play(instance_, arc))
        reject("tree-cover", {0, arc}, "{} is in no tree", name(instance_, arc));
    }
    return accept(
        fmt::format("{} is series-parallel block by block ({}), so Theorem 2 applies to every "
                    "multiflow on it",
                    digraph_in_play(instance_), counted(trees.size(), "sp-tree")));
  }

 private:
  struct Ends {
    NodeId from, to;
  };

  /// The tree's start and end, and the node at each joint of a series.
  std::vector<NodeId> nodes_of(const FlatTree& tree) {
    std::vector<NodeId> nodes;
    std::vector<Ends> parts;
    // Read backwards, each entry finds its children on the stack, with the first on top.
    for (const TreeEntry& entry : tree | std::views::reverse)
      parts.push_back(entry.kind == TreeEntry::Kind::arc ? leaf(entry.arc) : compose(entry, parts, nodes));
    if (parts.size() != 1)
      reject("tree-root", {}, "tree {}: its entries form {}, not 1", tree_, counted(parts.size(), "tree"));
    nodes.push_back(parts.back().from);
    nodes.push_back(parts.back().to);
    return nodes;
  }

  Ends leaf(ArcId arc) {
    require_in_play(instance_, arc);
    if (listed_[arc])
      reject("tree-repeat", {0, arc}, "tree {}: {} is listed twice", tree_, name(instance_, arc));
    listed_[arc] = true;
    return {instance_.graph.arcs[arc].from, instance_.graph.arcs[arc].to};
  }

  Ends compose(const TreeEntry& entry, std::vector<Ends>& parts, std::vector<NodeId>& joints) const {
    if (entry.children < 2 || entry.children > parts.size()) {
      reject("tree-children", {}, "tree {}: a composition of {} must have at least 2, and is followed by {}",
             tree_, counted(entry.children, "part"), parts.size());
    }
    Ends whole = pop(parts);
    for (std::size_t child = 1; child < entry.children; ++child) {
      const Ends next = pop(parts);
      if (entry.kind == TreeEntry::Kind::series) {
        if (next.from != whole.to) {
          reject("tree-series", {}, "tree {}: a part ends at {}, but the next in series starts at {}", tree_,
                 name(instance_, whole.to), name(instance_, next.from));
        }
        joints.push_back(std::exchange(whole.to, next.to));
      } else if (next.from != whole.from || next.to != whole.to) {
        reject("tree-parallel", {}, "tree {}: a part from {} to {} is not parallel to one from {} to {}",
               tree_, name(instance_, next.from), name(instance_, next.to), name(instance_, whole.from),
               name(instance_, whole.to));
      }
    }
    return whole;
  }

  /// A tree may share at most one node with each connected component of the trees before it.
  void glue(const std::vector<NodeId>& nodes) {
    for (const NodeId node : nodes) {
      if (std::exchange(seen_in_[node], tree_) == tree_)
        reject("tree-node", {}, "tree {}: {} stands in two places", tree_, name(instance_, node));
    }
    const NodeId leader = leader_of(nodes.front());
    for (const NodeId node : nodes | std::views::drop(1)) {
      if (std::exchange(leader_[leader_of(node)], leader) == leader) {
        reject("tree-forest", {}, "tree {}: it closes a ring of trees at {}, so they are not separate blocks",
               tree_, name(instance_, node));
      }
    }
  }

  /// Union-find with path halving.
  NodeId leader_of(NodeId node) {
    while (leader_[node] != node) {
      leader_[node] = leader_[leader_[node]];
      node = leader_[node];
    }
    return node;
  }

  const Instance& instance_;
  std::size_t tree_ = 0;  ///< from 1
  Table<ArcId, bool> listed_;
  Table<NodeId, std::size_t> seen_in_;
  Table<NodeId, NodeId> leader_;
};

}  // namespace

Verdict verdict_on(const Instance& instance, const SeriesParallelCertificate& certificate) {
  return judge_digraph(instance, [&] { return TreesCheck(instance).run(certificate.trees); });
}

}  // namespace spflow::checking
