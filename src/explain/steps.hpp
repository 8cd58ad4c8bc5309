/// The paper's proof on one instance: the engine's own values, under the paper's names.
#pragma once

#include "paper/engine.hpp"
#include "sp/embedding.hpp"

namespace spflow::explanation {

/// One of the four routing options (8) of a node.
struct RoutingOption {
  std::size_t number = 0;  ///< j of μ_j
  sp::CommoditySet commodities;
  Rational weight;
  Rational load;  ///< ȳ, with the complete commodities
};

/// A piece of a commodity in the aligned instance (Definition 2).
struct AlignedPiece {
  CommodityId commodity;
  ComponentId node;
};

class Steps {
 public:
  /// `original` must be valid, and must outlive this object. Throws what `decompose` throws.
  explicit Steps(const Instance& original);

  /// Two-terminal. It differs from the original where that has several blocks, or arcs to set aside.
  [[nodiscard]] const Instance& instance() const { return embedding_.instance(); }
  [[nodiscard]] const Instance& original() const { return original_; }
  [[nodiscard]] const sp::Embedding& embedding() const { return embedding_; }
  [[nodiscard]] const paper::Proof& proof() const { return proof_; }
  [[nodiscard]] const SpTree& tree() const { return proof_.tree; }
  /// The root's terms, for the original instance.
  [[nodiscard]] UnsplittableCertificate certificate() const;

  /// The i of ω_i.
  [[nodiscard]] std::size_t number(ComponentId id) const { return numbers_[id]; }
  /// For "w6", "ω6" or "6". Throws InputError if there is none.
  [[nodiscard]] ComponentId node_named(std::string_view name) const;
  /// The commodity's id, and "#2" after it for its second block.
  [[nodiscard]] const std::string& name(CommodityId id) const { return names_[id]; }

  [[nodiscard]] std::vector<AlignedPiece> alignment() const;
  [[nodiscard]] Path arcs(ComponentId id) const;
  /// With the dummies of Section 6.1.
  [[nodiscard]] std::array<Rational, 4> mu(ComponentId id) const;
  /// Those without a dummy.
  [[nodiscard]] std::vector<RoutingOption> options(ComponentId id) const;
  /// x̄, the flow through the component.
  [[nodiscard]] Rational throughput(ComponentId id) const;

 private:
  const Instance& original_;
  sp::Embedding embedding_;
  paper::Proof proof_;
  Table<ComponentId, std::size_t> numbers_;
  Table<CommodityId, std::string> names_;
};

/// "q", "s" or "p".
[[nodiscard]] std::string_view kind_letter(Composition kind);

}  // namespace spflow::explanation
