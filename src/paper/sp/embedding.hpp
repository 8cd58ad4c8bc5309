/// Brings an instance whose blocks are series-parallel into two-terminal form.
///
/// Every path of a commodity passes the same blocks between the same nodes, so the blocks are independent.
/// They are laid in one row, joined by arcs of flow and capacity 0, and each commodity becomes one
/// commodity for each block that it passes. docs/wrap.md has the argument.
#pragma once

#include <functional>
#include <memory>
#include <variant>

#include "paper/sp/align.hpp"
#include "spflow/model/certificate.hpp"
#include "spflow/sp/recognize.hpp"

namespace spflow::sp {

/// A commodity that has a path only through arcs that were set aside.
struct Stranded {
  CommodityId commodity;
};

class Embedding {
 public:
  /// Sets aside the arcs that `needed` rejects, unless the whole digraph is two-terminal series-parallel.
  /// An obstruction lies within one block. `original` must outlive the result.
  static std::variant<Embedding, Obstruction, Stranded> make(const Instance& original,
                                                             const std::function<bool(ArcId)>& needed);

  /// A two-terminal instance, its flattened tree and its alignment.
  [[nodiscard]] const Instance& instance() const { return row_ ? *row_ : *original_; }
  [[nodiscard]] const SpTree& tree() const { return tree_; }
  [[nodiscard]] const Owned& owned() const { return owned_; }

  /// The same statements about the original instance. Terms after the first must be swaps.
  [[nodiscard]] UnsplittableCertificate lift(UnsplittableCertificate certificate) const;
  [[nodiscard]] IntegerCertificate lift(IntegerCertificate certificate) const;
  [[nodiscard]] CutCertificate lift(CutCertificate certificate) const;
  [[nodiscard]] Multiflow lift(Multiflow multiflow) const;
  /// Arcs that were set aside get 0.
  [[nodiscard]] ArcValues lift(ArcValues values) const;
  /// Nowhere for an arc that joins two blocks.
  [[nodiscard]] ArcId lift(ArcId arc) const { return row_ ? arc_origin_[arc] : arc; }
  [[nodiscard]] const std::vector<ArcId>& set_aside() const { return set_aside_; }

 private:
  friend class RowBuilder;
  explicit Embedding(const Instance& original) : original_(&original) {}

  const Instance* original_;
  std::unique_ptr<Instance> row_;
  SpTree tree_;
  Owned owned_;
  std::vector<ArcId> set_aside_;
  Table<ArcId, ArcId> arc_origin_;
  /// The legs of one commodity are consecutive and in order.
  Table<CommodityId, CommodityId> commodity_origin_;
};

/// The embedding for an instance's flow, with zero-flow arcs set aside. Throws InputError if there is none.
[[nodiscard]] Embedding embed_flow(const Instance& instance);

/// Throws the InputError that refuses a digraph outside the class.
[[noreturn]] void refuse(const Instance& instance, const Obstruction& obstruction);

/// As `require_flow`, with other advice where `solve` would refuse the digraph.
void require_given_flow(const Instance& instance);

/// Whether every block of the digraph is two-terminal series-parallel.
[[nodiscard]] bool has_series_parallel_blocks(const Digraph& graph);

/// Throws InputError if a commodity has no path. Near-linear if the blocks are series-parallel.
void require_paths(const Instance& instance);

}  // namespace spflow::sp
