/// Collects what any reader finds, and applies the rules that all formats share.
#pragma once

#include "core/formats/arc_names.hpp"
#include "core/formats/direction.hpp"
#include "core/formats/name_index.hpp"
#include "core/formats/parse_instance.hpp"
#include "core/formats/vocabulary.hpp"

namespace spflow::formats {

using Record = ByRole<Field>;

/// The record's id, or the default one for its position, counted from 0.
[[nodiscard]] std::string id_of(const Record& record, std::string_view prefix, std::size_t position);

/// A demand that is derived from the flow is exact already, so --snap leaves it alone.
enum class Demand : std::uint8_t { written, derived };

class InstanceBuilder {
 public:
  InstanceBuilder(const ReadOptions& options, Notes& notes);
  InstanceBuilder(const InstanceBuilder&) = delete;
  InstanceBuilder& operator=(const InstanceBuilder&) = delete;
  ~InstanceBuilder() = default;

  [[nodiscard]] Notes& notes() { return notes_; }
  [[nodiscard]] const ReadOptions& options() const { return options_; }
  [[nodiscard]] DirectionRecord& directions() { return directions_; }
  [[nodiscard]] const Digraph& graph() const { return instance_.graph; }
  void expect_arcs(std::size_t count);
  void expect_commodities(std::size_t count);

  /// Once a node is declared, arcs may name only declared nodes.
  void declare_node(const Field& name);
  /// `where` is blamed for what the record lacks. All arcs come before the commodities.
  ArcId add_arc(const Field& where, const Record& arc);
  /// Sets the flow, capacity and cost that the record has.
  void set_amounts(ArcId arc, const Record& amounts);
  /// Whether some arc has a flow, a capacity or a cost.
  [[nodiscard]] bool arcs_have(Role amount) const;
  /// A multigraph's key is one more name of the arc, and leaves its id as it is.
  void set_key(ArcId arc, std::string_view key);

  /// Starts a map from arcs to amounts, in which `named_arc` may find each arc once.
  void begin_map();
  /// By its id or one of its `ArcNames`. Fails unless that is exactly one arc.
  [[nodiscard]] ArcId named_arc(const Field& name);

  void add_commodity(const Field& where, const Record& commodity, Demand kind = Demand::written);
  /// These speak of the commodity added last.
  void begin_flow();
  void add_flow(const Field& arc, const Field& amount);
  void add_flow(ArcId arc, const Field& amount);
  /// For an amount that is derived, and so not snapped.
  void add_exact_flow(ArcId arc, Rational amount);

  /// A flow or a demand, as --snap leaves it. Fails if it is negative.
  [[nodiscard]] Rational snapped(const Field& field, std::string_view role);

  /// The flow that enters the node less the flow that leaves it, if arcs have flow.
  [[nodiscard]] std::optional<Rational> net_inflow(const Field& node);
  /// The only node that the flow leaves, or else the only one that no arc enters. Notes it, or fails at
  /// `where`.
  [[nodiscard]] std::string evident_source(const Field& where);
  /// Negative supplies are demands. Requires a single supply node that meets them.
  void add_single_source(const Field& where, const std::vector<std::pair<Field, Rational>>& supplies);

  /// Validates the instance, and puts `source`'s name on any error.
  [[nodiscard]] Instance finish(const Source& source, const FinalTest& final_test) &&;

 private:
  NodeId node_of_arc(const Field& name);
  [[nodiscard]] NodeId known_node(const Field& name) const;
  [[nodiscard]] Rational near(const Rational& value) const;
  [[nodiscard]] const Table<NodeId, Rational>& net_inflows();
  void note_lookalike_nodes(const Source& source);
  void complete_flows();

  const ReadOptions& options_;
  Notes& notes_;
  Instance instance_;
  DirectionRecord directions_;
  NameIndex<NodeId> nodes_;
  NameIndex<ArcId> arcs_;
  using ListedId = Index<struct ListedTag>;
  Table<ListedId, std::string> listed_;  ///< the ids of all commodities, set aside or not
  NameIndex<ListedId> commodities_;
  bool nodes_declared_ = false;
  bool last_set_aside_ = false;
  std::string lacks_demand_;  ///< the place of the first commodity without one
  bool weight_noted_ = false;
  bool capacity_given_ = false;
  Table<ArcId, bool> has_total_;
  Table<ArcId, bool> has_own_id_;
  Table<ArcId, std::string> keys_;
  std::optional<ArcNames> arc_names_;     ///< made when first needed
  Table<ArcId, std::uint32_t> named_in_;  ///< the last map that named the arc
  std::uint32_t maps_ = 0;
  Table<CommodityId, bool> has_flow_;
  Table<NodeId, Rational> net_inflows_;
  std::size_t set_aside_ = 0;
  std::size_t snapped_ = 0;
};

}  // namespace spflow::formats
