/// The paper's proof of Theorem 2, step by step: Lemma 1 if only totals are given, Theorem 3, then Lemma 6
/// from the leaves up.
#pragma once

#include <functional>

#include "paper/proof/reroute.hpp"
#include "paper/proof/tables.hpp"
#include "spflow/model/certificate.hpp"

namespace spflow::paper {

/// The engine works on dense matrices and takes polynomial but far from linear time.
inline constexpr std::size_t max_arcs = 2'000;
inline constexpr std::size_t max_matrix_entries = 1'000'000;

/// An unsplittable flow Y_ℓ within G_ω, and its coefficient ρ_ℓ.
struct LocalTerm {
  Rational weight;
  sp::CommoditySet option;  ///< J at ω
  /// For each arc of G_ω in preorder: bit 0 and 1 tell whether its first and second fractional commodity use
  /// it.
  std::vector<std::uint8_t> arcs;
};

/// Every intermediate value, for claims to test.
struct Proof {
  SpTree tree;  ///< binary
  sp::FlowMatrix input;
  sp::FlowMatrix rerouted;  ///< X̃
  sp::Shares shares;        ///< of X̃
  Table<ComponentId, Split> splits;
  /// Lemma 6. Below the root only if the steps were kept.
  Table<ComponentId, std::vector<LocalTerm>> terms;
  std::vector<Exchange> swaps;
  std::vector<ComponentId> reductions;  ///< where a Carathéodory step was taken
  std::uint64_t elimination_steps = 0;  ///< the matrix entries that those wrote
};

enum class Steps : std::uint8_t { discard, keep };

/// `tree` is the flattened tree of a validated instance with flow. Throws InputError if the totals belong to
/// no multiflow, and LimitError past the limits above.
/// `finished` is called at each component, from the leaves up, as soon as it has its terms.
[[nodiscard]] Proof prove(const Instance& instance, const SpTree& tree, Steps steps,
                          const std::function<void(const Proof&, ComponentId)>& finished = {});
void require_small(const Instance& instance);

/// A commodity and an arc of its path.
using ArcUse = std::pair<CommodityId, ArcId>;

/// Turns the bits of terms into paths, without going through all commodities at each arc of each term.
class TermReader {
 public:
  TermReader(const Proof& proof, ComponentId id);

  /// By commodity, and for each in the order of its path. The term is one of a component within `id`.
  [[nodiscard]] std::vector<ArcUse> uses(ComponentId component, const LocalTerm& term) const;
  [[nodiscard]] Routing routing(ComponentId component, const LocalTerm& term) const;

 private:
  struct Leaf {
    ArcId arc;
    sp::CommoditySet fractional, complete;
  };

  ComponentId top_;
  std::size_t commodities_;
  std::vector<Leaf> leaves_;
  std::vector<std::size_t> first_leaf_;     ///< of each component, counted from `top_`
  std::vector<std::uint8_t> has_complete_;  ///< for each leaf, so that a scan reads only bytes
};

/// The arcs that each commodity uses in a term of the component, in order.
[[nodiscard]] Routing routing_of(const Proof& proof, ComponentId id, const LocalTerm& term);

/// At most 2m + 1 terms.
[[nodiscard]] UnsplittableCertificate certificate_of(const Proof& proof);

/// The terms of a parent whose options are made up as in `rows` (Sections 5.2.2 and 5.2.3).
[[nodiscard]] std::vector<LocalTerm> combine(const std::vector<Row>& rows,
                                             const std::vector<LocalTerm>& first,
                                             const std::vector<LocalTerm>& second);
/// The rows of an s-node. Its children share its fractional commodities, though not always its complete ones.
[[nodiscard]] std::vector<Row> series_rows(const sp::ShareVector& shares);

}  // namespace spflow::paper
