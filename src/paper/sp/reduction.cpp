#include "paper/sp/reduction.hpp"

#include <algorithm>
#include <bit>

#include "core/model/prefetch.hpp"

namespace spflow::sp {
namespace {

/// The live parts on one side of a node. With one left, the XOR of their slots is its slot.
struct Side {
  std::uint32_t degree = 0;
  std::uint32_t slots = 0;
  void attach(std::uint32_t slot) {
    ++degree;
    slots ^= slot;
  }
  void detach(std::uint32_t slot) {
    --degree;
    slots ^= slot;
  }
};

struct Junction {
  Side in, out;
  [[nodiscard]] bool reducible() const { return in.degree == 1 && out.degree == 1; }
};

/// One place for each ordered pair of nodes that has ever been joined.
struct Link {
  NodeId from, to;
  PartId part;
};

struct Cell {
  std::uint32_t hash = 0;
  std::uint32_t slot = PartId::nowhere;
};

class Reducer {
 public:
  explicit Reducer(const Digraph& graph)
      : junctions_(graph.nodes.size()),
        table_(std::bit_ceil((graph.arcs.size() + graph.nodes.size()) * 3 / 2)) {
    parts_.reserve(2 * graph.arcs.size());
    links_.reserve(graph.arcs.size() + graph.nodes.size());
    for (const ArcId arc : graph.arcs.ids())
      parts_.add({Composition::arc, graph.arcs[arc].from, graph.arcs[arc].to, arc});
    for (const ArcId arc : graph.arcs.ids()) {
      if (const ArcId ahead(arc.value + prefetch_distance); graph.arcs.has(ahead)) {
        const auto& [id, from, to] = graph.arcs[ahead];
        prefetch(&table_[first_probe(from, to) & (table_.size() - 1)]);
        prefetch(&junctions_[from]);
        prefetch(&junctions_[to]);
      }
      insert(PartId(arc.value));
    }
  }

  Reduction run() && {
    std::vector<NodeId> open;
    for (const NodeId start : junctions_.ids()) {
      prepare_for(start);
      for (open.push_back(start); !open.empty();) {
        const NodeId node = open.back();
        open.pop_back();
        if (!junctions_[node].reducible()) continue;
        const NodeId before = links_[junctions_[node].in.slots].from;
        const NodeId after = links_[junctions_[node].out.slots].to;
        if (before == after) continue;  // a cycle, which stays in the kernel
        const PartId entering = remove(junctions_[node].in.slots);
        const PartId leaving = remove(junctions_[node].out.slots);
        insert(join(Composition::series, entering, leaving));
        open.insert(open.end(), {before, after});
      }
    }
    Reduction reduction{std::move(parts_), {}};
    for (const Link& link : links_) {
      if (link.part.valid()) reduction.kernel.push_back(link.part);
    }
    return reduction;
  }

 private:
  /// Asks for the links of a later node, and for the parts of one whose links have arrived.
  void prepare_for(NodeId node) const {
    const NodeId far(node.value + (2 * prefetch_distance));
    if (!junctions_.has(far)) return;
    if (const Junction& later = junctions_[far]; later.reducible()) {
      for (const Side side : {later.in, later.out}) prefetch(&links_[side.slots]);
    }
    if (const Junction& soon = junctions_[NodeId(node.value + prefetch_distance)]; soon.reducible()) {
      for (const Side side : {soon.in, soon.out}) prefetch(&parts_[links_[side.slots].part]);
      const NodeId before = links_[soon.in.slots].from;
      const NodeId after = links_[soon.out.slots].to;
      prefetch(&table_[first_probe(before, after) & (table_.size() - 1)]);
      for (const NodeId end : {before, after}) prefetch(&junctions_[end]);
    }
  }

  /// Pairs of nearby nodes get nearby cells.
  static std::uint32_t first_probe(NodeId from, NodeId to) {
    const std::uint64_t hash =
        ((std::uint64_t{from.value / 4} << 32U) | (to.value / 4)) * 0x9E3779B97F4A7C15U;
    return static_cast<std::uint32_t>(((hash ^ (hash >> 32U)) * 0xD6E8FEB86659FD93U) >> 32U) +
           (from.value % 4) + (to.value % 4);
  }

  std::uint32_t slot_for(NodeId from, NodeId to) {
    const std::uint32_t hash = first_probe(from, to);
    for (std::size_t probe = hash;; ++probe) {
      Cell& cell = table_[probe & (table_.size() - 1)];
      if (cell.slot == PartId::nowhere) {
        cell = {hash, static_cast<std::uint32_t>(links_.size())};
        links_.push_back({from, to, {}});
      }
      if (cell.hash == hash && links_[cell.slot].from == from && links_[cell.slot].to == to) return cell.slot;
    }
  }

  void insert(PartId part) {
    const std::uint32_t slot = slot_for(parts_[part].from, parts_[part].to);
    Link& link = links_[slot];
    if (link.part.valid()) {
      link.part = join(Composition::parallel, link.part, part);
      return;
    }
    link.part = part;
    junctions_[link.from].out.attach(slot);
    junctions_[link.to].in.attach(slot);
  }

  PartId remove(std::uint32_t slot) {
    junctions_[links_[slot].from].out.detach(slot);
    junctions_[links_[slot].to].in.detach(slot);
    return std::exchange(links_[slot].part, PartId());
  }

  /// Children of the same kind are spliced in, which keeps the tree flat.
  PartId join(Composition kind, PartId left_id, PartId right_id) {
    const Part left = parts_[left_id];
    const Part right = parts_[right_id];
    const bool splice_left = left.kind == kind;
    const bool splice_right = right.kind == kind;
    parts_[splice_left ? left.last : left_id].next = splice_right ? right.first : right_id;
    const Part joined{kind,
                      left.from,
                      right.to,
                      std::min(left.least_arc, right.least_arc),
                      splice_left ? left.first : left_id,
                      splice_right ? right.last : right_id};
    if (!splice_left && !splice_right) return parts_.add(joined);
    const PartId reused = splice_left ? left_id : right_id;
    parts_[reused] = joined;
    return reused;
  }

  Table<PartId, Part> parts_;
  Table<NodeId, Junction> junctions_;
  std::vector<Link> links_;
  std::vector<Cell> table_;  ///< open addressing
};

}  // namespace

Reduction reduce(const Digraph& graph) { return Reducer(graph).run(); }

}  // namespace spflow::sp
