/// An instance in the form that is easy to edit: each commodity's flow is a list of paths, so that no edit
/// can break conservation.
#pragma once

#include <functional>

#include "core/model/traversal.hpp"
#include "study/generators/portable_random.hpp"

namespace spflow::generators {

struct PathInstance {
  /// Without totals and multiflow.
  Instance instance;
  bool has_flow = false;
  /// The amounts are relative: they are scaled to the demand at the end.
  Table<CommodityId, std::vector<PathFlow>> paths;
  Table<ArcId, bool> deleted;

  explicit PathInstance(const Instance& from);

  /// A commodity with demand 0 is dropped at the end.
  void drop(CommodityId commodity) { instance.commodities[commodity].demand = 0; }
  [[nodiscard]] bool is_dropped(CommodityId commodity) const;
  /// A shortest path over arcs that are not deleted; empty if there is none.
  [[nodiscard]] Path any_path(NodeId from, NodeId to) const;

  /// None if no commodity is left, or a path is not simple.
  [[nodiscard]] std::optional<Instance> finish() const;
};

/// One step. It returns false if it does not apply.
using Move = std::function<bool(PathInstance&)>;

/// Steps towards fewer arcs or commodities, the boldest first.
[[nodiscard]] std::vector<Move> structure_moves(const PathInstance& editable);
/// Steps that keep those counts: terminals, paths and numbers.
[[nodiscard]] std::vector<Move> number_and_path_moves(const PathInstance& editable, bool keep_form);
/// Of the demands and the capacities.
void scale(PathInstance& editable, const Rational& factor);
/// Gives some commodities new small demands, paths and terminals, and some arcs new capacities.
void redraw(PathInstance& editable, generators::PortableRandom& random);
/// Adds a twin to an arc, which takes over some of its paths. After a contraction this moves an arc
/// elsewhere.
void double_an_arc(PathInstance& editable, generators::PortableRandom& random);

}  // namespace spflow::generators
