/// A multiflow instance (Section 2 of the paper) as plain values.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "spflow/model/index.hpp"
#include "spflow/model/rational.hpp"

namespace spflow {

struct Arc {
  std::string id;
  NodeId from;
  NodeId to;
  friend bool operator==(const Arc&, const Arc&) = default;
};

/// Parallel arcs and cycles are allowed.
struct Digraph {
  Table<NodeId, std::string> nodes;
  Table<ArcId, Arc> arcs;
  /// If false, the arcs are edges. A path may use one either way, and its flow is the sum of both directions.
  bool directed = true;

  /// The end of the arc that is not this one.
  [[nodiscard]] NodeId across(ArcId arc, NodeId end) const {
    return arcs[arc].from == end ? arcs[arc].to : arcs[arc].from;
  }
  friend bool operator==(const Digraph&, const Digraph&) = default;
};

struct Commodity {
  std::string id;
  NodeId source;
  NodeId sink;
  Rational demand;
  friend bool operator==(const Commodity&, const Commodity&) = default;
};

struct ArcFlow {
  ArcId arc;
  Rational amount;
  friend bool operator==(const ArcFlow&, const ArcFlow&) = default;
};

using Path = std::vector<ArcId>;
using ArcValues = Table<ArcId, Rational>;
/// The matrix X by commodity: each arc at most once, in any order, and 0 where absent.
using Multiflow = Table<CommodityId, std::vector<ArcFlow>>;
/// An unsplittable multiflow: one path for each commodity.
using Routing = Table<CommodityId, Path>;

/// Each of the last four tables is either empty, meaning "not given", or complete.
struct Instance {
  Digraph graph;
  Table<CommodityId, Commodity> commodities;
  ArcValues totals;  ///< x; present whenever `multiflow` is
  Multiflow multiflow;
  Table<ArcId, std::optional<Rational>> capacities;  ///< no value means unbounded
  ArcValues costs;
  friend bool operator==(const Instance&, const Instance&) = default;
};

/// d_max.
[[nodiscard]] Rational max_demand(const Instance& instance);
/// Null if the arc is unbounded.
[[nodiscard]] const Rational* capacity_of(const Instance& instance, ArcId arc);
[[nodiscard]] const Rational& cost_of(const Instance& instance, ArcId arc);
[[nodiscard]] ArcValues totals_of(const Digraph& graph, const Multiflow& multiflow);
[[nodiscard]] ArcValues totals_of(const Instance& instance, const Routing& routing);
[[nodiscard]] Rational total_cost(const Instance& instance, const ArcValues& totals);

/// Throws InputError unless indices, table sizes and signs are sound.
void validate_shape(const Instance& instance);
/// `validate_shape`, and the given flows are conserved and agree with each other. In an undirected graph each
/// commodity's flow must be able to carry its demand, and totals alone are not tested.
void validate(const Instance& instance);
/// Throws InputError for an undirected graph, of which the paper does not speak.
void require_directed(const Digraph& graph);
/// Throws InputError if the instance gives no flow.
void require_flow(const Instance& instance);

}  // namespace spflow
