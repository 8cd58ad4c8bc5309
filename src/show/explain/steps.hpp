/// The paper's proof on one instance: the engine's own values, under the paper's names.
#pragma once

#include "paper/proof/engine.hpp"
#include "paper/sp/embedding.hpp"
#include "spflow/explain/proof.hpp"

namespace spflow::explaining {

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

/// A term of a node.
struct ListedTerm {
  Rational weight;
  sp::CommoditySet option;
  std::vector<paper::ArcUse> uses;

  /// Calls `visit` with each commodity that has arcs here, and its arcs.
  template <class Visit>
  void for_each_path(Visit visit) const {
    for (auto use = uses.begin(); use != uses.end();) {
      const CommodityId commodity = use->first;
      Path path;
      for (; use != uses.end() && use->first == commodity; ++use) path.push_back(use->second);
      visit(commodity, path);
    }
  }
};

class Steps {
 public:
  /// `original` must be valid, and must outlive this object. With `only`, such as "w6", "ω6" or
  /// "6", just that node's terms are kept. Throws what `decompose` throws, and LimitError past `max_steps`.
  explicit Steps(const Instance& original, const std::optional<std::string>& only = {},
                 std::uint64_t max_steps = ExplainOptions().max_steps);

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
  [[nodiscard]] std::optional<ComponentId> only() const { return only_; }
  [[nodiscard]] const std::vector<ListedTerm>& terms(ComponentId id) const { return terms_[id]; }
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
  [[nodiscard]] ComponentId node_named(std::string_view name) const;
  void run_engine(std::uint64_t max_steps);

  const Instance& original_;
  sp::Embedding embedding_;
  Table<ComponentId, std::size_t> numbers_;
  std::optional<ComponentId> only_;
  paper::Proof proof_;
  Table<ComponentId, std::vector<ListedTerm>> terms_;
  Table<CommodityId, std::string> names_;
};

/// "q", "s" or "p".
[[nodiscard]] std::string_view kind_letter(Composition kind);

}  // namespace spflow::explaining
